"""The rankings that data make necessary."""

from collections.abc import Iterator, Sequence
from functools import reduce
from operator import or_

from .demands import Demand, least, merged
from .ranking_search import Condition, RankingSearch
from .search import members


def necessary(
    conditions: RankingSearch, menus: Sequence[Demand[Condition]]
) -> dict[Condition, tuple[Demand[Condition], Condition]]:
    """Conditions that every solution meets, each as narrow as it can be, and none implied.

    With one parse for each datum, they are also sufficient: a basis in the sense of Brasoveanu and
    Prince (2011), here found by asking whether the denial of a condition can hold. Each comes
    with a datum, and the condition of that datum which is behind it.
    """
    demands = merged(menus)

    def must_hold(condition: Condition) -> bool:
        return conditions.solution(demands, conditions.denial(condition)) is None

    def narrowed(condition: Condition) -> Condition:
        def is_enough(above: list[int]) -> bool:
            return must_hold(Condition(sum(1 << c for c in above), condition.below))

        above = least(list(members(condition.above)), is_enough)
        return Condition(sum(1 << c for c in above), condition.below)

    origins: dict[Condition, tuple[Demand[Condition], Condition]] = {}
    for menu in sorted(menus, key=lambda menu: len(menu.options)):
        for proposed, own in _proposals(conditions, menu):
            if proposed not in origins and (len(menu.options) == 1 or must_hold(proposed)):
                origins[proposed] = menu, own
    # The data can have tens of thousands of conditions, so the few that are kept are numbered anew.
    basis, kept = RankingSearch(conditions.constraint_count, conditions.fixed), 0
    found: dict[Condition, tuple[Demand[Condition], Condition]] = {}
    for condition in sorted(origins, key=lambda c: (c.above.bit_count(), c)):
        if not basis.entails(kept, condition):
            found[narrow := narrowed(condition)] = origins[condition]
            kept |= basis.bits([narrow])
    # Those that need more than their own pair are the first to go.
    for condition in sorted(found, key=lambda c: found[c][1] == c):
        if basis.entails(others := kept & ~basis.bits([condition]), condition):
            kept = others
            del found[condition]
    return found


def _proposals(
    conditions: RankingSearch, menu: Demand[Condition]
) -> Iterator[tuple[Condition, Condition]]:
    """What may be necessary for the datum, each with the condition of one parse behind it."""
    own = [conditions.listed[number] for number in members(reduce(or_, menu.options))]
    for condition in own:
        yield condition, condition
        if len(menu.options) > 1:
            above = reduce(or_, [other.above for other in own if other.below == condition.below])
            yield Condition(above, condition.below), condition
