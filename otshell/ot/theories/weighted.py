"""In Harmonic Grammar (Legendre, Miyata and Smolensky 1990), the least weighted sum wins."""

from typing import Any

from otshell.ot.all_grammars.inequalities import Clash, Vector, smallest, solve
from otshell.ot.all_grammars.outcomes import Outcomes
from otshell.ot.all_grammars.results import Claim, Setting
from otshell.ot.all_grammars.search import Search
from otshell.ot.grammar import Grammar
from otshell.ot.one_input.competition import Competition

from .parameters import WEIGHTS
from .parts import GrammarSpace


class WeightSpace(GrammarSpace[Vector]):
    """This space holds every way to give the constraints positive weights."""

    parameters = WEIGHTS

    def outcomes(self, competition: Competition) -> Outcomes[Any, Vector]:
        from otshell.ot.all_grammars.weighted_contenders import WeightedContenders

        return WeightedContenders.of(competition)

    def search(self, grammar: Grammar) -> Search[Vector]:
        from otshell.ot.all_grammars.weight_search import WeightSearch

        return WeightSearch(len(grammar.constraints), grammar.fixed)

    def witness(self, grammar: Grammar, search: Search[Vector], taken: int) -> Setting:
        weights = solve(search.conditions_in(taken), len(grammar.constraints))
        assert not isinstance(weights, Clash)
        return _setting(grammar, weights)

    def simplest(self, grammar: Grammar, search: Search[Vector], taken: int) -> Setting:
        known = self.witness(grammar, search, taken).weights
        return _setting(grammar, smallest(search.conditions_in(taken), known))

    def claim(self, grammar: Grammar, condition: Vector) -> Claim:
        above: list[str] = []
        below: list[str] = []
        for title, margin in zip(grammar.titles, condition, strict=True):
            side = above if margin > 0 else below
            side += [title] * abs(margin)
        return Claim(tuple(above), tuple(below))


def _setting(grammar: Grammar, weights: Vector) -> Setting:
    pairs = zip(grammar.titles, weights, strict=True)
    return Setting(", ".join(f"{name} {weight}" for name, weight in pairs), weights=weights)
