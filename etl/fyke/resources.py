"""Where the dbt project, migrations, seeds and examples are."""

import csv
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
# A wheel carries them inside the package; a checkout has them at its root.
PROJECT_ROOT = _PACKAGE / "project" if (_PACKAGE / "project").is_dir() else _PACKAGE.parents[1]
DBT_PROJECT_PARTS = ("dbt_project.yml", "profiles.yml", "models", "macros", "seeds", "analyses", "tests/dbt")


def read_sql(name: str) -> str:
    """The text of a file under sql/."""
    return (PROJECT_ROOT / "sql" / name).read_text(encoding="utf-8")


def read_seed(name: str) -> list[dict[str, str]]:
    """The rows of a reference list under seeds/."""
    with (PROJECT_ROOT / "seeds" / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))
