"""Give what a net is made of, its symbols or its labels, as a net."""

from otshell.fst.net import Fst
from otshell.kernel.automaton import from_arcs

from . import algebra


def symbols(net: Fst) -> Fst:
    """Return each symbol that the net knows, and the unknown ones too if it has arcs on them."""
    known = algebra.any_of(net.alphabet.class_of)
    return algebra.union(known, algebra.ANY_SYMBOL) if net.automaton.uses_other else known


def pairs(net: Fst) -> Fst:
    """Return a net with a path of one arc for each label of this net."""
    arcs = [(0, label, 1) for label in net.automaton.label_counts()]
    return Fst(net.alphabet, from_arcs(2, arcs, [1]))
