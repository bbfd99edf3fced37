"""Find weights for Praat's exponential grammars, where a ranking value r stands for exp(r).

Praat's usual values, near 100 and 10 apart, give weights that are too large and too far apart to be
added exactly. Smaller ones are then sought that do the same for each of the file's candidates.
"""

from collections.abc import Iterable, Sequence
from itertools import accumulate, pairwise
from math import exp, gcd, inf, isclose, log
from operator import mul

from otshell.errors import Warn
from otshell.ot.listed import ListedRow

_HIGHEST_VALUE = 700
# A weight keeps 12 decimals, so a penalty with all of them can be added up to here.
_PLACES = 12
_MOST_PENALTY = 4e6
# Whole weights are the least one times at most this ratio.
_LEAST_WEIGHT = 1000
_MOST_RATIO = 1e9


def exponential_weights(
    values: Sequence[float],
    tableaux: Iterable[list[ListedRow]],
    has_probabilities: bool,
    warn: Warn,
) -> list[float] | None:
    """Return weights that do what these ranking values do, or None if none are found."""
    profiles_by_input = [[row.counts for row in rows] for rows in tableaux]
    exact = [exp(max(-_HIGHEST_VALUE, min(value, _HIGHEST_VALUE))) for value in values]

    def does_the_same(weights: Sequence[float]) -> bool:
        for profiles in profiles_by_input:
            scores = _scores(weights, profiles, has_probabilities)
            exact_scores = _scores(exact, profiles, has_probabilities)
            pairs = zip(scores, exact_scores, strict=True)
            if not all(isclose(score, exact_score, abs_tol=1e-6) for score, exact_score in pairs):
                return False
        return True

    penalties = (
        sum(map(mul, exact, counts)) for profiles in profiles_by_input for counts in profiles
    )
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
    """Return each candidate's probability relative to the best's; or 1 for a winner, and else 0."""
    # A float's denominator is a power of two, so the largest is a multiple of the others.
    ratios = [weight.as_integer_ratio() for weight in weights]
    scale = max(denominator for _, denominator in ratios)
    whole = [numerator * scale // denominator for numerator, denominator in ratios]
    penalties = [sum(map(mul, whole, counts)) for counts in profiles]
    least = min(penalties)
    if not has_probabilities:
        return [1.0 if penalty == least else 0.0 for penalty in penalties]
    return [exp(-min(penalty - least, _HIGHEST_VALUE * scale) / scale) for penalty in penalties]


def _narrowed(values: Sequence[float], keeps_scale: bool) -> list[float]:
    """Return whole weights in the order of the values, with only their widest gaps narrowed."""
    levels = sorted(set(values))
    gaps = [higher - lower for lower, higher in pairwise(levels)]
    widest = _widest_gap(gaps, room=log(_MOST_RATIO))
    heights = accumulate((min(gap, widest) for gap in gaps), initial=0.0)
    weights = [int(_LEAST_WEIGHT * exp(height)) for height in heights]
    divisor = 1 if keeps_scale else gcd(*weights)
    return [weights[levels.index(value)] / divisor for value in values]


def _widest_gap(gaps: list[float], room: float) -> float:
    """Return the width to which the wider gaps must be cut, so that all of them fit the room."""
    for done, gap in enumerate(sorted(gaps)):
        remaining = len(gaps) - done
        if gap * remaining > room:
            return room / remaining
        room -= gap
    return inf
