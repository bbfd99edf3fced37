"""Factorial typology: the ways to take a contender for each input that one ranking can give."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from otshell.errors import past_limit
from otshell.fst import algebra
from otshell.ot.one_input.rows import MOST_TIED_FORMS

from .conditions import Conditions, Profile, Strata
from .contenders import Contenders


class Language(NamedTuple):
    # For each input, a contender that has the winning surface forms.
    winners: list[Profile]
    strata: Strata


def languages(
    inputs: Sequence[Contenders], most: int, report: Callable[[int], None]
) -> list[Language]:
    """Rankings that differ only in structure that is not pronounced give one language.

    `report` is told how many have been found so far.
    """
    conditions = Conditions(len(inputs[0].competition.grammar.constraints))
    menus = [
        [conditions.bits(each.conditions(profile)) for profile in each.profiles] for each in inputs
    ]
    firsts = [_first_alike(each) for each in inputs]
    found: dict[tuple[int, ...], Strata] = {}
    for picks, taken in conditions.choices(menus):
        heard = tuple(map(list.__getitem__, firsts, picks))
        if heard not in found:
            found[heard] = conditions.strata(taken) or []
            if len(found) > most:
                raise past_limit("the languages go", "max-languages", most)
        report(len(found))
    profiles = [each.profiles for each in inputs]
    return [Language([*map(list.__getitem__, profiles, key)], found[key]) for key in sorted(found)]


def _first_alike(contenders: Contenders) -> list[int]:
    """For each contender, the index of the first that has the same surface forms."""

    def sound_alike(one: Profile, other: Profile) -> bool:
        if one is other or len(contenders.forms(one)) < MOST_TIED_FORMS:
            return True
        left, right = contenders.surface(one), contenders.surface(other)
        return algebra.subtract(left, right).is_empty and algebra.subtract(right, left).is_empty

    profiles, firsts = contenders.profiles, []
    listing: dict[frozenset[str], list[int]] = {}
    for index, profile in enumerate(profiles):
        earlier = listing.setdefault(frozenset(contenders.forms(profile)), [])
        earlier.append(index)
        firsts.append(next(n for n in earlier if sound_alike(profiles[n], profile)))
    return firsts
