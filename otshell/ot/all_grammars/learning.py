"""Find a ranking under which given forms win, or show that there is none.

A form wins if one of its parses beats every contender that is not such a parse. So each datum is a
menu of sets of conditions, one for each parse, and a ranking must meet one set of each menu.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import reduce
from operator import or_
from typing import NamedTuple, TypeVar

from otshell.ot.one_input.rows import NoSuchForm

from .conditions import Condition, Conditions, Profile, Strata, members
from .contenders import Contenders

T = TypeVar("T")


class Datum(NamedTuple):
    input: str
    form: str
    contenders: Contenders
    parses: list[Profile]

    @classmethod
    def of(cls, contenders: Contenders, form: str) -> "Datum":
        form = contenders.competition.respelt(form)
        if not (parses := contenders.parses(form)):
            raise NoSuchForm(contenders.competition, form)
        return cls(contenders.competition.text, form, contenders, parses)


class Argument(NamedTuple):
    """The datum's form beats the loser only if the condition holds."""

    condition: Condition
    datum: Datum
    loser: str
    # False if that takes the other data too, or the datum's other parses.
    suffices: bool = True


class Learnt(NamedTuple):
    strata: Strata
    necessary: list[Argument]
    # The data that leave their parse open. With any, more may be needed than what is necessary.
    ambiguous: list[Datum]
    # The data that win only together with some other form, and those forms.
    ties: list[tuple[Datum, list[str]]]


class Conflict(NamedTuple):
    """No ranking meets these, and none of them can be spared."""

    data: list[Datum]
    arguments: list[Argument]


class _Menu(NamedTuple):
    datum: Datum
    # For each parse, its conditions as bits.
    options: list[int]
    rivals: dict[Condition, Profile]

    def argument(self, condition: Condition) -> Argument:
        forms = self.datum.contenders.forms(self.rivals[condition])
        loser = next((form for form in forms if form != self.datum.form), self.datum.form)
        return Argument(condition, self.datum, loser)


def learn(data: Sequence[Datum]) -> Learnt | Conflict:
    conditions = Conditions(len(data[0].contenders.competition.grammar.constraints))
    attested: dict[str, set[str]] = {}
    for datum in data:
        attested.setdefault(datum.input, set()).add(datum.form)

    def intruders(datum: Datum, parse: Profile) -> list[str]:
        return [form for form in datum.contenders.forms(parse) if form not in attested[datum.input]]

    contending = [[p for p in d.parses if p in d.contenders.profiles] for d in data]
    untied = [
        [parse for parse in parses if not intruders(datum, parse)] or parses
        for datum, parses in zip(data, contending, strict=True)
    ]
    # A parse that ties with another form is a last resort.
    for allowed in [untied] if untied == contending else [untied, contending]:
        menus = [_menu(conditions, d, ps or d.parses) for d, ps in zip(data, allowed, strict=True)]
        taken = conditions.solution([menu.options for menu in menus])
        if taken is not None:
            break
    else:
        return _conflict(conditions, menus)

    strata = conditions.strata(taken) or []
    order = [constraint for stratum in strata for constraint in stratum]
    winning = [min(datum.parses, key=lambda parse: [parse[c] for c in order]) for datum in data]
    ties = [(d, others) for d, p in zip(data, winning, strict=True) if (others := intruders(d, p))]
    demands = _merged(menus)
    menus = [_possible(conditions, menu, demands) for menu in menus]
    ambiguous = [menu.datum for menu in menus if len(menu.options) > 1]
    return Learnt(strata, _necessary(conditions, menus), ambiguous, ties)


def _menu(conditions: Conditions, datum: Datum, parses: list[Profile]) -> _Menu:
    # The parse with the fewest marks is the likeliest, so it is tried first and its rivals cited.
    parses = sorted(parses, key=lambda parse: sum(map(sum, parse)))
    needs = [datum.contenders.rivals.conditions_for(parse, spared=parses) for parse in parses]
    options = list(dict.fromkeys(map(conditions.bits, needs)))
    return _Menu(datum, [0] if 0 in options else options, reduce(or_, needs[::-1]))


def _merged(menus: Sequence[_Menu]) -> list[list[int]]:
    """The same demands, with those that leave no choice as one."""
    fixed = reduce(or_, [menu.options[0] for menu in menus if len(menu.options) == 1], 0)
    return [[fixed], *[menu.options for menu in menus if len(menu.options) > 1]]


def _possible(conditions: Conditions, menu: _Menu, demands: list[list[int]]) -> _Menu:
    """Without the parses that the other data rule out."""
    if len(menu.options) == 1:
        return menu
    options = [bits for bits in menu.options if conditions.solution(demands, bits) is not None]
    return menu._replace(options=options)


def _necessary(conditions: Conditions, menus: Sequence[_Menu]) -> list[Argument]:
    """Conditions that every solution meets, each as narrow as it can be, and none implied.

    With one parse for each datum, they are also sufficient: a basis in the sense of Brasoveanu and
    Prince (2011), here found by asking whether the denial of a condition can hold.
    """
    demands = _merged(menus)

    def must_hold(condition: Condition) -> bool:
        return conditions.solution(demands, conditions.denial(condition)) is None

    def narrowed(condition: Condition) -> Condition:
        def is_enough(above: list[int]) -> bool:
            return must_hold(Condition(sum(1 << c for c in above), condition.below))

        above = _least(list(members(condition.above)), is_enough)
        return Condition(sum(1 << c for c in above), condition.below)

    origins: dict[Condition, tuple[_Menu, Condition]] = {}
    for menu in sorted(menus, key=lambda menu: len(menu.options)):
        for proposed, own in _proposals(conditions, menu):
            if proposed not in origins and (len(menu.options) == 1 or must_hold(proposed)):
                origins[proposed] = menu, own
    # The data can have tens of thousands of conditions, so the few that are kept are numbered anew.
    basis, kept = Conditions(conditions.constraint_count), 0
    found: dict[Condition, tuple[_Menu, Condition]] = {}
    for condition in sorted(origins, key=lambda c: (c.above.bit_count(), c)):
        if not basis.entails(kept, condition):
            found[narrow := narrowed(condition)] = origins[condition]
            kept |= basis.bits([narrow])
    # Those that need more than their own pair are the first to go.
    for condition in sorted(found, key=lambda c: found[c][1] == c):
        if basis.entails(others := kept & ~basis.bits([condition]), condition):
            kept = others
            del found[condition]
    return [
        menu.argument(own)._replace(
            condition=condition, suffices=own == condition and len(menu.options) == 1
        )
        for condition, (menu, own) in found.items()
    ]


def _proposals(conditions: Conditions, menu: _Menu) -> Iterator[tuple[Condition, Condition]]:
    """What may be necessary for the datum, each with the condition of one parse behind it."""
    own = [conditions.listed[number] for number in members(reduce(or_, menu.options))]
    for condition in own:
        yield condition, condition
        if len(menu.options) > 1:
            above = reduce(or_, [other.above for other in own if other.below == condition.below])
            yield Condition(above, condition.below), condition


def _conflict(conditions: Conditions, menus: list[_Menu]) -> Conflict:
    def clash(chosen: list[_Menu], kept: int = -1) -> bool:
        demands = [[bits & kept for bits in options] for options in _merged(chosen)]
        return conditions.solution(demands) is None

    # A form that can never win, or an input with two winners, is the plainest reason.
    by_input: dict[str, list[_Menu]] = {}
    for menu in menus:
        by_input.setdefault(menu.datum.input, []).append(menu)
    menus = _least(next(filter(clash, by_input.values()), menus), clash)
    used = reduce(or_, [bits for menu in menus for bits in menu.options])
    numbers = sorted(members(used), key=lambda n: conditions.listed[n].above.bit_count())
    numbers = _least(numbers, lambda chosen: clash(menus, sum(1 << n for n in chosen)))
    arguments = [
        menu.argument(conditions.listed[number])._replace(suffices=len(menu.options) == 1)
        for menu in menus
        for number in numbers
        if any(bits >> number & 1 for bits in menu.options)
    ]
    return Conflict([menu.datum for menu in menus], arguments)


def _least(items: list[T], is_enough: Callable[[list[T]], bool]) -> list[T]:
    """A part that is enough and has nothing to spare. Later items are the first to be dropped."""
    size = max(1, len(items) // 2)
    while size:
        for start in reversed(range(0, len(items), size)):
            if is_enough(fewer := items[:start] + items[start + size :]):
                items = fewer
        size //= 2
    return items
