"""File names for ids that users chose, which may hold anything."""

import hashlib
import re
from collections import Counter
from collections.abc import Iterable

_RESERVED = re.compile(r"index|con|prn|aux|nul|(com|lpt)\d")


def file_stems(names: Iterable[str]) -> dict[str, str]:
    """The name itself where every system allows it and none could take it for another, else its likeness and a hash."""
    names = list(names)
    spellings = Counter(name.lower() for name in names)

    def stem(name: str) -> str:
        safe = re.sub(r"[^A-Za-z0-9_-]+", "-", name).strip("-")[:80]
        if safe == name and spellings[name.lower()] == 1 and not _RESERVED.fullmatch(name.lower()):
            return name
        return f"{safe}-{hashlib.sha256(name.encode()).hexdigest()[:8]}".lstrip("-")

    return {name: stem(name) for name in names}
