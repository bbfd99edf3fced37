"""This module defines the immutable transducer, and brings several to one alphabet."""

from collections.abc import Collection, Hashable, Sequence
from typing import TYPE_CHECKING, NamedTuple

from otshell.kernel.automaton import Automaton
from otshell.kernel.classes import merge_classes, split_classes
from otshell.kernel.minimize import minimize
from otshell.kernel.paths import count_paths
from otshell.kernel.reach import is_acyclic

from . import labels
from .alphabet import Alphabet, join
from .labels import EPSILON, OTHER

if TYPE_CHECKING:
    from otshell.fst.words.edit_costs import EditCosts

_NO_SYMBOLS = Alphabet({})
_NO_PREMISES: frozenset[Hashable] = frozenset()


class Fst:
    """An Fst is a transducer that never changes. Two are equal only if they are the same object.

    `automaton` is minimal and deterministic in its labels, which pair classes of `alphabet`.
    """

    __slots__ = ("alphabet", "automaton", "confusions", "premises")

    def __init__(
        self, alphabet: Alphabet, automaton: Automaton, confusions: "EditCosts | None" = None
    ) -> None:
        """Take any automaton over the alphabet, minimise it, and merge the classes it can."""
        automaton = minimize(automaton)
        if not automaton.arc_count and not automaton.is_final(0):
            alphabet = _NO_SYMBOLS
        elif merged := merge_classes(automaton, alphabet.class_count):
            automaton, new_numbers = merged
            alphabet = Alphabet(alphabet.partition.renumbered(new_numbers), alphabet.is_open)
        if automaton.uses_other and not alphabet.is_open:
            alphabet = Alphabet(alphabet.partition, is_open=True)
        self.alphabet: Alphabet = alphabet
        self.automaton: Automaton = automaton
        # As in foma, the edit costs are saved with the net, and no operation passes them on.
        self.confusions = confusions
        # What its maker assumed, such as the members of a class. Operations do not pass these on.
        self.premises = _NO_PREMISES

    def assuming(self, premises: Collection[Hashable]) -> "Fst":
        """Return this transducer with these premises added to its own."""
        if self.premises.issuperset(premises):
            return self
        # The automaton is minimal already, so __init__ is skipped.
        copy = Fst.__new__(Fst)
        copy.alphabet = self.alphabet
        copy.automaton = self.automaton
        copy.confusions = self.confusions
        copy.premises = self.premises.union(premises)
        return copy

    @property
    def is_acceptor(self) -> bool:
        return self.automaton.acceptor

    @property
    def is_empty(self) -> bool:
        return not self.automaton.arc_count and not self.automaton.is_final(0)

    @property
    def is_finite(self) -> bool:
        """Say whether the net has finitely many paths."""
        return is_acyclic(self.automaton)

    @property
    def has_empty_path(self) -> bool:
        return self.automaton.is_final(0)

    @property
    def state_count(self) -> int:
        return self.automaton.state_count

    @property
    def arc_count(self) -> int:
        """Count arcs as foma does: one for each pair of symbols, with the unknown as one symbol."""
        counts = self.automaton.label_counts()
        return sum(count * self._pair_count(label) for label, count in counts.items())

    @property
    def path_count(self) -> int | None:
        """Count the paths, up to one above kernel.paths.MOST_PATHS. A cycle gives None."""
        return count_paths(self.automaton, self._pair_count)

    def _pair_count(self, label: int) -> int:
        """Count the pairs of symbols that a label stands for."""
        upper, lower = labels.classes(label)
        uppers = self._symbol_count(upper)
        if labels.is_change(label):
            changes = uppers * (uppers - 1)
            # The unknown symbol can also change into another unknown one.
            return changes + 1 if upper == OTHER else changes
        if upper == lower:
            return uppers
        return uppers * self._symbol_count(lower)

    def _symbol_count(self, symbol_class: int) -> int:
        """Count the symbols of a class. The empty string and the unknown symbol count as one."""
        known = len(self.alphabet.members[symbol_class])
        return known + 1 if symbol_class in (EPSILON, OTHER) else known

    def over(self, finer: Alphabet) -> Automaton:
        """Return the automaton over an alphabet that tells apart all that the net's own does."""
        automaton = self.automaton
        if finer is self.alphabet:
            return automaton
        parts = self.alphabet.partition.parts_in(finer.partition, automaton.uses_other)
        return split_classes(automaton, parts, finer.sizes) if parts else automaton


class NamedNet(NamedTuple):
    net: Fst
    name: str = ""


def common_alphabet(nets: Sequence[Fst]) -> Alphabet:
    # The first alphabet keeps its numbers unless a class is split, which spares the largest net.
    distinct = sorted(dict.fromkeys(nets), key=lambda net: -net.automaton.arc_count)
    return join([net.alphabet for net in distinct] or [_NO_SYMBOLS])


def aligned(nets: Sequence[Fst]) -> tuple[Alphabet, list[Automaton]]:
    """Return one alphabet for all the nets, and each one's automaton over it."""
    alphabet = common_alphabet(nets)
    automata = {net: net.over(alphabet) for net in dict.fromkeys(nets)}
    return alphabet, [automata[net] for net in nets]
