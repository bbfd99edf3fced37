"""What a net is made of, as nets."""

from otshell.fst.net import Fst
from otshell.kernel.automaton import from_arcs

from . import algebra


def symbols(net: Fst) -> Fst:
    """Each symbol that the net knows, and if it has arcs on unknown ones, those too."""
    known = algebra.strings([symbol] for symbol in net.alphabet.class_of)
    return algebra.union(known, algebra.ANY_SYMBOL) if net.automaton.uses_other else known


def pairs(net: Fst) -> Fst:
    """Each label of the net, as a path of one arc."""
    arcs = [(0, label, 1) for label in net.automaton.label_counts()]
    return Fst(net.alphabet, from_arcs(2, arcs, [1]))
