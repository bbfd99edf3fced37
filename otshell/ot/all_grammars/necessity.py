"""Find the rankings that data make necessary.

With one parse for each datum, they are also sufficient: a basis in the sense of Brasoveanu and
Prince (2011). Here each is found by a search that asks whether its denial can hold.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import reduce
from operator import or_
from typing import NamedTuple

from .demands import Demand, least, merged
from .ranking_search import Condition, RankingSearch
from .search import as_bits, members

_MustHold = Callable[[Condition], bool]


class Origin(NamedTuple):
    """An origin is the demand behind a necessary condition, and that demand's own condition."""

    demand: Demand[Condition]
    condition: Condition


def necessary(
    search: RankingSearch, demands: Sequence[Demand[Condition]]
) -> dict[Condition, Origin]:
    """Return conditions that every solution meets, each as narrow as it can be and none implied."""
    all_options = merged(demands)

    def must_hold(condition: Condition) -> bool:
        return search.solution(all_options, search.denial(condition)) is None

    origins: dict[Condition, Origin] = {}
    for demand in sorted(demands, key=lambda demand: len(demand.options)):
        for proposed, own in _proposals(search, demand):
            if proposed not in origins and (not demand.leaves_choice or must_hold(proposed)):
                origins[proposed] = Origin(demand, own)
    # The data can have tens of thousands of conditions, so the few that are kept are numbered anew.
    return _basis(RankingSearch(search.constraint_count, search.fixed), origins, must_hold)


def _proposals(
    search: RankingSearch, demand: Demand[Condition]
) -> Iterator[tuple[Condition, Condition]]:
    """Yield what may be necessary for the datum, each with the condition of one parse behind it."""
    own = [search.listed[number] for number in members(reduce(or_, demand.options))]
    for condition in own:
        yield condition, condition
        if demand.leaves_choice:
            above = reduce(or_, [other.above for other in own if other.below == condition.below])
            yield Condition(above, condition.below), condition


def _basis(
    search: RankingSearch, origins: dict[Condition, Origin], must_hold: _MustHold
) -> dict[Condition, Origin]:
    """Return the necessary conditions narrowed, and without those that the others imply."""
    basis: dict[Condition, Origin] = {}
    kept = 0
    for condition in sorted(origins, key=lambda each: (each.above.bit_count(), each)):
        if not search.entails(kept, condition):
            narrow = _narrowed(condition, must_hold)
            basis[narrow] = origins[condition]
            kept |= search.bits([narrow])
    # Those that need more than their own pair are the first to go.
    for condition in sorted(basis, key=lambda each: basis[each].condition == each):
        others = kept & ~search.bits([condition])
        if search.entails(others, condition):
            kept = others
            del basis[condition]
    return basis


def _narrowed(condition: Condition, must_hold: _MustHold) -> Condition:
    """Return the condition with as few constraints above as leave it necessary."""

    def is_enough(above: list[int]) -> bool:
        return must_hold(Condition(as_bits(above), condition.below))

    above = least(list(members(condition.above)), is_enough)
    return Condition(as_bits(above), condition.below)
