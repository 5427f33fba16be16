"""What a load is asked to do, and what it did."""

from dataclasses import dataclass, field
from pathlib import Path

from fyke.errors import UsageError
from fyke.loading.mapping import Mapping
from fyke.reading.options import ReadOptions

WARNING = "Warning: "  # opens a note that may mean wrong estimates, which is printed last


@dataclass(frozen=True)
class LoadRequest:
    paths: tuple[Path, ...]
    mapping: Mapping | None = None
    reading: ReadOptions = field(default_factory=ReadOptions)
    replace: bool = False
    replace_load: int | None = None
    append: bool = False
    skip_bad_rows: bool = False
    problems_file: Path | None = None

    def __post_init__(self) -> None:
        if self.append and self.replaces:
            raise UsageError("Use only one of --replace, --replace-load and --append.")

    @property
    def replaces(self) -> bool:
        return self.replace or self.replace_load is not None


@dataclass
class LoadResult:
    load_id: int | None = None  # None where nothing was written
    rows: dict[str, int] = field(default_factory=dict)  # by table
    n_skipped: int = 0
    notes: list[str] = field(default_factory=list)

    @property
    def warnings(self) -> list[str]:
        return [note for note in self.notes if note.startswith(WARNING)]
