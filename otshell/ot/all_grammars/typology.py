"""A factorial typology is every way that one grammar can give an outcome for each input."""

from collections.abc import Callable, Hashable, Sequence
from operator import getitem
from typing import Any, NamedTuple

from otshell.errors import past_limit
from otshell.fst.operations import algebra
from otshell.ot.theories.parts import GrammarSpace

from .outcomes import C, Outcomes
from .results import Language, Setting, Typology
from .search import Search


class _InputKind(NamedTuple):
    """Inputs of one kind make the same demand, and sound alike in the same cases."""

    # For each outcome, its conditions as bits.
    options: tuple[int, ...]
    # For each outcome, the index of the first that has the same surface forms.
    first_alike: tuple[int, ...]


def typology(
    space: GrammarSpace[C],
    inputs: Sequence[Outcomes[Any, C]],
    most: int,
    report: Callable[[int], None],
) -> Typology:
    """Return the languages of these inputs. `report` is told how many have been found so far.

    Grammars that differ only in structure that is not pronounced give one language.
    """
    grammar = inputs[0].competition.grammar
    search = space.search(grammar)
    # All the inputs of a kind are searched as one.
    kinds: dict[_InputKind, int] = {}
    kind_numbers = [kinds.setdefault(_kind_of(each, search), len(kinds)) for each in inputs]
    first_alike = [kind.first_alike for kind in kinds]
    # A language is known by the index of the outcome that is heard for each kind.
    settings: dict[tuple[int, ...], Setting] = {}
    ranked = set()
    for picks, taken in search.choices([kind.options for kind in kinds]):
        heard = tuple(map(getitem, first_alike, picks))
        if heard not in settings:
            settings[heard] = space.witness(grammar, search, taken)
            if len(settings) > most:
                raise past_limit("the languages go", "max-languages", most)
        if heard not in ranked and search.is_ranked(taken):
            ranked.add(heard)
        report(len(settings))
    ties = [list(map(each.tie, each.possible)) for each in inputs]
    languages = []
    for heard, setting in sorted(settings.items()):
        winners = [own[heard[kind]] for own, kind in zip(ties, kind_numbers, strict=True)]
        languages.append(Language(tuple(winners), setting, is_ranked=heard in ranked))
    texts = tuple(each.competition.text for each in inputs)
    return Typology(texts, languages, space.parameters.name)


def _kind_of(outcomes: Outcomes[Any, C], search: Search[C]) -> _InputKind:
    options = tuple(search.bits(outcomes.conditions(outcome)) for outcome in outcomes.possible)
    return _InputKind(options, _first_alike(outcomes))


def _first_alike(outcomes: Outcomes[Any, Any]) -> tuple[int, ...]:
    """Return, for each outcome, the index of the first that has the same surface forms."""

    def sound_alike(one: Hashable, other: Hashable) -> bool:
        """Say whether two outcomes that list the same forms also agree on those not listed."""
        if one is other or outcomes.tie(one).is_whole:
            return True
        left, right = outcomes.surface(one), outcomes.surface(other)
        return algebra.subtract(left, right).is_empty and algebra.subtract(right, left).is_empty

    heard = outcomes.competition.grammar.notation.heard
    possible = outcomes.possible
    by_listed_forms: dict[tuple[frozenset[str], bool], list[int]] = {}
    firsts = []
    for index, outcome in enumerate(possible):
        tie = outcomes.tie(outcome)
        similar = by_listed_forms.setdefault((frozenset(map(heard, tie.forms)), tie.is_whole), [])
        similar.append(index)
        firsts.append(next(each for each in similar if sound_alike(possible[each], outcome)))
    return tuple(firsts)
