"""What the markers of all ready-made constraints share.

A marker is the language of candidates with a * directly after each unit that violates. Where that
depends on what follows, the marker guesses, and a wrong guess dies later.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import TypeVar

from otshell.fst import labels
from otshell.fst.building.exploring import Move, alphabet_by_key, explore
from otshell.fst.net import Fst
from otshell.fst.operations.marks import MARK_SYMBOL
from otshell.phonology.gen.encoding import Encoding, Item

K = TypeVar("K", bound=Hashable)
S = TypeVar("S", bound=Hashable)
# A number of marks, and the state after them.
Outcome = tuple[int, S]


def marker(
    encoding: Encoding,
    view: Callable[[Item], K],
    starts: Iterable[Outcome[S]],
    step: Callable[[S, K], Iterable[Outcome[S]]],
    is_final: Callable[[S], bool],
) -> Fst:
    """`view` says what the constraint sees of an item, and `step` what it does on seeing that."""
    keys: dict[str, tuple[K] | None] = {s: (view(item),) for s, item in encoding.items.items()}
    alphabet, number = alphabet_by_key(keys | {MARK_SYMBOL: None})
    star = labels.copy(number[None])
    letters = [(key[0], labels.copy(read)) for key, read in number.items() if key]

    def moves(state: S) -> Iterator[Move[S]]:
        for seen, label in letters:
            for marks, onward in step(state, seen):
                yield [label, *[star] * marks], onward

    return Fst(alphabet, explore([([star] * n, state) for n, state in starts], moves, is_final))
