"""Find the weights, none negative, that make the data likeliest."""

from collections.abc import Callable, Sequence
from decimal import Decimal

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize

from .divergence import AMPLE, divergence
from .likelihood import Likelihood
from .results import Fit, Prior

Point = NDArray[np.float64]

# With hidden structure there can be several peaks, so a small problem is tried from more starts.
_MORE_STARTS, _SMALL_PROBLEM = 6, 200_000
_RESTARTS = 20
_STEP = 1e-4
# Slopes and curvatures below these count as none, for data whose least frequency is 1.
_LEVEL, _NEARLY_LEVEL, _FLAT = 1e-7, 1e-3, 1e-4
_PLACES, _MOST_PLACES = 4, 10


class _Loss:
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


def fit(
    likelihood: Likelihood,
    names: Sequence[str],
    priors: Sequence[Prior | None],
    report: Callable[[float], None],
) -> Fit:
    """`report` is told each log likelihood that is tried."""
    loss, start = _Loss(likelihood, priors, report), np.ones(len(names))
    while loss(start) is None:
        if start[0] >= AMPLE:
            raise divergence(likelihood.lattices, start.tolist(), names, "the data")
        start *= 2
    is_hidden = likelihood.has_hidden_structure(start.tolist())
    best = _descend(loss, start)
    if is_hidden and likelihood.lattices.edge_count < _SMALL_PROBLEM:
        for step in np.random.default_rng(0).exponential(2, (_MORE_STARTS, len(names))):
            other = _descend(loss, start + step)
            best = other if loss.known(other)[0] < loss.known(best)[0] - _FLAT else best
    slope = loss.known(best)[1]
    pinned = (best == 0) & (slope > _FLAT)
    free = np.flatnonzero(~pinned & (loss.firmness == 0)).tolist()
    unbounded, undetermined = _loose(loss, start, best, free)
    weights, value = _rounded(likelihood, best)
    return Fit(
        dict(zip(names, weights, strict=True)),
        value,
        list(likelihood.predictions(list(map(float, weights)))),
        [names[c] for c in unbounded],
        [names[c] for c in undetermined],
        is_hidden,
        _is_level(loss, best),
    )


def _is_level(loss: _Loss, weights: Point) -> bool:
    value, slope = loss.known(weights)
    steepest = np.abs(np.where(weights > 0, slope, np.minimum(slope, 0))).max()
    return bool(steepest < _NEARLY_LEVEL * (1 + abs(value) * _NEARLY_LEVEL))


def _descend(loss: _Loss, start: Point) -> Point:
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
        if least >= before or _is_level(loss, best):
            break
    return best


def _flat_directions(loss: _Loss, weights: Point, free: list[int]) -> Point:
    """As rows of length 1."""
    values, vectors = np.linalg.eigh(loss.curvature(weights, free))
    flat = vectors[:, np.abs(values) < _FLAT + 1e-8 * values.max()]
    directions = np.zeros((flat.shape[1], len(weights)))
    directions[:, free] = flat.T
    return directions


def _loose(loss: _Loss, start: Point, best: Point, free: list[int]) -> tuple[list[int], list[int]]:
    """The constraints whose weights run off to infinity, and those whose weights are not unique."""
    if not free or not len(flat := _flat_directions(loss, best, free)):
        return [], []
    # Where the fit is only nearly flat, it was not flat at the start.
    always = _flat_directions(loss, start, free)
    run = flat.T @ flat @ (best - start)
    here, nearer = loss.known(best)[0], loss(np.maximum(best - run, 0))
    is_rising = nearer is None or nearer[0] > here + _FLAT
    is_endless = is_rising and loss.known(best + np.maximum(run, 0))[0] < here + _FLAT
    unbounded = np.flatnonzero(run > 0.1 * run.max()).tolist() if is_endless else []
    moved = np.abs(always if unbounded else flat).max(axis=0, initial=0)
    return unbounded, np.flatnonzero(moved > 0.01).tolist()


def _rounded(likelihood: Likelihood, best: Point) -> tuple[list[Decimal], float]:
    """To as many places as keep the log likelihood, which comes with them."""
    exact = likelihood.at(best.tolist())
    assert exact
    for places in range(_PLACES, _MOST_PLACES):
        weights = [Decimal(f"{weight:.{places}f}") for weight in best]
        found = likelihood.at(list(map(float, weights)))
        if found and abs(found[0] - exact[0]) < _NEARLY_LEVEL:
            return weights, found[0]
    return [Decimal(f"{weight:.{_MOST_PLACES}f}") for weight in best], exact[0]
