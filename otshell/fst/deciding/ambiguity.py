"""Find the inputs with more than one path. Unlike functionality, this depends on the alignment."""

from otshell.fst.labels import Side
from otshell.fst.net import Fst
from otshell.fst.operations import algebra
from otshell.kernel.ambiguity import ambiguous_inputs


def ambiguous_domain(net: Fst) -> Fst:
    return Fst(net.alphabet, ambiguous_inputs(net.automaton, net.alphabet.sizes))


def ambiguous_part(net: Fst) -> Fst:
    return algebra.compose(ambiguous_domain(net), net)


def unambiguous_part(net: Fst) -> Fst:
    return algebra.reject(net, Side.UPPER, ambiguous_domain(net), Side.UPPER)
