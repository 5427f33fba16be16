"""Reading the simulator's YAML files into checked dataclasses."""

from dataclasses import fields
from pathlib import Path
from typing import Annotated, Any, TypeVar

import yaml
from pydantic import ConfigDict, Field, TypeAdapter, ValidationError

from fyke.errors import UsageError
from fyke.resources import PROJECT_ROOT
from fyke.words import suggestion

BUNDLED = PROJECT_ROOT / "examples" / "simulation"
STRICT = ConfigDict(extra="forbid", allow_inf_nan=False)

Share = Annotated[float, Field(ge=0, le=1)]
ShareBelowOne = Annotated[float, Field(ge=0, lt=1)]
Positive = Annotated[float, Field(gt=0)]
NotNegative = Annotated[float, Field(ge=0)]
Count = Annotated[int, Field(ge=0)]
AtLeastOne = Annotated[int, Field(ge=1)]

Parameters = TypeVar("Parameters")


def read_yaml(path: Path) -> dict[str, Any]:
    try:
        content = yaml.safe_load(path.read_text(encoding="utf-8-sig"))
    except FileNotFoundError:
        raise UsageError(f"{path}: there is no such file.") from None
    except (yaml.YAMLError, ValueError) as error:
        raise UsageError(f"{path} cannot be read as UTF-8 YAML. {error}") from error
    if not isinstance(content, dict | None):
        raise UsageError(f"{path}: expected lines of `name: value`.")
    return content or {}


def checked(kind: type[Parameters], values: dict[str, Any], where: object) -> Parameters:
    """The dataclass, or an error that lists every value that is wrong."""
    try:
        return TypeAdapter(kind).validate_python(values)
    except ValidationError as error:
        known = [field.name for field in fields(kind)]  # type: ignore[arg-type]
        lines = []
        for problem in error.errors():
            name = ".".join(str(part + 1 if isinstance(part, int) else part) for part in problem["loc"])
            if problem["type"] == "unexpected_keyword_argument":
                lines.append(f"{name} is not a parameter.{suggestion(name, known)}")
            elif problem["type"] == "missing":
                lines.append(f"{name} is missing.")
            elif problem["type"] == "value_error":
                lines.append(str(problem["ctx"]["error"]))
            else:
                lines.append(f"{name}: found {problem['input']!r}. {problem['msg']}.")
        raise UsageError("\n".join(f"{where}: {line}" for line in lines)) from None
