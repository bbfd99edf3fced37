"""Weights for Praat's exponential grammars, where a ranking value r stands for the weight exp(r).

Its usual values, near 100 and 10 apart, give weights that are too large and too far apart to be
added exactly. Smaller ones are then sought that do the same for each of the file's candidates.
"""

from collections.abc import Iterable, Sequence
from itertools import accumulate, pairwise
from math import exp, gcd, isclose, log
from operator import mul

from otshell.errors import Warn
from otshell.ot.listed import ListedRow

_HIGHEST_VALUE = 700
# A weight keeps 12 decimals, so a penalty with all of them can be added up to here.
_PLACES, _MOST_PENALTY = 12, 4e6
# Whole weights are the least one times at most this ratio.
_LEAST_WEIGHT, _MOST_RATIO = 1000, 1e9


def exponential_weights(
    values: Sequence[float],
    tableaux: Iterable[list[ListedRow]],
    has_probabilities: bool,
    warn: Warn,
) -> list[float] | None:
    profiles = [[row.counts for row in rows] for rows in tableaux]
    exact = [exp(max(-_HIGHEST_VALUE, min(value, _HIGHEST_VALUE))) for value in values]

    def does_the_same(weights: Sequence[float]) -> bool:
        return all(
            isclose(ours, theirs, abs_tol=1e-6)
            for counts in profiles
            for ours, theirs in zip(
                _scores(weights, counts, has_probabilities),
                _scores(exact, counts, has_probabilities),
                strict=True,
            )
        )

    penalties = (sum(map(mul, exact, each)) for counts in profiles for each in counts)
    is_small = max(*exact, *penalties) <= _MOST_PENALTY
    if is_small and does_the_same([round(weight, _PLACES) for weight in exact]):
        return exact
    smaller = _narrowed(values, keeps_scale=has_probabilities)
    message = "the weights, exp of each ranking value, cannot be added exactly"
    if not does_the_same(smaller):
        warn(f"{message}, so none is kept", None, "set them with `weights`")
        return None
    kept = "probabilities" if has_probabilities else "winners"
    warn(f"{message}, so others are taken that give the file's inputs the same {kept}", None, None)
    return smaller


def _scores(
    weights: Sequence[float], profiles: list[tuple[int, ...]], has_probabilities: bool
) -> list[float]:
    """Each candidate's probability relative to the best's; or 1 for a winner, and else 0."""
    # A float's denominator is a power of two, so the largest is a multiple of the others.
    ratios = [weight.as_integer_ratio() for weight in weights]
    scale = max(below for _, below in ratios)
    whole = [above * scale // below for above, below in ratios]
    penalties = [sum(map(mul, whole, counts)) for counts in profiles]
    least = min(penalties)
    if not has_probabilities:
        return [float(penalty == least) for penalty in penalties]
    return [exp(-min(penalty - least, _HIGHEST_VALUE * scale) / scale) for penalty in penalties]


def _narrowed(values: Sequence[float], keeps_scale: bool) -> list[float]:
    """Whole weights in the same order. Only the widest gaps between the values are narrowed."""
    levels = sorted(set(values))
    gaps = [higher - lower for lower, higher in pairwise(levels)]
    room, widest = log(_MOST_RATIO), float("inf")
    for done, gap in enumerate(sorted(gaps)):
        if gap * (len(gaps) - done) > room:
            widest = room / (len(gaps) - done)
            break
        room -= gap
    heights = accumulate((min(gap, widest) for gap in gaps), initial=0.0)
    weights = [int(_LEAST_WEIGHT * exp(height)) for height in heights]
    divisor = 1 if keeps_scale else gcd(*weights)
    return [weights[levels.index(value)] / divisor for value in values]
