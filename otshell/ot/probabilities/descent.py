"""This module has the loss that a fit minimises, and finds the way down to its least value."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize

from .fit_results import Prior
from .likelihood import Likelihood

Point = NDArray[np.float64]

_RESTARTS = 20
_STEP = 1e-4
# Slopes and curvatures below these count as none, for data whose least frequency is 1.
_LEVEL = 1e-7
_NEARLY_LEVEL = 1e-3
FLAT = 1e-4


class Height(NamedTuple):
    """A height is the value of the loss at some weights, with its gradient there."""

    value: float
    slope: Point


class Loss:
    """The loss is the negative log likelihood plus the prior, in units of the least frequency."""

    def __init__(
        self,
        likelihood: Likelihood,
        priors: Sequence[Prior | None],
        report: Callable[[float], None],
    ) -> None:
        self.likelihood = likelihood
        self._report = report
        self._means = np.array([prior.mean if prior else 0 for prior in priors])
        # How hard each weight's prior pulls it toward the mean.
        self.firmness = np.array([prior.deviation**-2 if prior else 0 for prior in priors])

    def __call__(self, weights: Point) -> Height | None:
        """Return the loss at these weights, or None if the sums diverge there."""
        found = self.likelihood.at(weights.tolist())
        if found is None:
            return None
        self._report(found.value)
        offsets = weights - self._means
        pull = self.firmness * offsets
        value = pull @ offsets / 2 - found.value
        unit = self.likelihood.least_frequency
        return Height(value / unit, (pull - found.gradient) / unit)

    def at(self, weights: Point) -> Height:
        """Return the loss at or above weights where the sums converge, as they do there too."""
        height = self(weights)
        assert height
        return height

    def curvature(self, weights: Point, among: Sequence[int]) -> Point:
        """Return the second derivatives among some of the weights, by forward differences."""
        slope = self.at(weights).slope
        steps = np.eye(len(weights))[among] * _STEP
        rows = [
            4 * self.at(weights + step).slope - self.at(weights + 2 * step).slope for step in steps
        ]
        matrix: Point = (np.array(rows) - 3 * slope)[:, among] / (2 * _STEP)
        return (matrix + matrix.T) / 2


def is_level(loss: Loss, weights: Point) -> bool:
    """Say whether the loss hardly falls in any direction that takes no weight below 0."""
    value, slope = loss.at(weights)
    steepest = np.abs(np.where(weights > 0, slope, np.minimum(slope, 0))).max()
    return bool(steepest < _NEARLY_LEVEL * (1 + abs(value) * _NEARLY_LEVEL))


def descend(loss: Loss, start: Point) -> Point:
    """Return the weights, none negative, of the least loss that L-BFGS-B finds from the start."""
    best = start
    lowest = loss.at(start)

    def tried(weights: Point) -> Height:
        nonlocal best, lowest
        height = loss(weights)
        if height is None:
            # The sums diverge. This wall sends the line search three quarters of the way back.
            rise = abs(float(lowest.slope @ (weights - best)))
            return Height(lowest.value + rise, -3 * lowest.slope)
        if height.value <= lowest.value:
            best = weights.copy()
            lowest = height
        return height

    options = {"ftol": 1e-15, "gtol": _LEVEL, "maxcor": 30, "maxls": 40}
    bounds = [(0, None)] * len(start)
    for _ in range(_RESTARTS):
        before = lowest.value
        minimize(tried, best, jac=True, method="L-BFGS-B", bounds=bounds, options=options)
        if lowest.value >= before or is_level(loss, best):
            break
    return best
