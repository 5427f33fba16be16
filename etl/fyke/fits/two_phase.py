"""Sampling error where many fish are measured and a few of each length are aged."""

import numpy as np

from fyke.fits.grouped import Columns, Groups


class TwoPhaseSample:
    """The aged fish of many populations, as cells of one length stratum and age.

    `cells` has stratum_id (unique across populations), n_aged, stratum_catch (the fish that the stratum
    stands for) and stratum_sampled (how many of those were measured). `populations` groups the cells.
    """

    def __init__(self, cells: Columns, populations: Groups) -> None:
        self.strata = strata = Groups.of(cells["stratum_id"])
        self.populations = Groups(populations.labels, populations.first, populations.index[strata.first])
        self.follows_another = np.diff(self.populations.index, prepend=-1) == 0
        self.aged = strata.sum(cells["n_aged"])
        self.catch = cells["stratum_catch"][strata.first]
        self.sampled = cells["stratum_sampled"][strata.first]
        self.weight = (self.catch / self.aged)[strata.index]  # per cell: the fish that one aged fish stands for

    def variance(self, sums: np.ndarray, squares: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Per population, the variance of the catch's total of a value, and Satterthwaite's degrees of freedom.

        The arguments are each cell's sum of that value over its aged fish, and sum of its square.
        """
        mean = self.strata.sum(sums) / self.aged
        mean_square = self.strata.sum(squares) / self.aged
        degrees = np.maximum(self.aged - 1, 1)
        # One aged fish shows no spread, so it is compared with the stratum before it, or else with zero.
        before = np.where(self.follows_another, np.roll(mean, 1), 0)
        lone_spread = (mean_square - 2 * mean * before + before**2) * (1 - 1 / self.sampled)
        spread = np.where(self.aged > 1.5, mean_square - mean**2, lone_spread)
        from_ageing = self.catch**2 * np.maximum(spread, 0) / degrees
        from_measuring = self.catch**2 * mean**2 / self.sampled
        variance = self.populations.sum(from_ageing + from_measuring)
        return variance, variance**2 / self.populations.sum(from_ageing**2 / degrees + from_measuring**2 / self.sampled)
