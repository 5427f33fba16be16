"""Sums and straight lines over many groups of rows at once."""

from dataclasses import dataclass
from typing import Self

import numpy as np
import pyarrow as pa

Columns = dict[str, np.ndarray]


def age_key(group: np.ndarray, age: np.ndarray) -> np.ndarray:
    """One whole number for each pair of group and age."""
    return group.astype(np.int64) * (age.max(initial=0) + 1) + age


@dataclass(frozen=True)
class Groups:
    """Rows that share a label. `index` is each row's group, and `first` each group's first row."""

    labels: np.ndarray
    first: np.ndarray
    index: np.ndarray

    @classmethod
    def of(cls, labels: np.ndarray) -> Self:
        return cls(*np.unique(labels, return_index=True, return_inverse=True))

    def sum(self, values: np.ndarray) -> np.ndarray:
        return np.bincount(self.index, values, len(self.labels)).astype(float)

    def min(self, values: np.ndarray) -> np.ndarray:
        least = np.full(len(self.labels), np.inf)
        np.minimum.at(least, self.index, values)
        return least

    def mean(self, values: np.ndarray, weights: np.ndarray) -> np.ndarray:
        return self.sum(weights * values) / self.sum(weights)

    def centred(self, values: np.ndarray, weights: np.ndarray) -> np.ndarray:
        return values - self.mean(values, weights)[self.index]

    def slope_shares(self, x: np.ndarray, weights: np.ndarray) -> np.ndarray:
        """Per row, h such that the weighted least-squares slope of any y on x is the group's sum of h y."""
        spread = self.centred(x, weights)
        return weights * spread / self.sum(weights * spread**2)[self.index]


def as_table(columns: Columns) -> pa.Table:
    """For a dbt model to return. NaN and infinity become null."""
    return pa.table(
        {
            name: pa.array(column, mask=~np.isfinite(column) if column.dtype.kind == "f" else None)
            for name, column in columns.items()
        }
    )
