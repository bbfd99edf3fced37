"""A distribution gives the probabilities of an input's candidates (Goldwater and Johnson 2003)."""

from math import exp

from otshell.kernel.lattices import Lattices
from otshell.kernel.sums import Sums
from otshell.ot.marked import NO_CAP, Marked

from .candidates import add_to, log_sum
from .counted_candidates import CountedCandidates
from .divergence import divergence

# Gradient counts are capped. The cap rises until those that reach it have at most this probability.
NEGLIGIBLE = 1e-8
# A sum that diverges under one cap may converge under a higher, so some are tried.
LAST_DIVERGING_CAP = 16


class Distribution:
    def __init__(self, counted: CountedCandidates) -> None:
        self.counted = counted
        self.weights = list(map(float, counted.stratum.known_weights))
        for cap in counted.caps():
            self.cap = cap
            self.marked = counted.marked(cap)
            self.lattices = Lattices(len(self.weights))
            root = add_to(self.lattices, self.marked)
            self.sums = Sums(self.lattices, self.weights)
            if self.sums.diverging is None:
                self._log_total = self.sums.log_sums([root])[0]
                doubtful = counted.doubtful(cap)
                if doubtful is None or self.of(doubtful) < NEGLIGIBLE:
                    return
            elif cap == NO_CAP or cap >= LAST_DIVERGING_CAP:
                names = [constraint.name for constraint in counted.stratum.constraints]
                raise divergence(self.lattices, self.weights, names, counted.competition.text)

    def of(self, some: Marked) -> float:
        """Return the probability of a part of `marked`."""
        return 0.0 if some.is_empty else exp(log_sum(some, self.weights) - self._log_total)

    def of_form(self, form: str) -> float:
        return self.of(self.counted.parses([form], self.cap))
