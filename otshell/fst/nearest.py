"""The words of a language that are fewest edits from a given one, nearest first.

The search is best first over prefixes, each with its row of edit distances (Oflazer 1996).
"""

from collections.abc import Iterator, Sequence
from heapq import heappop, heappush
from itertools import count

from otshell.kernel.budget import require_room

from .concrete import Concrete, Word
from .net import Fst


def nearest_words(language: Fst, word: Sequence[str], cutoff: int) -> Iterator[tuple[Word, int]]:
    concrete, arrivals = Concrete.of(language), count()
    # An entry with no row is a whole word, at its exact distance.
    heap: list[tuple[int, int, int, Word, int, list[int]]]
    heap = [(0, 0, next(arrivals), (), 0, list(range(len(word) + 1)))]
    while heap:
        cost, _, _, prefix, state, row = heappop(heap)
        if not row:
            yield prefix, cost
            continue
        require_room(len(heap))
        if concrete.automaton.is_final(state) and row[-1] <= cutoff:
            heappush(heap, (row[-1], 0, next(arrivals), prefix, state, []))
        for label, target in concrete.automaton.arcs_from(state):
            symbol = concrete.pair(label)[0]
            onward = _next_row(row, word, symbol)
            if min(onward) <= cutoff:
                heappush(
                    heap,
                    (min(onward), onward[-1], next(arrivals), (*prefix, symbol), target, onward),
                )


def _next_row(row: list[int], word: Sequence[str], symbol: str) -> list[int]:
    onward = [row[0] + 1]
    for at, wanted in enumerate(word):
        onward.append(min(row[at] + (wanted != symbol), row[at + 1] + 1, onward[at] + 1))
    return onward


def alignment(found: Sequence[str], word: Sequence[str]) -> list[tuple[str, str]]:
    """The two words side by side along a cheapest edit, with "" opposite an unmatched symbol."""
    rows = [list(range(len(word) + 1))]
    for symbol in found:
        rows.append(_next_row(rows[-1], word, symbol))
    pairs, i, j = [], len(found), len(word)
    while i or j:
        diagonal = bool(i and j) and rows[i][j] == rows[i - 1][j - 1] + (
            found[i - 1] != word[j - 1]
        )
        up = diagonal or (bool(i) and rows[i][j] == rows[i - 1][j] + 1)
        left = diagonal or not up
        pairs.append((found[i - 1] if up else "", word[j - 1] if left else ""))
        i, j = i - up, j - left
    return pairs[::-1]
