"""In Optimality Theory (Prince and Smolensky 1993), a constraint outweighs all those below it."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from otshell.ot.all_grammars.outcomes import Outcomes
from otshell.ot.all_grammars.ranking_search import Condition, RankingSearch, Strata
from otshell.ot.all_grammars.results import Argument, Claim, Setting
from otshell.ot.all_grammars.search import Search, members
from otshell.ot.grammar import Grammar
from otshell.ot.one_input.competition import Competition

from .parameters import RANKING
from .parts import GrammarSpace

if TYPE_CHECKING:
    from otshell.ot.all_grammars.demands import Demand


class RankingSpace(GrammarSpace[Condition]):
    """This space holds every strict ranking of the constraints."""

    parameters = RANKING

    def outcomes(self, competition: Competition) -> Outcomes[Any, Condition]:
        from otshell.ot.all_grammars.ranked_contenders import RankedContenders

        return RankedContenders.of(competition)

    def search(self, grammar: Grammar) -> RankingSearch:
        return RankingSearch(len(grammar.constraints), grammar.fixed)

    def witness(self, grammar: Grammar, search: Search[Condition], taken: int) -> Setting:
        assert isinstance(search, RankingSearch)
        strata = search.strata(taken) or []
        if grammar.directional:
            strata = _with_directional_apart(strata, grammar.directional)
        titles = grammar.titles
        pools = [", ".join([titles[place] for place in stratum]) for stratum in strata]
        return Setting(" >> ".join(pools), tuple(map(tuple, strata)))

    def necessary(
        self, grammar: Grammar, search: Search[Condition], demands: Sequence["Demand[Condition]"]
    ) -> list[Argument]:
        from otshell.ot.all_grammars.necessity import necessary

        assert isinstance(search, RankingSearch)
        arguments = []
        for condition, (demand, own) in necessary(search, demands).items():
            suffices = own == condition and not demand.leaves_choice
            arguments.append(demand.argument(self.claim(grammar, condition), own, suffices))
        return arguments

    def claim(self, grammar: Grammar, condition: Condition) -> Claim:
        above = tuple(grammar.titles[place] for place in members(condition.above))
        return Claim(above, below=(grammar.titles[condition.below],))


def _with_directional_apart(strata: Strata, directional: list[int]) -> Strata:
    """Give each directional constraint a stratum to itself, since a method holds for a stratum."""
    parted = []
    for stratum in strata:
        counting = [place for place in stratum if place not in directional]
        if counting:
            parted.append(counting)
        parted += [[place] for place in stratum if place in directional]
    return parted
