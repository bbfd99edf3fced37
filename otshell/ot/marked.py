"""Candidates with their violation marks: what every method works on."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from itertools import count, pairwise
from typing import NamedTuple

from otshell.errors import OtshellError
from otshell.fst import labels
from otshell.fst.alphabet import CLASS_LIMIT, Alphabet, join
from otshell.fst.labels import CHANGED, EPSILON, Side
from otshell.fst.net import Fst, aligned
from otshell.fst.operations import algebra
from otshell.fst.operations.marks import MARK, MARK_SYMBOL
from otshell.kernel.automaton import Automaton, from_arcs
from otshell.kernel.classes import split_classes
from otshell.kernel.difference import subtract
from otshell.kernel.marking import insert_marks
from otshell.kernel.minimize import minimize
from otshell.kernel.paths import shortest_paths
from otshell.kernel.product import intersect
from otshell.kernel.reach import is_acyclic, trim
from otshell.kernel.relabel import relabel
from otshell.kernel.tight import MOST_COST, keep_cheapest

from .constraints import Marker

NO_CAP, _FIRST_CAP = 1 << 30, 4

# Constraints, by their place among those that have marked the candidates.
Columns = Collection[int]
# For each constraint, a tuple that is less for the better candidate.
Profile = tuple[tuple[int, ...], ...]
# The label under which each label is seen, or 0 if it is not.
View = dict[int, int]


def too_many_digits() -> OtshellError:
    message = "the weights have too many digits to be added exactly"
    return OtshellError(message, hint="round them, so that they span fewer powers of ten")


class Marked(NamedTuple):
    """The marks of constraint i are arcs that read nothing and write class_count + i.

    The automaton is deterministic and has no dead state. In the alphabet, * has a class to itself.
    """

    alphabet: Alphabet
    automaton: Automaton
    constraint_count: int

    @classmethod
    def of(cls, candidates: Fst, markers: Sequence[Marker] = (), cap: int = NO_CAP) -> "Marked":
        nets = [net for marker in markers for net in marker.nets]
        alphabet, (automaton, _, *automata) = aligned([candidates, MARK, *nets])
        return cls(alphabet, automaton, 0).marked_by(
            markers, dict(zip(nets, automata, strict=True)), cap
        )

    def marked_by(
        self, markers: Sequence[Marker], automata: Mapping[Fst, Automaton], cap: int
    ) -> "Marked":
        """With a column more for each. `automata` has their nets over its own alphabet.

        No place gets more than `cap` marks from a gradient constraint.
        """
        if self.constraint_count + len(markers) > CHANGED - CLASS_LIMIT:
            raise OtshellError(f"a grammar can have at most {CHANGED - CLASS_LIMIT} constraints")
        automaton, first = self.automaton, self.alphabet.class_count
        star = self.star
        for column, marker in enumerate(markers, self.constraint_count):
            # The later mark of a pair is inserted last, and so stands first where both are.
            for own, net in zip(
                [column + 1, column][-len(marker.nets) :], marker.nets, strict=True
            ):
                automaton = minimize(
                    insert_marks(automaton, automata[net], star, first + own, first)
                )
            if marker.earlier:
                from otshell.kernel.pairs import count_pairs

                mark, earlier = self.mark_labels([column, column + 1])
                automaton = minimize(count_pairs(automaton, earlier, mark, mark, cap))
        return Marked(self.alphabet, automaton, self.constraint_count + len(markers))

    def reaches(self, cap: int, markers: Sequence[Marker]) -> bool:
        """Whether a gradient constraint has `cap` marks in one place, and so perhaps too few."""
        return cap != NO_CAP and not self.reaching(cap, markers).is_empty

    def reaching(self, cap: int, markers: Sequence[Marker]) -> "Marked":
        """The paths on which one does."""
        marks = self.mark_labels(column for column, m in enumerate(markers) if m.earlier)
        letters = list(self.automaton.label_counts())
        arcs = [(state, letter, state) for state in (0, 1) for letter in letters]
        for index, mark in enumerate(marks):
            run = [0, *range(2 + index * cap, 1 + (index + 1) * cap), 1]
            arcs += [(source, mark, target) for source, target in pairwise(run)]
        runs = minimize(from_arcs(2 + len(marks) * cap, arcs, [1]))
        return self._replace(automaton=trim(intersect(self.automaton, runs)))

    def caps(self, markers: Sequence[Marker]) -> Iterator[int]:
        """The caps to try, until the best of these candidates do not reach one."""
        if any(marker.earlier for marker in markers) and not is_acyclic(self.automaton):
            yield from (_FIRST_CAP << doublings for doublings in count())
        yield NO_CAP

    @property
    def columns(self) -> range:
        return range(self.constraint_count)

    @property
    def is_empty(self) -> bool:
        return not self.automaton.arc_count and not self.automaton.is_final(0)

    @property
    def star(self) -> int:
        """The class of the symbol *."""
        number = self.alphabet.find(MARK_SYMBOL)
        assert number
        return number

    @property
    def neutral_mark(self) -> int:
        """The label of a mark in `positions`. It is no symbol, so an input may hold a *."""
        return labels.copy(self.alphabet.class_count)

    def mark_labels(self, columns: Iterable[int]) -> list[int]:
        return [labels.pair(EPSILON, self.alphabet.class_count + column) for column in columns]

    def _view(self, side: Side, columns: Columns, mark: int) -> View:
        view = {x: labels.copy(labels.classes(x)[side]) for x in self.automaton.label_counts()}
        view |= dict.fromkeys(self.mark_labels(self.columns), 0)
        return view | dict.fromkeys(self.mark_labels(columns), mark)

    def positions(self, columns: Columns) -> View:
        """Sees a path as its input, with marks between the symbols: b e * b o * p."""
        return self._view(Side.UPPER, columns, self.neutral_mark)

    def starred(self, columns: Columns) -> View:
        """Sees a path as its candidate, with a * for each mark."""
        return self._view(Side.LOWER, columns, labels.copy(self.star))

    def seen(self, view: View) -> Automaton:
        return minimize(relabel(self.automaton, lambda label: [view[label]]))

    def without(self, view: View, removed: Automaton) -> "Marked":
        return self._replace(automaton=trim(subtract(self.automaton, removed, view)))

    def minus(self, other: "Marked") -> "Marked":
        return self._replace(automaton=trim(subtract(self.automaton, other.automaton)))

    def cheapest(self, columns: Columns, costs: Sequence[int] = ()) -> "Marked":
        """The paths whose marks cost least. They are winners only if all have the same input."""
        bounded = [min(cost, MOST_COST) for cost in costs] or [1] * len(columns)
        kept = keep_cheapest(self.automaton, self.mark_labels(columns), bounded)
        if kept is None:
            raise too_many_digits()
        return self._replace(automaton=kept)

    def having(self, column: int) -> "Marked":
        """The paths with at least one mark of that constraint."""
        view = dict.fromkeys(self.automaton.label_counts(), 0)
        view[self.mark_labels([column])[0]] = self.neutral_mark
        return self.without(view, from_arcs(1, [], [0]))

    def refined(self, *others: Alphabet) -> "Marked":
        """The same paths, over an alphabet that also tells apart what the others do."""
        finer = join([self.alphabet, *others])
        return self if finer.partition.is_same(self.alphabet.partition) else self.over(finer)

    def over(self, finer: Alphabet) -> "Marked":
        if finer is self.alphabet:
            return self
        parts = self.alphabet.partition.parts_in(finer.partition, True)
        parts = parts or [[number] for number in range(self.alphabet.class_count)]
        parts += [[finer.class_count + column] for column in self.columns]
        automaton = split_classes(self.automaton, parts, finer.sizes)
        return Marked(finer, automaton, self.constraint_count)

    def outside(self, side: Side, language: Fst) -> "Marked":
        """The paths whose input, or whose candidate, is not in the language."""
        finer = self.refined(language.alphabet)
        return finer.without(finer._view(side, (), 0), language.over(finer.alphabet))

    def within(self, side: Side, language: Fst) -> "Marked":
        return self.outside(side, algebra.complement(language))

    def _rewritten(self, image: Callable[[int], int]) -> Fst:
        return Fst(self.alphabet, relabel(self.automaton, lambda label: [image(label)]))

    def erased(self) -> Fst:
        marks = set(self.mark_labels(self.columns))
        return self._rewritten(lambda label: 0 if label in marks else label)

    def unmarked(self) -> "Marked":
        marks = set(self.mark_labels(self.columns))
        bare = relabel(self.automaton, lambda label: [0 if label in marks else label])
        return Marked(self.alphabet, minimize(bare), 0)

    def shortest(self) -> "Marked":
        """One of the shortest paths alone."""
        path = next(shortest_paths(self.automaton))
        arcs = [(state, label, state + 1) for state, label in enumerate(path)]
        return self._replace(automaton=from_arcs(len(path) + 1, arcs, [len(path)]))

    def with_stars(self) -> Fst:
        marks = set(self.mark_labels(self.columns))
        star = labels.pair(EPSILON, self.star)
        return self._rewritten(lambda label: star if label in marks else label)

    def candidates(self) -> Fst:
        return Fst(self.alphabet, self.seen(self.starred(())))

    def example(self) -> tuple[tuple[str, ...], tuple[int, ...]]:
        """A shortest candidate, and its marks from each constraint."""
        path = next(shortest_paths(self.automaton))
        written = [labels.classes(label)[Side.LOWER] for label in path]
        word = self.alphabet.example(n for n in written if n < self.alphabet.class_count)
        return word, tuple(map(path.count, self.mark_labels(self.columns)))
