"""Guess the name that a user meant."""

from collections.abc import Iterable


def closest(word: str, names: Iterable[str], max_edits: int) -> str | None:
    """Return the first of the names that are fewest edits from the word, letter case aside."""
    folded_word = word.casefold()
    letters = set(folded_word)
    best = None
    for name in names:
        if abs(len(name) - len(word)) > max_edits or name == word:
            continue
        folded_name = name.casefold()
        # Each letter that the name lacks takes an edit, and that rules out most names cheaply.
        if len(letters.difference(folded_name)) > max_edits:
            continue
        edits = _edit_distance(folded_word, folded_name, max_edits)
        if edits <= max_edits:
            best = name
            max_edits = edits - 1
    return best


def did_you_mean(word: str, names: Iterable[str]) -> str | None:
    """Return a hint that offers the closest name, if one is close enough."""
    name = closest(word, names, max_edits=min(len(word) // 3, 3))
    return f"did you mean {name}?" if name else None


def _edit_distance(left: str, right: str, limit: int) -> int:
    """Count insertions, deletions, changes and swaps of neighbours.

    If that is more than `limit`, the result is just some number above `limit`.
    """
    shared = 0
    while shared < min(len(left), len(right)) and left[shared] == right[shared]:
        shared += 1
    left, right = left[shared:], right[shared:]
    if not left or not right:
        return len(left) + len(right)
    if limit == 0:
        return 1
    # These are left after a change, a deletion and an insertion.
    rests = [(left[1:], right[1:]), (left[1:], right), (left, right[1:])]
    is_swap = left[1:2] == right[0] and right[1:2] == left[0]
    if is_swap:
        rests.append((left[2:], right[2:]))
    return 1 + min(_edit_distance(one, other, limit - 1) for one, other in rests)
