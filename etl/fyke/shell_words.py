"""Writing paths into commands that the user will paste."""

import os
import re
import shlex
from pathlib import Path


def shell_path(path: Path, *, windows: bool = os.name == "nt") -> str:
    """Relative where it lies under the current folder, and quoted where the shell needs it."""
    here = Path.cwd().resolve()
    text = str(path.relative_to(here) if path.is_relative_to(here) else path)
    if text.startswith("-"):
        text = f".{os.sep}{text}"
    if not windows:
        return shlex.quote(text)
    # Double quotes are the only ones that cmd.exe and PowerShell both know.
    return text if re.fullmatch(r"[\w.:/\\-]+", text) else f'"{text}"'
