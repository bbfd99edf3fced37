"""What a likelihood needs to know of one input's candidates, whether GEN or a table gives them."""

from collections.abc import Collection, Iterator, Sequence
from typing import Protocol

from otshell.kernel.lattices import Lattices
from otshell.kernel.sums import Sums
from otshell.ot.listed import ListedRow
from otshell.ot.marked import NO_CAP, Marked

# The paths of a lattice, or the counts of each candidate.
CandidateSet = Marked | tuple[tuple[int, ...], ...]


class Candidates(Protocol):
    """Under a cap, a gradient constraint gives at most so many marks in one place."""

    def caps(self) -> Iterator[int]:
        """The caps to try, from the lowest."""

    def marked(self, cap: int) -> CandidateSet:
        """All the candidates, each once."""

    def parses(self, forms: Collection[str], cap: int) -> CandidateSet:
        """The candidates that have any of these forms, each once."""

    def doubtful(self, cap: int) -> Marked | None:
        """The candidates whose gradient counts may be too low."""


class ListedCandidates:
    """An input's rows in a table. They are what the table's GEN gives, and far quicker to read."""

    def __init__(self, rows: Sequence[ListedRow], columns: Sequence[int]) -> None:
        """Rows that differ only outside these columns are still two candidates."""
        self.by_form: dict[str, list[tuple[int, ...]]] = {}
        for form, counts in dict.fromkeys((row.form, row.counts) for row in rows):
            self.by_form.setdefault(form, []).append(tuple(map(counts.__getitem__, columns)))

    def caps(self) -> Iterator[int]:
        yield NO_CAP

    def marked(self, cap: int) -> CandidateSet:
        return self.parses(self.by_form, cap)

    def parses(self, forms: Collection[str], cap: int) -> CandidateSet:
        return tuple([counts for form in forms for counts in self.by_form[form]])

    def doubtful(self, cap: int) -> None:
        return None


def add_to(lattices: Lattices, candidates: CandidateSet) -> int:
    """Returns the node at which these candidates begin."""
    if not isinstance(candidates, Marked):
        return lattices.add_listed(candidates)
    alphabet = candidates.alphabet
    sizes = [len(members) for members in alphabet.members]
    return lattices.add(candidates.automaton, alphabet.class_count, sizes)


def log_sum(candidates: CandidateSet, weights: Sequence[float]) -> float:
    """The logarithm of the sum of exp(-H) over these candidates."""
    lattices = Lattices(len(weights))
    root = add_to(lattices, candidates)
    return Sums(lattices, weights).log_sums([root])[0]
