"""Compose a row of nets, in an order that spares the largest.

Composition is associative, path for path. From the left, each small rule would cost a pass over all
that came before. So rules are composed with each other while they stay far smaller than that. They
can blow up where what came before would have held them in, so each such attempt has a budget.
"""

from collections.abc import Callable
from typing import NamedTuple

from otshell.fst.attempts import within_budget
from otshell.fst.net import Fst

# A part waits while the one before it has this many times its arcs, and at least these.
_RATIO = 32
_LEAST_ARCS = 1000
# An attempt may take this many times the states, or the arcs, of the first part.
_BUDGET = 8
_ARCS_PER_STATE = 10
# After an attempt fails, the ratio grows by this.
_CAUTION = 4


class _Part(NamedTuple):
    """A part is the composition of some factors, which are kept in case it must be undone."""

    net: Fst
    factors: list[Fst]


class Cascade:
    """A cascade takes nets one at a time, and gives their composition."""

    def __init__(self, first: Fst, compose: Callable[[Fst, Fst], Fst]) -> None:
        self._compose = compose
        self._ratio = _RATIO
        # Each part is much smaller than the one before. The first is never undone.
        self._parts = [_Part(first, [])]

    def add(self, net: Fst) -> None:
        self._parts.append(_Part(net, [net]))
        while len(self._parts) > 1 and not self._last_can_wait():
            self._merge_last()

    def result(self) -> Fst:
        while len(self._parts) > 1:
            self._merge_last()
        return self._parts[0].net

    def _last_can_wait(self) -> bool:
        before, last = self._parts[-2:]
        last_arcs = max(1, last.net.automaton.arc_count)
        return before.net.automaton.arc_count >= max(_LEAST_ARCS, self._ratio * last_arcs)

    def _merge_last(self) -> None:
        """Compose the last two parts, or regroup the factors if that goes over the budget."""
        before, last = self._parts[-2:]
        joins_first = len(self._parts) == 2
        net: Fst | None
        if joins_first and len(last.factors) == 1:
            # Composing from the left would take this step too, so it has no budget.
            net = self._compose(before.net, last.net)
        else:
            net = self._attempt(before.net, last.net)
        if net is None:
            self._regroup()
        else:
            factors = [] if joins_first else before.factors + last.factors
            self._parts[-2:] = [_Part(net, factors)]

    def _regroup(self) -> None:
        """Undo every part but the first, and add their factors again with more caution."""
        factors = [factor for part in self._parts[1:] for factor in part.factors]
        del self._parts[1:]
        self._ratio *= _CAUTION
        for factor in factors:
            self.add(factor)

    def _attempt(self, upper: Fst, lower: Fst) -> Fst | None:
        first = self._parts[0].net.automaton
        budget = _BUDGET * max(first.state_count, first.arc_count // _ARCS_PER_STATE)
        return within_budget(budget, lambda: self._compose(upper, lower))
