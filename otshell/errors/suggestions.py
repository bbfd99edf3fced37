"""Guess the name that a user meant."""

from collections.abc import Iterable


def closest(word: str, names: Iterable[str], max_edits: int) -> str | None:
    """The name that is fewest edits away, letter case aside."""
    folded = word.casefold()
    letters, best = set(folded), None
    for name in names:
        if abs(len(name) - len(word)) > max_edits or name == word:
            continue
        # Each letter that the name lacks takes an edit, and that rules out most names cheaply.
        if len(letters.difference(other := name.casefold())) <= max_edits:
            edits = _edits(folded, other, max_edits)
            if edits <= max_edits:
                best, max_edits = name, edits - 1
    return best


def did_you_mean(word: str, names: Iterable[str]) -> str | None:
    name = closest(word, names, max_edits=min(len(word) // 3, 3))
    return name and f"did you mean {name}?"


def _edits(left: str, right: str, limit: int) -> int:
    """Insertions, deletions, changes and swaps of neighbours; any number above `limit` if more."""
    same = 0
    while same < min(len(left), len(right)) and left[same] == right[same]:
        same += 1
    left, right = left[same:], right[same:]
    if not left or not right:
        return len(left) + len(right)
    if limit == 0:
        return 1
    rests = [(left[1:], right[1:]), (left[1:], right), (left, right[1:])]
    if left[1:2] == right[0] and right[1:2] == left[0]:
        rests.append((left[2:], right[2:]))
    return 1 + min(_edits(x, y, limit - 1) for x, y in rests)
