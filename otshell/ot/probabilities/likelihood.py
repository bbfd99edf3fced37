"""Compute the likelihood of some data as a function of the weights, with its gradient."""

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
    """This is one input, and how often each of some forms was heard for it."""

    input: str
    candidates: Candidates
    frequencies: Mapping[str, float]


class LogLikelihood(NamedTuple):
    value: float
    gradient: list[float]


class AddedInput(NamedTuple):
    """This is an input whose candidates have been added to the lattices."""

    data: InputData
    cap: int
    # The node at which all its candidates begin, and that at which each form's parses do.
    root: int
    form_roots: list[int]

    @property
    def heard_roots(self) -> tuple[int, ...]:
        """Return the roots of the forms whose frequency is not 0."""
        return tuple(compress(self.form_roots, self.data.frequencies.values()))


class Likelihood:
    def __init__(self, constraint_count: int) -> None:
        self.lattices = Lattices(constraint_count)
        self.inputs: list[AddedInput] = []
        self.least_frequency = float("inf")
        # Like sets of candidates are summed once.
        self._root_of: dict[CandidateSet, int] = {}
        # The log likelihood is the sum of each root's log sum times its amount.
        self._amounts: dict[int, float] = {}

    def add(self, data: InputData, cap: int) -> None:
        form_roots = [self._root(data.candidates.parses([form], cap)) for form in data.frequencies]
        root = self._root(data.candidates.marked(cap))
        for form_root, frequency in zip(form_roots, data.frequencies.values(), strict=True):
            if frequency:
                self._amounts[form_root] = self._amounts.get(form_root, 0) + frequency
                self._amounts[root] = self._amounts.get(root, 0) - frequency
                self.least_frequency = min(self.least_frequency, frequency)
        self.inputs.append(AddedInput(data, cap, root, form_roots))

    def _root(self, candidates: CandidateSet) -> int:
        if candidates not in self._root_of:
            self._root_of[candidates] = add_to(self.lattices, candidates)
        return self._root_of[candidates]

    def at(self, weights: Sequence[float]) -> LogLikelihood | None:
        """Return the log likelihood and its gradient, unless the sums diverge."""
        sums = Sums(self.lattices, weights)
        if sums.diverging is not None:
            return None
        roots, amounts = self._amounts.keys(), self._amounts.values()
        value = fsum(map(mul, sums.log_sums(roots), amounts))
        gradient = [-marks for marks in sums.expected_marks(roots, amounts)]
        return LogLikelihood(value, gradient)

    @cached_property
    def has_hidden_structure(self) -> bool:
        """Say whether some datum has parses that differ in their marks."""
        paths = Cheapest(self.lattices, [0] * self.lattices.constraint_count)
        heard = {root for each in self.inputs for root in each.heard_roots}
        return any(len(paths.marks_from(root)) > 1 for root in heard)

    def predictions(self, weights: Sequence[float]) -> Iterator[Prediction]:
        """Yield a prediction for each form of each input, and one for all its other forms."""
        sums = Sums(self.lattices, weights)
        for data, cap, root, form_roots in self.inputs:
            word, candidates, frequencies = data
            total = sum(frequencies.values())
            log_total, *form_logs = sums.log_sums([root, *form_roots])
            for (form, frequency), form_log in zip(frequencies.items(), form_logs, strict=True):
                observed = frequency / total
                predicted = exp(form_log - log_total)
                yield Prediction(word, form, frequency, observed, predicted)
            # Forms that leave out some structure may share candidates, so their shares do not add.
            rest = 1 - exp(log_sum(candidates.parses(frequencies, cap), weights) - log_total)
            if rest >= _LEAST_SHOWN:
                yield Prediction(word, form=None, frequency=0, observed=0, predicted=rest)
