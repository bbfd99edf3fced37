"""The immutable transducer, and how several are brought to one alphabet."""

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
    from otshell.fst.words.edit_costs import Confusions

_NO_SYMBOLS = Alphabet({})
_NO_PREMISES: frozenset[Hashable] = frozenset()


class Fst:
    """A transducer. It never changes, and two are equal only if they are the same object.

    `automaton` is minimal and deterministic in its labels, which pair classes of `alphabet`.
    """

    __slots__ = ("alphabet", "automaton", "confusions", "premises")

    def __init__(
        self, alphabet: Alphabet, automaton: Automaton, confusions: "Confusions | None" = None
    ) -> None:
        """Takes any automaton over the alphabet, minimises it, and merges the classes it can."""
        automaton = minimize(automaton)
        if not automaton.arc_count and not automaton.is_final(0):
            alphabet = _NO_SYMBOLS
        elif merged := merge_classes(automaton, alphabet.class_count):
            automaton, alphabet = (
                merged[0],
                Alphabet(alphabet.partition.renumbered(merged[1]), alphabet.is_open),
            )
        if automaton.uses_other and not alphabet.is_open:
            alphabet = Alphabet(alphabet.partition, is_open=True)
        self.alphabet: Alphabet = alphabet
        self.automaton: Automaton = automaton
        # As in foma, it is saved with the net, and no operation passes it on.
        self.confusions = confusions
        # What its maker assumed, such as the members of a class. Operations do not pass these on.
        self.premises = _NO_PREMISES

    def assuming(self, premises: Collection[Hashable]) -> "Fst":
        """The same transducer, with these premises as well."""
        if self.premises.issuperset(premises):
            return self
        twin = Fst.__new__(Fst)
        twin.alphabet, twin.automaton = self.alphabet, self.automaton
        twin.confusions, twin.premises = self.confusions, self.premises.union(premises)
        return twin

    @property
    def is_acceptor(self) -> bool:
        return self.automaton.acceptor

    @property
    def is_empty(self) -> bool:
        return not self.automaton.arc_count and not self.automaton.is_final(0)

    @property
    def is_finite(self) -> bool:
        """Whether it has finitely many paths."""
        return is_acyclic(self.automaton)

    @property
    def has_empty_path(self) -> bool:
        return self.automaton.is_final(0)

    @property
    def state_count(self) -> int:
        return self.automaton.state_count

    @property
    def arc_count(self) -> int:
        """As foma counts: an arc for each pair of known symbols, and the unknown as one more."""
        counts = self.automaton.label_counts()
        return sum(count * self._pair_count(label) for label, count in counts.items())

    @property
    def path_count(self) -> int | None:
        """None if there is a cycle. It counts no further than one above kernel.paths.MOST_PATHS."""
        return count_paths(self.automaton, self._pair_count)

    def _pair_count(self, label: int) -> int:
        upper, lower = labels.classes(label)
        uppers, lowers = (
            len(self.alphabet.members[number]) + (number in (EPSILON, OTHER))
            for number in (upper, lower)
        )
        if labels.is_change(label):
            return uppers * (uppers - 1) + (upper == OTHER)
        return uppers if upper == lower else uppers * lowers

    def over(self, finer: Alphabet) -> Automaton:
        """The automaton, relabelled for an alphabet that tells apart at least what its own does."""
        automaton = self.automaton
        if finer is self.alphabet:
            return automaton
        parts = self.alphabet.partition.parts_in(finer.partition, automaton.uses_other)
        return split_classes(automaton, parts, finer.sizes) if parts else automaton


class Named(NamedTuple):
    net: Fst
    name: str = ""


def common_alphabet(nets: Sequence[Fst]) -> Alphabet:
    # The first alphabet keeps its numbers unless a class is split, which spares the largest net.
    distinct = sorted(dict.fromkeys(nets), key=lambda net: -net.automaton.arc_count)
    return join([net.alphabet for net in distinct] or [_NO_SYMBOLS])


def aligned(nets: Sequence[Fst]) -> tuple[Alphabet, list[Automaton]]:
    """One alphabet for all the nets, and each one's automaton over it."""
    alphabet = common_alphabet(nets)
    automata = {net: net.over(alphabet) for net in dict.fromkeys(nets)}
    return alphabet, [automata[net] for net in nets]
