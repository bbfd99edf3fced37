"""Where no grammar gives the data, find the fewest data and conditions that show it."""

from otshell.ot.all_grammars.demands import Demand, least, merged
from otshell.ot.all_grammars.outcomes import C
from otshell.ot.all_grammars.results import Argument, Conflict
from otshell.ot.all_grammars.search import Search, as_bits, members
from otshell.ot.grammar import Grammar
from otshell.ot.theories.parts import GrammarSpace

_ALL_CONDITIONS = -1


def least_conflict(
    space: GrammarSpace[C],
    grammar: Grammar,
    search: Search[C],
    demands: list[Demand[C]],
    variation: dict[str, list[str]],
) -> Conflict:
    demands = _fewest_demands(search, demands)
    arguments = _fewest_arguments(space, grammar, search, demands)
    involved = {name for argument in arguments for name in argument.above + argument.below}
    return Conflict(
        data=[demand.datum.mapping for demand in demands],
        constraints=tuple(title for title in grammar.titles if title in involved),
        arguments=arguments,
        variation=variation,
        parameters=space.parameters,
        is_fixed=bool(grammar.fixed) and _can_hold_unfixed(space, grammar, search, demands),
    )


def _clash(search: Search[C], demands: list[Demand[C]], kept: int = _ALL_CONDITIONS) -> bool:
    """Say whether no grammar meets the demands, when only the `kept` conditions count."""
    choices = [[bits & kept for bits in options] for options in merged(demands)]
    return search.solution(choices) is None


def _fewest_demands(search: Search[C], demands: list[Demand[C]]) -> list[Demand[C]]:
    def clash(chosen: list[Demand[C]]) -> bool:
        return _clash(search, chosen)

    by_input: dict[str, list[Demand[C]]] = {}
    for demand in demands:
        by_input.setdefault(demand.datum.input, []).append(demand)
    # A form that can never win, or an input with two winners, is the plainest reason.
    plainest = next(filter(clash, by_input.values()), demands)
    return least(plainest, clash)


def _fewest_arguments(
    space: GrammarSpace[C], grammar: Grammar, search: Search[C], demands: list[Demand[C]]
) -> list[Argument]:
    def alternatives(number: int) -> int:
        return len(space.claim(grammar, search.listed[number]).above)

    def clash(numbers: list[int]) -> bool:
        return _clash(search, demands, as_bits(numbers))

    used = 0
    for demand in demands:
        for bits in demand.options:
            used |= bits
    needed = least(sorted(members(used), key=alternatives), clash)
    arguments = []
    for demand in demands:
        for number in needed:
            if any(bits >> number & 1 for bits in demand.options):
                condition = search.listed[number]
                claim = space.claim(grammar, condition)
                arguments.append(demand.argument(claim, condition, not demand.leaves_choice))
    return arguments


def _can_hold_unfixed(
    space: GrammarSpace[C], grammar: Grammar, search: Search[C], demands: list[Demand[C]]
) -> bool:
    """Say whether some grammar would meet the demands, were no ranking fixed."""
    free = space.search(grammar._replace(fixed=()))

    def renumbered(bits: int) -> int:
        return free.bits(search.listed[number] for number in members(bits))

    choices = [list(map(renumbered, options)) for options in merged(demands)]
    return free.solution(choices) is not None
