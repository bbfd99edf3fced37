"""The words of a language that are the cheapest edit from a given one, nearest first.

The search is best first over prefixes, each with its row of edit distances (Oflazer 1996).
"""

from collections.abc import Iterator, Sequence
from heapq import heappop, heappush
from itertools import accumulate, count

from otshell.fst.net import Fst
from otshell.kernel.budget import require_room

from .concrete import Concrete, Word
from .edit_costs import Confusions


def nearest_words(
    language: Fst, word: Sequence[str], costs: Confusions, cutoff: int
) -> Iterator[tuple[Word, int]]:
    concrete, arrivals = Concrete.of(language), count()
    # An entry with no row is a whole word, at its exact distance.
    heap: list[tuple[int, int, int, Word, int, list[int]]]
    heap = [(0, 0, next(arrivals), (), 0, _first_row(word, costs))]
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
            onward = _next_row(row, word, symbol, costs)
            if min(onward) <= cutoff:
                heappush(
                    heap,
                    (min(onward), onward[-1], next(arrivals), (*prefix, symbol), target, onward),
                )


def _first_row(word: Sequence[str], costs: Confusions) -> list[int]:
    return list(accumulate((costs.cost("", typed) for typed in word), initial=0))


def _next_row(row: list[int], word: Sequence[str], symbol: str, costs: Confusions) -> list[int]:
    cost, dropped = costs.cost, costs.cost(symbol, "")
    onward = [row[0] + dropped]
    for at, typed in enumerate(word):
        changed, added = row[at] + cost(symbol, typed), onward[at] + cost("", typed)
        onward.append(min(changed, row[at + 1] + dropped, added))
    return onward


def alignment(
    found: Sequence[str], word: Sequence[str], costs: Confusions
) -> list[tuple[str, str]]:
    """The two words side by side along a cheapest edit, with "" opposite an unmatched symbol."""
    rows = [_first_row(word, costs)]
    for symbol in found:
        rows.append(_next_row(rows[-1], word, symbol, costs))
    pairs, i, j = [], len(found), len(word)
    while i or j:
        for up, left in ((1, 1), (1, 0), (0, 1)):
            if i >= up and j >= left:
                pair = found[i - 1] if up else "", word[j - 1] if left else ""
                if rows[i][j] == rows[i - up][j - left] + costs.cost(*pair):
                    break
        pairs.append(pair)
        i, j = i - up, j - left
    return pairs[::-1]
