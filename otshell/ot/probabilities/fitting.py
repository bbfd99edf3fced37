"""Find the weights, none negative, that make the data likeliest."""

from collections.abc import Callable, Sequence
from decimal import Decimal
from math import exp

import numpy as np

from .candidates import Candidates, log_sum
from .descent import FLAT, Loss, Point, descend, is_level
from .distribution import LAST_DIVERGING_CAP, NEGLIGIBLE
from .divergence import AMPLE, Diverges, divergence
from .fit_results import Fit, Prior
from .identifiability import unsettled
from .likelihood import InputData, Likelihood

# With hidden structure there can be several peaks, so a small problem is tried from more starts.
_MORE_STARTS = 6
_SMALL_PROBLEM = 200_000
# Weights are rounded to so many decimal places, or to more if the log likelihood would change.
_FEWEST_DECIMALS = 4
_MOST_DECIMALS = 10
_ROUNDING_LOSS = 1e-3


def fit(
    data: Sequence[InputData],
    names: Sequence[str],
    priors: Sequence[Prior | None],
    report: Callable[[str], None],
) -> Fit:
    """Return the best weights, and tell `report` of the progress.

    Each input's cap rises until the candidates that reach it are rare.
    """
    caps = [next(each.candidates.caps()) for each in data]
    while True:
        likelihood = Likelihood(len(names))
        for each, cap in zip(data, caps, strict=True):
            report(f"/{each.input}/")
            likelihood.add(each, cap)
        try:
            found = _fit_under_caps(likelihood, names, priors, report)
        except Diverges:
            too_low = [index for index, cap in enumerate(caps) if cap < LAST_DIVERGING_CAP]
            if not too_low:
                raise
        else:
            weights = list(map(float, found.weights.values()))
            too_low = [
                index
                for index, each in enumerate(data)
                if _is_too_low(caps[index], each.candidates, weights)
            ]
            if not too_low:
                return found
        for index in too_low:
            caps[index] *= 2


def _is_too_low(cap: int, candidates: Candidates, weights: list[float]) -> bool:
    """Say whether the candidates that reach the cap are likely enough to matter."""
    doubtful = candidates.doubtful(cap)
    if doubtful is None:
        return False
    return exp(log_sum(doubtful, weights) - log_sum(candidates.marked(cap), weights)) > NEGLIGIBLE


def _fit_under_caps(
    likelihood: Likelihood,
    names: Sequence[str],
    priors: Sequence[Prior | None],
    report: Callable[[str], None],
) -> Fit:
    loss = Loss(likelihood, priors, lambda value: report(f"log likelihood {value:,.4f}"))
    start = _converging_start(loss, names)
    best = _best_weights(loss, start)
    unbounded, undetermined = unsettled(loss, start, best)
    weights, log_likelihood = _rounded(likelihood, best)
    return Fit(
        weights=dict(zip(names, weights, strict=True)),
        log_likelihood=log_likelihood,
        predictions=list(likelihood.predictions(list(map(float, weights)))),
        unbounded=[names[place] for place in unbounded],
        undetermined=[names[place] for place in undetermined],
        has_hidden_structure=likelihood.has_hidden_structure,
        has_converged=is_level(loss, best),
    )


def _converging_start(loss: Loss, names: Sequence[str]) -> Point:
    """Return equal weights that are high enough for the sums to converge."""
    start = np.ones(len(names))
    while loss(start) is None:
        if start[0] >= AMPLE:
            raise divergence(loss.likelihood.lattices, start.tolist(), names, "the data")
        start *= 2
    return start


def _best_weights(loss: Loss, start: Point) -> Point:
    """Return the best of the weights that descents reach, from the start and from above it."""
    likelihood = loss.likelihood
    best = descend(loss, start)
    if likelihood.has_hidden_structure and likelihood.lattices.edge_count < _SMALL_PROBLEM:
        for offset in np.random.default_rng(0).exponential(2, (_MORE_STARTS, len(start))):
            other = descend(loss, start + offset)
            if loss.at(other).value < loss.at(best).value - FLAT:
                best = other
    return best


def _rounded(likelihood: Likelihood, best: Point) -> tuple[list[Decimal], float]:
    """Return the weights to as few decimals as keep the log likelihood, and that likelihood."""

    def rounded_to(decimals: int) -> list[Decimal]:
        return [Decimal(f"{weight:.{decimals}f}") for weight in best]

    exact = likelihood.at(best.tolist())
    assert exact
    for decimals in range(_FEWEST_DECIMALS, _MOST_DECIMALS):
        weights = rounded_to(decimals)
        found = likelihood.at(list(map(float, weights)))
        if found and abs(found.value - exact.value) < _ROUNDING_LOSS:
            return weights, found.value
    return rounded_to(_MOST_DECIMALS), exact.value
