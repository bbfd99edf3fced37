"""Optimality Theory (Prince and Smolensky 1993): a higher constraint outweighs all below it."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from otshell.ot.all_grammars.ranking_search import Condition, RankingSearch
from otshell.ot.all_grammars.results import Argument, Setting
from otshell.ot.all_grammars.search import Search, members
from otshell.ot.grammar import Grammar
from otshell.ot.one_input.competition import Competition

from .parts import Outcomes, Theory

if TYPE_CHECKING:
    from otshell.ot.learners.consistency import Demand


class Ranked(Theory[Condition]):
    def outcomes(self, competition: Competition) -> Outcomes[Any, Condition]:
        from otshell.ot.all_grammars.ranked_contenders import RankedContenders

        return RankedContenders.of(competition)

    def search(self, grammar: Grammar) -> RankingSearch:
        return RankingSearch(len(grammar.constraints), grammar.fixed)

    def witness(self, grammar: Grammar, search: Search[Condition], taken: int) -> Setting:
        assert isinstance(search, RankingSearch)
        strata, titles = search.strata(taken) or [], grammar.titles
        if alone := grammar.directional:
            # A method holds for a whole stratum, so a directional constraint has one to itself.
            parts = [
                [[c for c in s if c not in alone], *[[c] for c in s if c in alone]] for s in strata
            ]
            strata = [part for stratum in parts for part in stratum if part]
        text = " >> ".join([", ".join([titles[c] for c in stratum]) for stratum in strata])
        return Setting(text, tuple(map(tuple, strata)))

    def necessary(
        self, search: Search[Condition], menus: Sequence["Demand[Condition]"]
    ) -> list[Argument]:
        from otshell.ot.all_grammars.necessity import necessary

        assert isinstance(search, RankingSearch)
        return [
            menu.argument(self, condition, own, own == condition and len(menu.options) == 1)
            for condition, (menu, own) in necessary(search, menus).items()
        ]

    def claim(
        self, grammar: Grammar, condition: Condition
    ) -> tuple[tuple[str, ...], tuple[str, ...]]:
        titles = grammar.titles
        return tuple(titles[c] for c in members(condition.above)), (titles[condition.below],)
