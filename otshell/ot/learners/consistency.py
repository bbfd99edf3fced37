"""Find a grammar under which given forms win, or show that there is none.

A form wins if one of its parses beats every outcome that is not such a parse. So each datum is a
menu of sets of conditions, one for each parse, and a grammar must meet one set of each menu.
"""

from collections import ChainMap
from collections.abc import Callable, Hashable, Sequence
from functools import reduce
from operator import or_
from typing import Any, Generic, NamedTuple, TypeVar

from otshell.ot.all_grammars.results import Argument, Conflict, Learnt
from otshell.ot.all_grammars.search import Search, members
from otshell.ot.one_input.competition import NoSuchForm
from otshell.ot.theories.parts import C, Outcomes, Theory

T = TypeVar("T")


class Datum(NamedTuple):
    input: str
    form: str
    outcomes: Outcomes[Any, Any]
    parses: list[Hashable]

    @classmethod
    def of(cls, outcomes: Outcomes[Any, Any], form: str) -> "Datum":
        competition = outcomes.competition
        form = competition.grammar.notation.respelt(form)
        outcomes.skips_failures = True
        if not (parses := outcomes.parses(form)) and not outcomes.is_out_of_reach(form):
            raise NoSuchForm(competition, form)
        return cls(competition.spelling, form, outcomes, parses)

    def others(self, outcome: Hashable, forms: Sequence[str]) -> list[str]:
        """The outcome's surface forms that none of these stands for."""
        notation = self.outcomes.competition.grammar.notation
        tied = self.outcomes.tie(outcome).forms
        return [own for own in tied if not any(notation.fits(own, form) for form in forms)]


class Demand(NamedTuple, Generic[C]):
    datum: Datum
    # For each parse, its conditions as bits.
    options: list[int]
    rivals: dict[C, Hashable]

    def argument(self, theory: Theory[C], claimed: C, own: C, suffices: bool) -> Argument:
        """For the claim, the pair behind one of the datum's own conditions."""
        datum = self.datum
        claim = theory.claim(datum.outcomes.competition.grammar, claimed)
        if contest := datum.outcomes.contest(self.rivals[own]):
            return Argument(*claim, *contest, suffices)
        loser = next(iter(datum.others(self.rivals[own], [datum.form])), datum.form)
        return Argument(*claim, datum.input, datum.form, loser, suffices)


def learn(theory: Theory[C], data: Sequence[Datum]) -> Learnt | Conflict:
    grammar = data[0].outcomes.competition.grammar
    search = theory.search(grammar)
    attested: dict[str, list[str]] = {}
    for datum in data:
        attested.setdefault(datum.input, []).append(datum.form)
    variation = {word: forms for word, forms in attested.items() if len(forms) > 1}
    if lost := next((datum for datum in data if not datum.parses), None):
        return Conflict([(lost.input, lost.form)], (), [], {}, theory.setting, False)

    def intruders(datum: Datum, parse: Hashable) -> list[str]:
        return datum.others(parse, attested[datum.input])

    contending = [[p for p in d.parses if p in d.outcomes.possible] for d in data]
    untied = [
        [parse for parse in parses if not intruders(datum, parse)] or parses
        for datum, parses in zip(data, contending, strict=True)
    ]
    # A parse that ties with another form is a last resort.
    for allowed in [untied] if untied == contending else [untied, contending]:
        menus = [_menu(search, d, ps or d.parses) for d, ps in zip(data, allowed, strict=True)]
        taken = search.solution([menu.options for menu in menus])
        if taken is not None:
            break
    else:
        return _conflict(theory, search, menus, variation)
    ties = []
    for datum, parses in zip(data, allowed, strict=True):
        if any(intruders(datum, parse) for parse in parses):
            needs = [search.bits(datum.outcomes.conditions(parse)) for parse in parses]
            violated = search.violated(taken) or 0
            winning = (p for p, bits in zip(parses, needs, strict=True) if not bits & violated)
            if others := intruders(datum, next(winning, parses[0])):
                ties.append(((datum.input, datum.form), others))
    demands = merged(menus)
    menus = [_possible(search, menu, demands) for menu in menus]
    ambiguous = [(menu.datum.input, menu.datum.form) for menu in menus if len(menu.options) > 1]
    setting, necessary = theory.simplest(grammar, search, taken), theory.necessary(search, menus)
    return Learnt(setting, grammar.titles, necessary, ambiguous, ties, variation)


def _menu(search: Search[C], datum: Datum, parses: list[Hashable]) -> Demand[C]:
    needs = [datum.outcomes.conditions(parse, spared=parses) for parse in parses]
    options = list(dict.fromkeys(map(search.bits, needs)))
    return Demand(datum, [0] if 0 in options else options, dict(ChainMap(*map(dict, needs))))


def merged(menus: Sequence[Demand[C]]) -> list[list[int]]:
    """The same demands, with those that leave no choice as one, and none twice."""
    fixed = reduce(or_, [menu.options[0] for menu in menus if len(menu.options) == 1], 0)
    open_ones = dict.fromkeys(tuple(menu.options) for menu in menus if len(menu.options) > 1)
    return [[fixed], *map(list, open_ones)]


def _possible(search: Search[C], menu: Demand[C], demands: list[list[int]]) -> Demand[C]:
    """Without the parses that the other data rule out."""
    if len(menu.options) == 1:
        return menu
    options = [bits for bits in menu.options if search.solution(demands, bits) is not None]
    return menu._replace(options=options)


def _conflict(
    theory: Theory[C], search: Search[C], menus: list[Demand[C]], variation: dict[str, list[str]]
) -> Conflict:
    def clash(chosen: list[Demand[C]], kept: int = -1) -> bool:
        demands = [[bits & kept for bits in options] for options in merged(chosen)]
        return search.solution(demands) is None

    # A form that can never win, or an input with two winners, is the plainest reason.
    by_input: dict[str, list[Demand[C]]] = {}
    for menu in menus:
        by_input.setdefault(menu.datum.input, []).append(menu)
    menus = least(next(filter(clash, by_input.values()), menus), clash)
    grammar = menus[0].datum.outcomes.competition.grammar
    used = reduce(or_, [bits for menu in menus for bits in menu.options])
    numbers = sorted(members(used), key=lambda n: len(theory.claim(grammar, search.listed[n])[0]))
    numbers = least(numbers, lambda chosen: clash(menus, sum(1 << n for n in chosen)))
    arguments = [
        menu.argument(theory, search.listed[n], search.listed[n], len(menu.options) == 1)
        for menu in menus
        for n in numbers
        if any(bits >> n & 1 for bits in menu.options)
    ]
    involved = {name for argument in arguments for name in argument.above + argument.below}
    names = tuple(title for title in grammar.titles if title in involved)
    free = theory.search(grammar._replace(fixed=()))
    renumbered = [
        [free.bits(search.listed[n] for n in members(bits)) for bits in options]
        for options in merged(menus)
    ]
    data = [(menu.datum.input, menu.datum.form) for menu in menus]
    is_fixed = bool(grammar.fixed) and free.solution(renumbered) is not None
    return Conflict(data, names, arguments, variation, theory.setting, is_fixed)


def least(items: list[T], is_enough: Callable[[list[T]], bool]) -> list[T]:
    """A part that is enough and has nothing to spare. Later items are the first to be dropped."""
    size = max(1, len(items) // 2)
    while size:
        for start in reversed(range(0, len(items), size)):
            if is_enough(fewer := items[:start] + items[start + size :]):
                items = fewer
        size //= 2
    return items
