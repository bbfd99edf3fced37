"""Find the weights, none negative, that make the data likeliest."""

from collections.abc import Callable, Sequence
from decimal import Decimal

import numpy as np

from .descent import FLAT, Loss, Point, descend, is_level
from .divergence import AMPLE, divergence
from .identifiability import loose
from .likelihood import Likelihood
from .results import Fit, Prior

# With hidden structure there can be several peaks, so a small problem is tried from more starts.
_MORE_STARTS, _SMALL_PROBLEM = 6, 200_000
_PLACES, _MOST_PLACES, _ROUNDING_LOSS = 4, 10, 1e-3


def fit(
    likelihood: Likelihood,
    names: Sequence[str],
    priors: Sequence[Prior | None],
    report: Callable[[float], None],
) -> Fit:
    """`report` is told each log likelihood that is tried."""
    loss, start = Loss(likelihood, priors, report), np.ones(len(names))
    while loss(start) is None:
        if start[0] >= AMPLE:
            raise divergence(likelihood.lattices, start.tolist(), names, "the data")
        start *= 2
    is_hidden = likelihood.has_hidden_structure(start.tolist())
    best = descend(loss, start)
    if is_hidden and likelihood.lattices.edge_count < _SMALL_PROBLEM:
        for step in np.random.default_rng(0).exponential(2, (_MORE_STARTS, len(names))):
            other = descend(loss, start + step)
            best = other if loss.known(other)[0] < loss.known(best)[0] - FLAT else best
    unbounded, undetermined = loose(loss, start, best)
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
