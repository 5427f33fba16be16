"""Random draws and array steps that the simulator's parts share."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from numpy.random import Generator


def effects(rng: Generator, cv: float, shape: int | tuple[int, ...]) -> np.ndarray:
    """Positive multipliers with mean 1."""
    return rng.gamma(1 / cv**2, cv**2, shape) if cv > 1e-6 else np.ones(shape)


def happens(rng: Generator, chance: float | np.ndarray, size: int) -> np.ndarray:
    return rng.random(size) < chance


def share(part: np.ndarray, whole: np.ndarray) -> np.ndarray:
    """Blank where the whole is zero."""
    return part / np.where(whole > 0, whole, np.nan)


def each(counts: np.ndarray) -> np.ndarray:
    """[2, 0, 1] gives [0, 0, 2]: the owner of each of the things counted."""
    return np.repeat(np.arange(len(counts)), counts)


def place_in_group(group: np.ndarray) -> np.ndarray:
    """Numbers each group's members from 0, in their order."""
    return pd.Series(group).groupby(group).cumcount().to_numpy()


def random_place_in_group(rng: Generator, group: np.ndarray) -> np.ndarray:
    order = rng.permutation(len(group))
    places = np.empty_like(order)
    places[order] = place_in_group(group[order])
    return places


def labels(names: Sequence[str], codes: np.ndarray) -> pd.Categorical:
    """Text for each code, without a string per row. A code of -1 is blank."""
    name_codes, distinct = pd.factorize(pd.Index(names))
    return pd.Categorical.from_codes(np.append(name_codes, -1)[codes], distinct)


def blank_unless(is_given: np.ndarray, values: np.ndarray) -> pd.api.extensions.ExtensionArray:
    if values.dtype == bool:
        return pd.arrays.BooleanArray(values, ~is_given)
    return pd.arrays.IntegerArray(values.astype(np.int64), ~is_given)
