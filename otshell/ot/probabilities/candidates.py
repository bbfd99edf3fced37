"""A likelihood needs the same things of an input's candidates, whether from GEN or a table."""

from collections.abc import Collection, Iterator, Sequence
from typing import Protocol

from otshell.kernel.lattices import Lattices
from otshell.kernel.sums import Sums
from otshell.ot.listed import ListedRow
from otshell.ot.marked import NO_CAP, Marked

# The paths of a lattice, or the counts of each candidate.
CandidateSet = Marked | tuple[tuple[int, ...], ...]


class Candidates(Protocol):
    """These are one input's candidates, with their marks under any cap.

    Under a cap, a gradient constraint gives at most so many marks in one place.
    """

    def caps(self) -> Iterator[int]:
        """Yield the caps to try, from the lowest."""

    def marked(self, cap: int) -> CandidateSet:
        """Return all the candidates, each once."""

    def parses(self, forms: Collection[str], cap: int) -> CandidateSet:
        """Return the candidates that have any of these forms, each once."""

    def doubtful(self, cap: int) -> Marked | None:
        """Return the candidates whose gradient counts may be too low, if there are any."""


class ListedCandidates:
    """These are an input's rows in a table: what the table's GEN gives, but far quicker to read."""

    def __init__(self, rows: Sequence[ListedRow], columns: Sequence[int]) -> None:
        self.by_form: dict[str, list[tuple[int, ...]]] = {}
        # Rows that differ only outside these columns are still two candidates.
        for form, counts in dict.fromkeys((row.form, row.counts) for row in rows):
            own = tuple([counts[column] for column in columns])
            self.by_form.setdefault(form, []).append(own)

    def caps(self) -> Iterator[int]:
        yield NO_CAP

    def marked(self, cap: int) -> CandidateSet:
        return self.parses(self.by_form, cap)

    def parses(self, forms: Collection[str], cap: int) -> CandidateSet:
        return tuple([counts for form in forms for counts in self.by_form[form]])

    def doubtful(self, cap: int) -> None:
        return None


def add_to(lattices: Lattices, candidates: CandidateSet) -> int:
    """Add the candidates to the lattices, and return the node at which they begin."""
    if not isinstance(candidates, Marked):
        return lattices.add_listed(candidates)
    alphabet = candidates.alphabet
    sizes = [len(members) for members in alphabet.members]
    return lattices.add(candidates.automaton, alphabet.class_count, sizes)


def log_sum(candidates: CandidateSet, weights: Sequence[float]) -> float:
    """Return the logarithm of the sum of exp(-H) over these candidates."""
    lattices = Lattices(len(weights))
    root = add_to(lattices, candidates)
    return Sums(lattices, weights).log_sums([root])[0]
