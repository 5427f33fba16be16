"""The arithmetic of planning a mark-recapture survey. See docs/methods/planning.md."""

import math
from dataclasses import dataclass
from statistics import NormalDist

from fyke.resources import read_seed


@dataclass(frozen=True)
class Prior:
    """A guess at the number of fish, made before marking."""

    size_class: str
    source: str
    population: float


def predict_from_area(species: str, acres: float, model_id: str | None = None) -> list[Prior]:
    """The predictions of one lake-area regression, or of all the current ones for the species."""
    return [
        Prior(row["size_class"], row["model_id"], math.exp(float(row["intercept"])) * acres ** float(row["slope"]))
        for row in read_seed("area_regressions")
        if row["species"] == species and (row["model_id"] == model_id if model_id else row["is_current"] == "true")
    ]


def expected_precision(population: float, marked: float, examined: float) -> float:
    """Two standard errors over the estimate, by the reports' Chapman variance at the expected recaptures."""
    recaptured = examined * marked / population
    return 2 * math.sqrt((examined - recaptured) / ((examined + 1) * (recaptured + 2)))


def robson_regier_sample(population: float, marked: float, accuracy: float, confidence: float) -> float:
    """Fish to examine for an estimate within `accuracy` of the truth with this confidence.

    Robson and Regier's normal approximation. Reproduces the Peavy report's 177 and 160.
    """
    from scipy.optimize import brentq

    def shortfall(root: float) -> float:
        normal = NormalDist()
        inside = normal.cdf(accuracy * root / (1 - accuracy)) - normal.cdf(-accuracy * root / (1 + accuracy))
        return inside - confidence

    d = float(brentq(shortfall, 0, 100 / accuracy)) ** 2
    odds = d * (population - marked) / (marked * (population - 1))
    return population * odds / (1 + odds)
