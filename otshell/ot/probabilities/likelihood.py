"""The likelihood of some data as a function of the weights, with its gradient."""

from collections.abc import Iterator, Mapping, Sequence
from math import exp, fsum
from operator import mul
from typing import NamedTuple

from otshell.kernel.lattices import Lattices
from otshell.kernel.sums import Sums

from .results import Prediction

_LEAST_SHOWN = 5e-5


class Form(NamedTuple):
    text: str
    frequency: float
    # The node at which its candidates begin.
    root: int


class Likelihood:
    def __init__(self, constraint_count: int) -> None:
        self.lattices = Lattices(constraint_count)
        self._inputs: list[tuple[str, int, Sequence[Form]]] = []
        # The log likelihood is the sum of each root's log sum times its amount.
        self._amounts: dict[int, float] = {}
        self.least_frequency = float("inf")

    def add(self, word: str, root: int, forms: Sequence[Form]) -> None:
        self._inputs.append((word, root, forms))
        for form in forms:
            if form.frequency:
                self._amounts[form.root] = self._amounts.get(form.root, 0) + form.frequency
                self._amounts[root] = self._amounts.get(root, 0) - form.frequency
                self.least_frequency = min(self.least_frequency, form.frequency)

    def at(self, weights: Sequence[float]) -> tuple[float, list[float]] | None:
        """The log likelihood and its gradient, unless the sums diverge."""
        sums = Sums(self.lattices, weights)
        if sums.diverging is not None:
            return None
        value = fsum(map(mul, sums.log_sums(self._amounts), self._amounts.values()))
        return value, [-n for n in sums.expected_marks(self._amounts, self._amounts.values())]

    def has_hidden_structure(self, weights: Sequence[float]) -> bool:
        """If a datum's parses all have the same marks, those do not move with the weights."""
        roots = [form.root for _, _, forms in self._inputs for form in forms if form.frequency]
        moved = [weight + 1 / (2 + n) ** 0.5 for n, weight in enumerate(weights)]
        before, after = (
            Sums(self.lattices, each).expected_marks(roots, [1] * len(roots))
            for each in (weights, moved)
        )
        return any(abs(x - y) > 1e-9 * (1 + x) for x, y in zip(before, after, strict=True))

    def predictions(self, weights: Sequence[float]) -> Iterator[Prediction]:
        sums = Sums(self.lattices, weights)
        for word, root, forms in self._inputs:
            total = sum(form.frequency for form in forms)
            log_total, *logs = sums.log_sums([root, *[form.root for form in forms]])
            shares = [exp(log - log_total) for log in logs]
            for (text, frequency, _), share in zip(forms, shares, strict=True):
                yield Prediction(word, text, frequency, frequency / total, share)
            if 1 - sum(shares) >= _LEAST_SHOWN:
                yield Prediction(word, None, 0, 0, 1 - sum(shares))


def listed_likelihood(
    constraint_count: int, tableaux: Mapping[str, Sequence[tuple[str, tuple[int, ...], float]]]
) -> Likelihood:
    """From each input's forms, with their counts and frequencies. Like sets are summed once."""
    likelihood = Likelihood(constraint_count)
    roots: dict[tuple[tuple[int, ...], ...], int] = {}

    def root_of(profiles: tuple[tuple[int, ...], ...]) -> int:
        if profiles not in roots:
            roots[profiles] = likelihood.lattices.add_listed(profiles)
        return roots[profiles]

    for word, rows in tableaux.items():
        parses: dict[str, dict[tuple[int, ...], None]] = {}
        frequencies: dict[str, float] = {}
        for form, counts, frequency in rows:
            parses.setdefault(form, {})[counts] = None
            frequencies[form] = frequencies.get(form, 0) + frequency
        forms = [Form(form, frequencies[form], root_of(tuple(own))) for form, own in parses.items()]
        likelihood.add(word, root_of(tuple(c for own in parses.values() for c in own)), forms)
    return likelihood
