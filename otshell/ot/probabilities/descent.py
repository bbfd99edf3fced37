"""What a fit minimises, and the way down to its least value."""

from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize

from .fit_results import Prior
from .likelihood import Likelihood

Point = NDArray[np.float64]

_RESTARTS = 20
_STEP = 1e-4
# Slopes and curvatures below these count as none, for data whose least frequency is 1.
_LEVEL, _NEARLY_LEVEL, FLAT = 1e-7, 1e-3, 1e-4


class Loss:
    """The negative log likelihood and the prior, in units of the least frequency."""

    def __init__(
        self,
        likelihood: Likelihood,
        priors: Sequence[Prior | None],
        report: Callable[[float], None],
    ) -> None:
        self.likelihood, self._report = likelihood, report
        self._means = np.array([prior.mean if prior else 0 for prior in priors])
        self.firmness = np.array([prior.deviation**-2 if prior else 0 for prior in priors])

    def __call__(self, weights: Point) -> tuple[float, Point] | None:
        if (found := self.likelihood.at(weights.tolist())) is None:
            return None
        self._report(found[0])
        pull, unit = self.firmness * (weights - self._means), self.likelihood.least_frequency
        value = pull @ (weights - self._means) / 2 - found[0]
        return value / unit, (pull - found[1]) / unit

    def known(self, weights: Point) -> tuple[float, Point]:
        """At or above weights where the sums converge, since they converge there too."""
        found = self(weights)
        assert found
        return found

    def curvature(self, weights: Point, among: Sequence[int]) -> Point:
        slope = self.known(weights)[1]
        steps = np.eye(len(weights))[among] * _STEP
        rows = [4 * self.known(weights + s)[1] - self.known(weights + 2 * s)[1] for s in steps]
        matrix: Point = (np.array(rows) - 3 * slope)[:, among] / (2 * _STEP)
        return (matrix + matrix.T) / 2


def is_level(loss: Loss, weights: Point) -> bool:
    value, slope = loss.known(weights)
    steepest = np.abs(np.where(weights > 0, slope, np.minimum(slope, 0))).max()
    return bool(steepest < _NEARLY_LEVEL * (1 + abs(value) * _NEARLY_LEVEL))


def descend(loss: Loss, start: Point) -> Point:
    best, (least, slope) = start, loss.known(start)

    def tried(weights: Point) -> tuple[float, Point]:
        nonlocal best, least, slope
        if (found := loss(weights)) is None:
            # The sums diverge. This wall sends the line search three quarters of the way back.
            return least + abs(float(slope @ (weights - best))), -3 * slope
        if found[0] <= least:
            best, (least, slope) = weights.copy(), found
        return found

    options = {"ftol": 1e-15, "gtol": _LEVEL, "maxcor": 30, "maxls": 40}
    for _ in range(_RESTARTS):
        before = least
        minimize(
            tried,
            best,
            jac=True,
            method="L-BFGS-B",
            bounds=[(0, None)] * len(best),
            options=options,
        )
        if least >= before or is_level(loss, best):
            break
    return best
