"""Say which constraints a grammar lacks, where GEN cannot take an input to a form.

It finds the cheapest alignment of the two, where a step that GEN takes already costs nothing. The
time is the product of their lengths.
"""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from .gen.encoding import Encoding
from .segments.features import PLACE
from .segments.inventory import Inventory

_COST_OF_STEP = 2
# A change in many features is a less likely reading than any other step.
_COST_OF_ANY_CHANGE = 3
_MOST_FEATURES_NAMED = 3


class _Step(NamedTuple):
    # How many segments of the input, and of the form, it covers.
    given: int
    heard: int
    cost: int = 0
    # The constraint that GEN lacks for it, with the reason.
    need: str = ""


class _Alignment(NamedTuple):
    cost: int
    needs: tuple[str, ...]

    def extended(self, step: _Step) -> "_Alignment":
        needs = (*self.needs, step.need) if step.need else self.needs
        return _Alignment(self.cost + step.cost, needs)


def missing_constraints(
    encoding: Encoding, given: Sequence[str], heard: Sequence[str]
) -> list[str]:
    best = {(0, 0): _Alignment(0, ())}
    for i, j in product(range(len(given) + 1), range(len(heard) + 1)):
        steps = _last_steps(encoding, given[max(0, i - 2) : i], heard[max(0, j - 2) : j])
        options = [best[i - step.given, j - step.heard].extended(step) for step in steps]
        if options:
            best[i, j] = min(options, key=lambda option: option.cost)
    return list(dict.fromkeys(best[len(given), len(heard)].needs))


def _last_steps(encoding: Encoding, given: Sequence[str], heard: Sequence[str]) -> Iterator[_Step]:
    """Yield each way for an alignment to end, given the last two segments of each side."""
    allowed = encoding.steps

    def step(covers: tuple[int, int], is_allowed: bool, need: str) -> _Step:
        return _Step(*covers) if is_allowed else _Step(*covers, _COST_OF_STEP, need)

    if given and heard:
        yield _change(encoding, given[-1], heard[-1])
    if given:
        yield step((1, 0), given[-1] in allowed.deleted, f"Max, to delete {given[-1]}")
    if heard:
        yield step((0, 1), heard[-1] in allowed.inserted, f"Dep, to insert {heard[-1]}")
    if len(given) < 2 or not heard:
        return
    if given == heard[::-1]:
        yield step((2, 2), allowed.swaps, f"Linearity, to swap {' and '.join(given)}")
    if allowed.fuses and all(_can_become(encoding, source, heard[-1]) for source in given):
        yield _Step(2, 1)


def _can_become(encoding: Encoding, source: str, target: str) -> bool:
    return source == target or target in encoding.steps.changes[source]


def _change(encoding: Encoding, source: str, target: str) -> _Step:
    if _can_become(encoding, source, target):
        return _Step(1, 1)
    features = _features_for(encoding.inventory, source, target)
    reason = f"to change {source} to {target}"
    if not features or len(features) > _MOST_FEATURES_NAMED:
        return _Step(1, 1, _COST_OF_ANY_CHANGE, f"Ident, {reason}")
    names = " with ".join(f"Ident({feature})" for feature in features)
    return _Step(1, 1, _COST_OF_STEP, f"{names}, {reason}")


def _features_for(inventory: Inventory, source: str, target: str) -> list[str]:
    """Return few features that allow the change, with what comes along."""
    needed = [PLACE] if PLACE in inventory.differences(source, target) else []
    needed += inventory.features_in_order(inventory.beyond(source, target, needed))
    for feature in needed[::-1]:
        fewer = [other for other in needed if other != feature]
        if fewer and not inventory.beyond(source, target, fewer):
            needed = fewer
    return needed
