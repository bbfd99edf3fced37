"""Harmonic Grammar (Legendre, Miyata and Smolensky 1990): the least weighted sum of marks wins."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any

from otshell.errors import OtshellError
from otshell.ot.all_grammars.inequalities import Clash, Vector, smallest, solve
from otshell.ot.all_grammars.results import Setting
from otshell.ot.all_grammars.search import Search
from otshell.ot.grammar import Grammar, Stratum
from otshell.ot.methods import Method
from otshell.ot.one_input.competition import Competition
from otshell.ot.one_input.rows import make_tableau
from otshell.ot.one_input.tableau import Tableau
from otshell.ot.one_input.weighted_rows import losers_by_weight

from .parts import Outcomes, Theory


class Weighted(Theory[Vector]):
    setting = "weights"
    is_weighted = True

    def __init__(self, weights: Mapping[str, Decimal]) -> None:
        self._weights = weights

    def arranged(self, grammar: Grammar) -> Grammar:
        for stratum in grammar.strata:
            if stratum.method != Method():
                hint = "weights multiply exact counts; leave the method out, or use `theory ot`"
                message = (
                    f"{stratum.name} cannot be weighted and also evaluated by {stratum.method}"
                )
                raise OtshellError(message, hint=hint)
        if not grammar.constraints:
            raise OtshellError("there are no constraints to weigh", hint="name them with `weights`")
        weights = tuple(self._weights.get(constraint.name) for constraint in grammar.constraints)
        return grammar._replace(
            strata=(Stratum(tuple(grammar.constraints), Method(), None, weights),)
        )

    def tableaux(self, competition: Competition, named: Sequence[str]) -> list[Tableau]:
        return [make_tableau(competition, named, losers_by_weight)]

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

    def claim(self, grammar: Grammar, condition: Vector) -> tuple[tuple[str, ...], tuple[str, ...]]:
        above, below = (
            tuple(
                t for t, n in zip(grammar.titles, condition, strict=True) for _ in range(sign * n)
            )
            for sign in (1, -1)
        )
        return above, below


def _setting(grammar: Grammar, weights: Vector) -> Setting:
    pairs = zip(grammar.titles, weights, strict=True)
    return Setting(", ".join(f"{name} {weight}" for name, weight in pairs), weights=weights)
