"""Find the words of a language that are the cheapest edit from a given one, nearest first.

The search is best first over prefixes, each with its row of edit distances (Oflazer 1996). Each
prefix within the cutoff costs a row for each of its arcs, and a row is as long as the word.
"""

from collections.abc import Iterator, Sequence
from heapq import heappop, heappush
from itertools import accumulate, count

from otshell.fst.net import Fst
from otshell.kernel.budget import require_room

from .concrete import Concrete, Word
from .edit_costs import EditCosts

# An entry of the heap is sorted by its least distance, its distance if it ended here, and its age.
# Then come its prefix, its state and its row. A whole word, at its exact distance, has no row.
_Entry = tuple[int, int, int, Word, int, list[int] | None]


def nearest_words(
    language: Fst, word: Sequence[str], costs: EditCosts, cutoff: int
) -> Iterator[tuple[Word, int]]:
    """Yield each word of the language that is within the cutoff, with its distance."""
    concrete = Concrete.of(language)
    arrivals = count()
    heap: list[_Entry] = [(0, 0, next(arrivals), (), 0, _first_row(word, costs))]
    while heap:
        distance, _, _, prefix, state, row = heappop(heap)
        if row is None:
            yield prefix, distance
            continue
        require_room(len(heap))
        if concrete.automaton.is_final(state) and row[-1] <= cutoff:
            heappush(heap, (row[-1], 0, next(arrivals), prefix, state, None))
        for label, target in concrete.automaton.arcs_from(state):
            symbol, _ = concrete.pair(label)
            onward = _next_row(row, word, symbol, costs)
            least = min(onward)
            if least <= cutoff:
                longer = (*prefix, symbol)
                heappush(heap, (least, onward[-1], next(arrivals), longer, target, onward))


def _first_row(word: Sequence[str], costs: EditCosts) -> list[int]:
    """Return the distance from the empty string to each prefix of the word."""
    return list(accumulate((costs.cost("", typed) for typed in word), initial=0))


def _next_row(row: list[int], word: Sequence[str], symbol: str, costs: EditCosts) -> list[int]:
    """Return the distances to each prefix of the word, after one more symbol of the language."""
    cost = costs.cost
    deletion = cost(symbol, "")
    onward = [row[0] + deletion]
    for at, typed in enumerate(word):
        by_substitution = row[at] + cost(symbol, typed)
        by_deletion = row[at + 1] + deletion
        by_insertion = onward[at] + cost("", typed)
        onward.append(min(by_substitution, by_deletion, by_insertion))
    return onward


def alignment(found: Sequence[str], word: Sequence[str], costs: EditCosts) -> list[tuple[str, str]]:
    """Pair up two words' symbols along a cheapest edit, with "" opposite an unmatched symbol."""
    rows = [_first_row(word, costs)]
    for symbol in found:
        rows.append(_next_row(rows[-1], word, symbol, costs))
    # Walk back from the last cell. A substitution comes before a deletion, then an insertion.
    pairs = []
    row = len(found)
    column = len(word)
    while row > 0 or column > 0:
        distance = rows[row][column]
        meant = found[row - 1] if row > 0 else ""
        typed = word[column - 1] if column > 0 else ""
        has_both = row > 0 and column > 0
        if has_both and distance == rows[row - 1][column - 1] + costs.cost(meant, typed):
            pairs.append((meant, typed))
            row -= 1
            column -= 1
        elif row > 0 and distance == rows[row - 1][column] + costs.cost(meant, ""):
            pairs.append((meant, ""))
            row -= 1
        else:
            pairs.append(("", typed))
            column -= 1
    pairs.reverse()
    return pairs
