"""What is wrong with a file or sheet as a whole, collected so that everything is reported at once."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from fyke.errors import FykeError


class FatalFault(FykeError):
    """Stops the load at once."""


@dataclass
class Faults:
    messages: list[str] = field(default_factory=list)
    # Tables that lack the rows of a refused file. Broken links to them would only be echoes.
    incomplete: set[str] = field(default_factory=set)
    # Whether a refused file gave no sign of which table it was for.
    has_unplaced_file: bool = False

    @contextmanager
    def collecting(self, *tables: str) -> Iterator[None]:
        """Records a FykeError instead of raising it. `tables` are those that it leaves incomplete."""
        try:
            yield
        except FatalFault:
            raise
        except FykeError as error:
            self.messages.append(str(error))
            self.incomplete.update(tables)
            self.has_unplaced_file |= not tables
