"""These commands replace nets on the stack by the result of an operation."""

from collections.abc import Callable
from functools import partial, reduce

from otshell.commands.common import stack_operations
from otshell.commands.common.stack_operations import ALL_NETS
from otshell.fst.labels import Side
from otshell.fst.net import Fst
from otshell.fst.operations import algebra, net_parts, sigma

operation = partial(stack_operations.operation, __name__)


def _in_turn(function: Callable[[Fst, Fst], Fst]) -> Callable[..., Fst]:
    """Return a function of any number of nets, which folds this one over them."""
    return lambda *nets: reduce(function, nets)


def _unchanged(net: Fst) -> Fst:
    return net


# fmt: off
operation("compo.se [ne.t]", algebra.compose, "Compose all the nets, from the top down.",
          "b:c", "a:b", operands=ALL_NETS)
operation("conc.atenate [ne.t]", algebra.concatenate, "Join all the nets, from the top down.",
          "a", "b", operands=ALL_NETS)
operation("uni.on [ne.t]", algebra.union, "Unite all the nets.", "a", "b", operands=ALL_NETS)
operation("intersect [ne.t]", _in_turn(algebra.intersect), "Intersect all the nets.",
          "a | b", "b | c", operands=ALL_NETS)
operation("shu.ffle [ne.t]", _in_turn(algebra.shuffle), "Shuffle all the nets.",
          "a", "b", operands=ALL_NETS)
operation("cross.product [ne.t]", algebra.cross, "Pair the top language with the one below it.",
          "a", "b", operands=2, needs_languages=True)
operation("ignor.e [ne.t]", algebra.ignore, "Let the second net intrude anywhere in the top one.",
          "x", "a", operands=2)
operation("neg.ate [ne.t]", algebra.complement, "Take the complement of the top language.",
          "$a", needs_languages=True)
operation("inv.ert [ne.t]", algebra.invert, "Exchange the sides of the top net.", "a:b")
operation("rev.erse [ne.t]", algebra.reverse, "Reverse the top net.", "a b")
operation("upper-side [ne.t]", partial(algebra.project, side=Side.UPPER),
          "Keep the upper side of the top net.", "a:b")
operation("lower-side [ne.t]", partial(algebra.project, side=Side.LOWER),
          "Keep the lower side of the top net.", "a:b")
operation("ze.ro-plus [ne.t]", algebra.star, "Repeat the top net zero or more times.", "a")
operation("on.e-plus [ne.t]", algebra.plus, "Repeat the top net one or more times.", "a")
operation("compa.ct sig.ma", sigma.compact, "Forget the symbols that behave as any other does.",
          "a | ?")
operation("close si.gma", sigma.close, "Drop the arcs on unknown symbols.", "a ?")
operation("sigma net", net_parts.symbols, "Make the language of the top net's symbols.", "a:b c")
operation("label net", net_parts.pairs, "Make the net of the top net's labels.", "a:b c")
operation("min.imize [ne.t]", _unchanged, "Change nothing: every net is minimal.", "a")
operation("det.erminize [ne.t]", _unchanged, "Change nothing: every net is deterministic.", "a")
operation("pru.ne [ne.t]", _unchanged, "Change nothing: no net has a useless state.", "a")
operation("compl.ete [ne.t]", _unchanged, "Change nothing: no net keeps a dead state.", "a")
operation("sort [ne.t], sort in, sort out", _unchanged, "Change nothing: arcs are always sorted.",
          "a")
# fmt: on
