"""MaxEnt: as Harmonic Grammar, but each candidate has a probability in proportion to exp(-H)."""

from collections.abc import Sequence

from otshell.ot.one_input.competition import Competition
from otshell.ot.one_input.tableau import Tableau

from .weighted import Weighted


class MaxEnt(Weighted):
    def tableaux(self, competition: Competition, named: Sequence[str]) -> list[Tableau]:
        from otshell.ot.probabilities.likeliest import tableau_with_probabilities

        return [tableau_with_probabilities(competition, named)]
