"""These values are a prior, and what fitting finds."""

from collections.abc import Mapping
from decimal import Decimal
from math import log
from typing import NamedTuple

# A prior under this name is for every constraint that has none of its own.
EVERY_CONSTRAINT = ""


class Prior(NamedTuple):
    """A prior adds (w - mean)² / 2 deviation² to the negative log likelihood."""

    mean: float
    deviation: float


class Prediction(NamedTuple):
    """A prediction sets a form's probability beside how often it was heard."""

    input: str
    # None for all the forms that have no row.
    form: str | None
    frequency: float
    # Shares of the input.
    observed: float
    predicted: float


class Fit(NamedTuple):
    """A fit is the weights that make some data likeliest, with how well they do."""

    weights: Mapping[str, Decimal]
    # Without the prior.
    log_likelihood: float
    predictions: list[Prediction]
    # The constraints whose weights would fit better the higher they were.
    unbounded: list[str]
    # The constraints for which other weights fit as well.
    undetermined: list[str]
    # Whether some datum has parses that differ in their marks, so that there may be better weights.
    has_hidden_structure: bool
    has_converged: bool

    @property
    def overlapping(self) -> list[str]:
        """Return the inputs with data that share a candidate, whose probability is then in each."""
        totals: dict[str, float] = {}
        for row in self.predictions:
            totals[row.input] = totals.get(row.input, 0) + row.predicted
        return [word for word, total in totals.items() if total > 1 + 1e-6]

    @property
    def aic(self) -> float:
        return 2 * len(self.weights) - 2 * self.log_likelihood

    @property
    def bic(self) -> float:
        tokens = sum(row.frequency for row in self.predictions)
        return len(self.weights) * log(tokens) - 2 * self.log_likelihood
