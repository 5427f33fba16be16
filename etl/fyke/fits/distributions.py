"""A dbt plugin that gives the SQL models SciPy's distribution functions.

Each works on whole columns, and is null where an argument is null or out of range.
"""

import inspect
from collections.abc import Callable

import numpy as np
import pyarrow as pa
from dbt.adapters.duckdb.plugins import BasePlugin
from scipy import special

from fyke.database import Connection

FUNCTIONS: dict[str, Callable[..., np.ndarray]] = {
    "normal_quantile": lambda p: special.ndtri(p),
    "normal_upper_tail": lambda z: special.ndtr(-z),
    "t_quantile": lambda p, df: special.stdtrit(df, p),
    "t_upper_tail": lambda t, df: special.stdtr(df, -t),
    "chi2_quantile": lambda p, df: 2 * special.gammaincinv(df / 2, p),
    "chi2_upper_tail": lambda x, df: special.chdtrc(df, x),
    "beta_quantile": lambda p, a, b: special.betaincinv(a, b, p),
}


def _over_columns(function: Callable[..., np.ndarray]) -> Callable[..., pa.Array]:
    def apply(*columns: pa.ChunkedArray) -> pa.Array:
        values = function(*(column.to_numpy() for column in columns))
        return pa.array(values, mask=~np.isfinite(values))

    apply.__signature__ = inspect.signature(function)  # type: ignore[attr-defined]
    return apply


def register(connection: Connection) -> None:
    for name, function in FUNCTIONS.items():
        connection.create_function(  # type: ignore[call-overload]
            name,
            _over_columns(function),
            ["DOUBLE"] * len(inspect.signature(function).parameters),
            "DOUBLE",
            type="arrow",
            null_handling="special",
        )


class Plugin(BasePlugin):
    def configure_connection(self, conn: Connection) -> None:
        register(conn)
