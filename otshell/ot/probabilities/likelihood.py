"""The likelihood of some data as a function of the weights, with its gradient."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from itertools import compress
from math import exp, fsum
from operator import mul
from typing import NamedTuple

from otshell.kernel.cheapest import Cheapest
from otshell.kernel.lattices import Lattices
from otshell.kernel.sums import Sums

from .candidates import Candidates, CandidateSet, add_to, log_sum
from .fit_results import Prediction

_LEAST_SHOWN = 5e-5


class InputData(NamedTuple):
    """One input, and how often each of some forms was heard for it."""

    input: str
    candidates: Candidates
    frequencies: Mapping[str, float]


class Added(NamedTuple):
    """An input, with the nodes at which its candidates begin, and the parses of each form."""

    data: InputData
    cap: int
    root: int
    form_roots: list[int]

    @property
    def heard_roots(self) -> tuple[int, ...]:
        return tuple(compress(self.form_roots, self.data.frequencies.values()))


class Likelihood:
    def __init__(self, constraint_count: int) -> None:
        self.lattices = Lattices(constraint_count)
        self.inputs: list[Added] = []
        self.least_frequency = float("inf")
        # Like sets of candidates are summed once.
        self._root_of: dict[CandidateSet, int] = {}
        # The log likelihood is the sum of each root's log sum times its amount.
        self._amounts: dict[int, float] = {}

    def add(self, data: InputData, cap: int) -> None:
        parses = [self._root(data.candidates.parses([form], cap)) for form in data.frequencies]
        root = self._root(data.candidates.marked(cap))
        for own, frequency in zip(parses, data.frequencies.values(), strict=True):
            if frequency:
                self._amounts[own] = self._amounts.get(own, 0) + frequency
                self._amounts[root] = self._amounts.get(root, 0) - frequency
                self.least_frequency = min(self.least_frequency, frequency)
        self.inputs.append(Added(data, cap, root, parses))

    def _root(self, candidates: CandidateSet) -> int:
        if candidates not in self._root_of:
            self._root_of[candidates] = add_to(self.lattices, candidates)
        return self._root_of[candidates]

    def at(self, weights: Sequence[float]) -> tuple[float, list[float]] | None:
        """The log likelihood and its gradient, unless the sums diverge."""
        sums = Sums(self.lattices, weights)
        if sums.diverging is not None:
            return None
        value = fsum(map(mul, sums.log_sums(self._amounts), self._amounts.values()))
        return value, [-n for n in sums.expected_marks(self._amounts, self._amounts.values())]

    @cached_property
    def has_hidden_structure(self) -> bool:
        """Whether some datum has parses that differ in their marks."""
        paths = Cheapest(self.lattices, [0] * self.lattices.constraint_count)
        heard = {root for each in self.inputs for root in each.heard_roots}
        return any(len(paths.marks_from(root)) > 1 for root in heard)

    def predictions(self, weights: Sequence[float]) -> Iterator[Prediction]:
        sums = Sums(self.lattices, weights)
        for (word, candidates, frequencies), cap, root, parses in self.inputs:
            total = sum(frequencies.values())
            log_total, *logs = sums.log_sums([root, *parses])
            for (form, frequency), log in zip(frequencies.items(), logs, strict=True):
                yield Prediction(word, form, frequency, frequency / total, exp(log - log_total))
            # Forms that leave out some structure may share candidates, so their shares do not add.
            rest = 1 - exp(log_sum(candidates.parses(frequencies, cap), weights) - log_total)
            if rest >= _LEAST_SHOWN:
                yield Prediction(word, None, 0, 0, rest)
