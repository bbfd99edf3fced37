"""Build a net from a description of its states, over classes of symbols that it treats alike."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import TypeVar

from otshell.fst.alphabet import FIRST_CLASS, Alphabet
from otshell.kernel.automaton import Automaton, from_arcs
from otshell.kernel.budget import require_room

K = TypeVar("K", bound=Hashable)
S = TypeVar("S", bound=Hashable)
# Some labels in a row, and the state after them.
Move = tuple[Sequence[int], S]


def grouped(keys: Mapping[str, K]) -> tuple[Alphabet, dict[K, int]]:
    """Symbols that have one key share a class. Also the class of each key."""
    numbers = {key: number for number, key in enumerate(dict.fromkeys(keys.values()), FIRST_CLASS)}
    return Alphabet({symbol: numbers[key] for symbol, key in keys.items()}), numbers


def explore(
    starts: Iterable[Move[S]],
    moves: Callable[[S], Iterable[Move[S]]],
    is_final: Callable[[S], bool],
) -> Automaton:
    numbers: dict[S, int] = {}
    queue: list[S] = []
    arcs: list[tuple[int, int, int]] = []
    count = 1

    def add(source: int, found: Iterable[Move[S]]) -> None:
        nonlocal count
        for path, state in found:
            at = source
            for label in path[:-1]:
                arcs.append((at, label, count))
                at, count = count, count + 1
            if state not in numbers:
                numbers[state], count = count, count + 1
                queue.append(state)
            arcs.append((at, path[-1] if path else 0, numbers[state]))

    add(0, starts)
    for state in queue:
        require_room(count)
        add(numbers[state], moves(state))
    return from_arcs(count, arcs, [numbers[state] for state in queue if is_final(state)])
