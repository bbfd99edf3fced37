"""Find the inputs that a transducer can change, however its arcs are aligned: foma's _notid.

Each path is followed with its *lag*: what one side has spelt and the other has yet to. A lag that
the rest of no path can make up is a change. The set need not be regular if lags have no bound.
The cost grows with the number of pairs of a state and a lag, which can be exponential.
"""

from typing import NamedTuple

from otshell.errors import OtshellError
from otshell.fst import labels
from otshell.fst.alphabet import Alphabet
from otshell.fst.labels import EPSILON, OTHER, Side
from otshell.fst.net import Fst
from otshell.kernel.automaton import Automaton, from_arcs
from otshell.kernel.budget import require_room

# An arc has its upper and lower class, whether it copies an unknown symbol, and its target.
_Arc = tuple[tuple[int, int], bool, int]


class _Lag(NamedTuple):
    """A lag is what the side that is behind has yet to spell. None stands for sides that differ."""

    behind: Side
    owed: tuple[int, ...]


_LEVEL = _Lag(Side.LOWER, ())


def changed_inputs(net: Fst) -> Fst:
    """Return the inputs that have an output other than themselves."""
    alphabet = Alphabet.of(net.alphabet.class_of)
    graph = _Graph(net.over(alphabet))
    nodes: list[tuple[int, _Lag | None]] = [(0, _LEVEL)]
    numbers = {nodes[0]: 0}
    arcs = []
    for source, (state, lag) in enumerate(nodes):
        require_room(len(nodes))
        for pair, copies_unknown, target in graph.arcs_from[state]:
            onward = _lag_after(lag, pair, copies_unknown)
            if onward is not None and not graph.may_make_up(target, onward):
                onward = None
            node = (target, onward)
            if node not in numbers:
                numbers[node] = len(nodes)
                nodes.append(node)
            arcs.append((source, labels.copy(pair[Side.UPPER]), numbers[node]))
    changed = [
        number
        for number, (state, lag) in enumerate(nodes)
        if state in graph.finals and lag != _LEVEL
    ]
    return Fst(alphabet, from_arcs(len(nodes), arcs, changed))


def _lag_after(lag: _Lag | None, pair: tuple[int, int], copies_unknown: bool) -> _Lag | None:
    """Return the lag after an arc, or None if the two sides then differ."""
    if copies_unknown and lag == _LEVEL:
        return lag
    # An unknown symbol that is not simply copied can be one that differs.
    if lag is None or OTHER in pair:
        return None
    upper = lag.owed if lag.behind is Side.LOWER else ()
    lower = lag.owed if lag.behind is Side.UPPER else ()
    upper_class, lower_class = pair
    if upper_class != EPSILON:
        upper += (upper_class,)
    if lower_class != EPSILON:
        lower += (lower_class,)
    shared = min(len(upper), len(lower))
    if upper[:shared] != lower[:shared]:
        return None
    if len(lower) > shared:
        return _Lag(Side.UPPER, lower[shared:])
    return _Lag(Side.LOWER, upper[shared:])


class _Graph:
    """A graph holds a net's arcs, and tells what the paths from a state can still spell."""

    def __init__(self, automaton: Automaton) -> None:
        self.state_count = automaton.state_count
        states = range(self.state_count)
        self.arcs_from = [_arcs_from(automaton, state) for state in states]
        self.finals = set(filter(automaton.is_final, states))
        self._gains = [self._most_gained(side) for side in Side]

    def may_make_up(self, state: int, lag: _Lag) -> bool:
        """Say whether a path from the state may spell what is owed. A lag past all bounds fails."""
        behind, owed = lag
        if not owed:
            return True
        if len(owed) > self._gains[behind][state] or not self._can_spell(state, behind, owed):
            return False
        if len(owed) > self.state_count:
            raise OtshellError("_notid cannot follow this net: one side gets ever further ahead")
        return True

    def _most_gained(self, side: Side) -> list[float]:
        """Return for each state how many more symbols a path from it can have on that side.

        The method is Bellman-Ford. A gain as great as the number of states shows a cycle.
        """
        states = range(self.state_count)
        other_side = Side.LOWER if side is Side.UPPER else Side.UPPER
        gains = [0.0 if state in self.finals else float("-inf") for state in states]
        is_settled = False
        while not is_settled:
            is_settled = True
            for state in reversed(states):
                for pair, _, target in self.arcs_from[state]:
                    gain = gains[target]
                    if pair[side] != EPSILON:
                        gain += 1
                    if pair[other_side] != EPSILON:
                        gain -= 1
                    if gain > gains[state]:
                        gains[state] = gain if gain < self.state_count else float("inf")
                        is_settled = False
        return gains

    def _can_spell(self, start: int, side: Side, word: tuple[int, ...]) -> bool:
        """Say whether some path from the state begins with the word on that side."""
        stack = [(start, 0)]
        seen = set()
        while stack:
            node = stack.pop()
            state, spelt = node
            if spelt == len(word):
                return True
            if node in seen:
                continue
            seen.add(node)
            for pair, _, target in self.arcs_from[state]:
                if pair[side] == EPSILON:
                    stack.append((target, spelt))
                elif pair[side] == word[spelt]:
                    stack.append((target, spelt + 1))
        return False


def _arcs_from(automaton: Automaton, state: int) -> list[_Arc]:
    return [
        (labels.classes(label), label == labels.copy(OTHER), target)
        for label, target in automaton.arcs_from(state)
    ]
