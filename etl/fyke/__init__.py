"""Fyke: a data warehouse for fisheries surveys."""

from fyke.errors import FykeError
from fyke.warehouse import connect

__version__ = "0.1.0"
__all__ = ["FykeError", "__version__", "connect"]
