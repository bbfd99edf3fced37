"""Correspondence shown by indices: t i₁t₂a₃ for /ita/. An inserted segment has none."""

import re
from collections.abc import Hashable, Iterator, Sequence

from otshell.fst import labels
from otshell.fst.building.exploring import Move, alphabet_by_key, explore
from otshell.fst.net import Fst
from otshell.fst.operations import algebra
from otshell.phonology.gen.encoding import SWAP, Encoding, Item, Kind, Unit
from otshell.phonology.segments.orthography import CLOSE, DOT

from .pronouncing import copied_boundaries, said

_DIGITS = "₀₁₂₃₄₅₆₇₈₉"
INDEX = re.compile(f"([{_DIGITS}]+(?:,[{_DIGITS}]+)?)")
_LOWERED, _RAISED = str.maketrans("0123456789", _DIGITS), str.maketrans(_DIGITS, "0123456789")


def indexed(encoding: Encoding, candidate: Sequence[str]) -> str:
    parts: list[str] = []
    read, shifts, last, closes_foot = 0, list[int](), 0, False
    copied, is_bare = copied_boundaries(encoding), False
    for item in map(encoding.items.__getitem__, candidate):
        shown = said(encoding, item)
        before = [sign for sign in shown.before if sign != DOT or last]
        if isinstance(item, str) and item in copied:
            before.append(item)
        parts += before
        is_bare &= not before
        closes_foot |= shown.closes_foot
        shifts = [-1, 1] if item == SWAP else shifts
        if not isinstance(item, Unit):
            continue
        read += bool(item.source)
        index = str(read + (shifts.pop() if shifts and item.source else 0)).translate(_LOWERED)
        if item.kind is Kind.TAIL:
            parts[last - 1] += f",{index}"
        elif shown.segment:
            parts.append(" " * is_bare + shown.segment + index * bool(item.source))
            last, is_bare = len(parts), not item.source and not closes_foot
            parts += [CLOSE] * closes_foot
            closes_foot = False
    return "".join(parts)


def numbers_in(index: str) -> list[int]:
    return [int(part.translate(_RAISED)) for part in index.split(",") if part]


def corresponding(encoding: Encoding, indices: Sequence[list[int]]) -> Fst:
    """The candidates whose surface segments come from these segments of the input."""
    pattern: list[Hashable] = []
    read, held = 0, None
    for at, numbers in enumerate(indices):
        later = [n for each in indices[at + 1 :] for n in each][:1]
        if not numbers or numbers == [held]:
            pattern.append(Kind.PLAIN if numbers else Kind.INSERTED)
            continue
        is_swap = later == [numbers[0] - 1] and len(numbers) == 1
        if numbers[0] - is_swap <= read or numbers[1:] not in ([], [numbers[0] + 1]):
            return algebra.NOTHING
        start = len(pattern)
        while pattern[start - 1 : start] == [Kind.INSERTED]:
            start -= 1
        pattern[start:start] = [Kind.DELETED] * (numbers[0] - is_swap - read - 1)
        pattern += (
            [SWAP, Kind.PLAIN]
            if is_swap
            else [Kind.HEAD, Kind.TAIL]
            if numbers[1:]
            else [Kind.PLAIN]
        )
        read, held = numbers[-1], later[0] if is_swap else None
    # Whatever the input has after the last index is deleted.
    end = len(pattern)
    while pattern[end - 1 : end] == [Kind.INSERTED]:
        end -= 1
    alphabet, number = alphabet_by_key(
        {symbol: _kind(item) for symbol, item in encoding.items.items()}
    )

    def moves(at: int) -> Iterator[Move[int]]:
        for key, onward in [
            (None, at),
            *[(Kind.DELETED, at)] * (at == end),
            *[(k, at + 1) for k in pattern[at : at + 1]],
        ]:
            if key in number:
                yield [labels.copy(number[key])], onward

    return Fst(alphabet, explore([((), 0)], moves, len(pattern).__eq__))


def _kind(item: Item) -> Hashable:
    return item.kind if isinstance(item, Unit) else item if item == SWAP else None
