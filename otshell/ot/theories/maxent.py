"""In MaxEnt, each candidate has a probability in proportion to exp(-H)."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from otshell.ot.one_input.competition import Competition
from otshell.ot.one_input.tableau import Tableau

from .parts import Probabilities

if TYPE_CHECKING:
    from random import Random


class MaxEntProbabilities(Probabilities):
    def tableau(self, competition: Competition, named: Sequence[str]) -> Tableau:
        from otshell.ot.probabilities.likeliest import tableau_with_probabilities

        return tableau_with_probabilities(competition, named)

    def draws(self, competition: Competition, random: "Random") -> Iterator[str]:
        from otshell.ot.probabilities.counted_candidates import CountedCandidates
        from otshell.ot.probabilities.distribution import Distribution
        from otshell.ot.probabilities.sampling import draws

        return draws(Distribution(CountedCandidates(competition)), random)
