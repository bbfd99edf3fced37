"""Compose a row of nets, in an order that spares the largest.

Composition is associative, path for path. From the left, each small rule would cost a pass over all
that came before. So rules are composed with each other while they stay far smaller than that. They
can blow up where what came before would have held them in, so each such attempt has a budget.
"""

from collections.abc import Callable
from typing import NamedTuple

from otshell.fst.attempts import within
from otshell.fst.net import Fst

# A part waits while the one before it has this many times its arcs, and at least these.
_RATIO, _LEAST_ARCS = 32, 1000
# An attempt may take this many times the states, or the arcs, of the first part.
_BUDGET, _ARCS_PER_STATE = 8, 10
# After one fails, the ratio grows by this.
_CAUTION = 4


class _Part(NamedTuple):
    net: Fst
    factors: list[Fst]


class Cascade:
    def __init__(self, first: Fst, compose: Callable[[Fst, Fst], Fst]) -> None:
        self._compose, self._ratio = compose, _RATIO
        # Each is much smaller than the one before.
        self._parts = [_Part(first, [])]

    def add(self, net: Fst) -> None:
        parts = self._parts
        parts.append(_Part(net, [net]))
        while parts[1:]:
            before, last = (part.net.automaton.arc_count for part in parts[-2:])
            if before >= max(_LEAST_ARCS, self._ratio * max(1, last)):
                break
            self._merge_last()

    def result(self) -> Fst:
        while self._parts[1:]:
            self._merge_last()
        return self._parts[0].net

    def _merge_last(self) -> None:
        parts = self._parts
        before, last = parts[-2:]
        is_regrouped = len(parts) > 2 or len(last.factors) > 1
        if net := (self._attempt if is_regrouped else self._compose)(before.net, last.net):
            parts[-2:] = [_Part(net, before.factors + last.factors if parts[2:] else [])]
            return
        factors = [factor for part in parts[1:] for factor in part.factors]
        del parts[1:]
        self._ratio *= _CAUTION
        for factor in factors:
            self.add(factor)

    def _attempt(self, upper: Fst, lower: Fst) -> Fst | None:
        first = self._parts[0].net.automaton
        budget = _BUDGET * max(first.state_count, first.arc_count // _ARCS_PER_STATE)
        return within(budget, lambda: self._compose(upper, lower))
