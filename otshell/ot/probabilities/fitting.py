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
_MORE_STARTS, _SMALL_PROBLEM = 6, 200_000
_PLACES, _MOST_PLACES, _ROUNDING_LOSS = 4, 10, 1e-3


def fit(
    data: Sequence[InputData],
    names: Sequence[str],
    priors: Sequence[Prior | None],
    report: Callable[[str], None],
) -> Fit:
    """`report` is told of the progress. Caps rise until the candidates that reach them are rare."""
    caps = [next(each.candidates.caps()) for each in data]
    while True:
        likelihood = Likelihood(len(names))
        for each, cap in zip(data, caps, strict=True):
            report(f"/{each.input}/")
            likelihood.add(each, cap)
        try:
            found = _fit_under_caps(likelihood, names, priors, report)
            weights = list(map(float, found.weights.values()))
            low = [n for n, each in enumerate(data) if _is_low(caps[n], each.candidates, weights)]
        except Diverges:
            if not (low := [n for n, cap in enumerate(caps) if cap < LAST_DIVERGING_CAP]):
                raise
        if not low:
            return found
        for n in low:
            caps[n] *= 2


def _is_low(cap: int, candidates: Candidates, weights: list[float]) -> bool:
    if not (doubtful := candidates.doubtful(cap)):
        return False
    return exp(log_sum(doubtful, weights) - log_sum(candidates.marked(cap), weights)) > NEGLIGIBLE


def _fit_under_caps(
    likelihood: Likelihood,
    names: Sequence[str],
    priors: Sequence[Prior | None],
    report: Callable[[str], None],
) -> Fit:
    loss = Loss(likelihood, priors, lambda value: report(f"log likelihood {value:,.4f}"))
    start = np.ones(len(names))
    while loss(start) is None:
        if start[0] >= AMPLE:
            raise divergence(likelihood.lattices, start.tolist(), names, "the data")
        start *= 2
    is_hidden = likelihood.has_hidden_structure
    best = descend(loss, start)
    if is_hidden and likelihood.lattices.edge_count < _SMALL_PROBLEM:
        for step in np.random.default_rng(0).exponential(2, (_MORE_STARTS, len(names))):
            other = descend(loss, start + step)
            best = other if loss.known(other)[0] < loss.known(best)[0] - FLAT else best
    unbounded, undetermined = unsettled(loss, start, best)
    weights, value = _rounded(likelihood, best)
    return Fit(
        dict(zip(names, weights, strict=True)),
        value,
        list(likelihood.predictions(list(map(float, weights)))),
        [names[c] for c in unbounded],
        [names[c] for c in undetermined],
        is_hidden,
        is_level(loss, best),
    )


def _rounded(likelihood: Likelihood, best: Point) -> tuple[list[Decimal], float]:
    """To as many places as keep the log likelihood, which comes with them."""
    exact = likelihood.at(best.tolist())
    assert exact
    for places in range(_PLACES, _MOST_PLACES):
        weights = [Decimal(f"{weight:.{places}f}") for weight in best]
        found = likelihood.at(list(map(float, weights)))
        if found and abs(found[0] - exact[0]) < _ROUNDING_LOSS:
            return weights, found[0]
    return [Decimal(f"{weight:.{_MOST_PLACES}f}") for weight in best], exact[0]
