"""Factorial typology: the ways to take an outcome for each input that one grammar can give."""

from collections.abc import Callable, Hashable, Sequence
from typing import Any

from otshell.errors import past_limit
from otshell.fst.operations import algebra
from otshell.ot.theories.parts import GrammarSpace

from .outcomes import C, Outcomes
from .results import Language, Setting, Typology


def typology(
    space: GrammarSpace[C],
    inputs: Sequence[Outcomes[Any, C]],
    most: int,
    report: Callable[[int], None],
) -> Typology:
    """Grammars that differ only in structure that is not pronounced give one language.

    `report` is told how many have been found so far.
    """
    grammar = inputs[0].competition.grammar
    search = space.search(grammar)
    # Inputs that make the same demands, and sound alike in the same cases, are searched as one.
    kinds: dict[tuple[tuple[int, ...], tuple[int, ...]], int] = {}
    kind_of = []
    for each in inputs:
        menu = tuple(search.bits(each.conditions(outcome)) for outcome in each.possible)
        kind_of.append(kinds.setdefault((menu, _first_alike(each)), len(kinds)))
    firsts = [alike for _, alike in kinds]
    found: dict[tuple[int, ...], Setting] = {}
    ranked = set()
    for picks, taken in search.choices([menu for menu, _ in kinds]):
        heard = tuple(map(tuple.__getitem__, firsts, picks))
        if heard not in found:
            found[heard] = space.witness(grammar, search, taken)
            if len(found) > most:
                raise past_limit("the languages go", "max-languages", most)
        if heard not in ranked and search.is_ranked(taken):
            ranked.add(heard)
        report(len(found))
    ties = [list(map(each.tie, each.possible)) for each in inputs]
    languages = [
        Language(
            tuple([own[heard[kind]] for own, kind in zip(ties, kind_of, strict=True)]),
            setting,
            heard in ranked,
        )
        for heard, setting in sorted(found.items())
    ]
    return Typology(
        tuple(each.competition.text for each in inputs), languages, space.parameters.name
    )


def _first_alike(outcomes: Outcomes[Any, Any]) -> tuple[int, ...]:
    """For each outcome, the index of the first that has the same surface forms."""

    def sound_alike(one: Hashable, other: Hashable) -> bool:
        if one is other or outcomes.tie(one).is_whole:
            return True
        left, right = outcomes.surface(one), outcomes.surface(other)
        return algebra.subtract(left, right).is_empty and algebra.subtract(right, left).is_empty

    heard = outcomes.competition.grammar.notation.heard
    possible, firsts = outcomes.possible, []
    listing: dict[tuple[frozenset[str], bool], list[int]] = {}
    for index, outcome in enumerate(possible):
        tie = outcomes.tie(outcome)
        earlier = listing.setdefault((frozenset(map(heard, tie.forms)), tie.is_whole), [])
        earlier.append(index)
        firsts.append(next(n for n in earlier if sound_alike(possible[n], outcome)))
    return tuple(firsts)
