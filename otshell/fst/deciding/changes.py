"""The inputs that a transducer can change, however its arcs are aligned: foma's _notid.

Each path is followed with its *lag*: what one side has spelt and the other has yet to. A lag that
the rest of no path can make up is a change. The set need not be regular if lags have no bound.
"""

from otshell.errors import OtshellError
from otshell.fst import labels
from otshell.fst.alphabet import Alphabet
from otshell.fst.labels import EPSILON, OTHER, Side
from otshell.fst.net import Fst
from otshell.kernel.automaton import from_arcs
from otshell.kernel.budget import require_room

# The side that is ahead, and by what. None once the two sides differ.
_Lag = tuple[Side, tuple[int, ...]] | None
_Arcs = list[list[tuple[tuple[int, int], bool, int]]]


def changed_inputs(net: Fst) -> Fst:
    alphabet = Alphabet.of(net.alphabet.class_of)
    automaton = net.over(alphabet)
    rows: _Arcs = [
        [(labels.classes(x), x == labels.copy(OTHER), q) for x, q in automaton.arcs_from(state)]
        for state in range(automaton.state_count)
    ]
    finals = set(filter(automaton.is_final, range(len(rows))))
    gains = [_most_gained(rows, finals, side) for side in Side]
    nodes: list[tuple[int, _Lag]] = [(0, (Side.UPPER, ()))]
    numbers, arcs = {nodes[0]: 0}, []
    for source, (state, lag) in enumerate(nodes):
        require_room(len(nodes))
        for pair, is_copy, target in rows[state]:
            onward = lag if is_copy and lag and not lag[1] else _after(lag, pair)
            if onward and onward[1]:
                behind, owed = Side(1 - onward[0]), onward[1]
                if len(owed) > gains[behind][target] or not _can_spell(rows, target, behind, owed):
                    onward = None
                elif len(owed) > len(rows):
                    raise OtshellError(
                        "_notid cannot follow this net: one side gets ever further ahead"
                    )
            if (node := (target, onward)) not in numbers:
                numbers[node] = len(nodes)
                nodes.append(node)
            arcs.append((source, labels.copy(pair[Side.UPPER]), numbers[node]))
    changed = [n for n, (q, lag) in enumerate(nodes) if q in finals and (not lag or lag[1])]
    return Fst(alphabet, from_arcs(len(nodes), arcs, changed))


def _after(lag: _Lag, pair: tuple[int, int]) -> _Lag:
    """An unknown symbol that is not simply copied can be one that differs."""
    if lag is None or OTHER in pair:
        return None
    upper, lower = (lag[1] * (lag[0] is side) + (pair[side],) * bool(pair[side]) for side in Side)
    shared = min(len(upper), len(lower))
    if upper[:shared] != lower[:shared]:
        return None
    return (Side.LOWER, lower[shared:]) if lower[shared:] else (Side.UPPER, upper[shared:])


def _most_gained(rows: _Arcs, finals: set[int], side: Side) -> list[float]:
    """For each state, how many more symbols a path from it can have on that side (Bellman-Ford)."""
    gains = [0.0 if state in finals else float("-inf") for state in range(len(rows))]
    is_settled = False
    while not is_settled:
        is_settled = True
        for state in reversed(range(len(rows))):
            for pair, _, target in rows[state]:
                gain = gains[target] + bool(pair[side]) - bool(pair[1 - side])
                if gain > gains[state]:
                    gains[state], is_settled = gain if gain < len(rows) else float("inf"), False
    return gains


def _can_spell(rows: _Arcs, state: int, side: Side, word: tuple[int, ...]) -> bool:
    """Whether some path from the state begins with the word on that side."""
    stack, seen = [(state, 0)], set()
    while stack:
        state, done = node = stack.pop()
        if done == len(word):
            return True
        if node not in seen:
            seen.add(node)
            for pair, _, target in rows[state]:
                if pair[side] in (EPSILON, word[done]):
                    stack.append((target, done + bool(pair[side])))
    return False
