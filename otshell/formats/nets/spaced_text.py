"""Read words whose symbols have spaces between them. Two lines in a row are a word's two sides."""

from collections.abc import Iterable, Iterator
from itertools import zip_longest

from otshell.errors import Source
from otshell.fst.building.arcs import EMPTY, net_of_pairs
from otshell.fst.net import Fst

_SIGNS = {"0": EMPTY, "%0": "0"}


def read_spaced_text(source: Source) -> Fst:
    return net_of_pairs(_words(source.text))


def _words(text: str) -> Iterator[Iterable[tuple[str, str]]]:
    """Yield each word as its pairs of an upper and a lower symbol."""
    lines = map(_symbols, text.split("\n"))
    for upper in lines:
        if not upper:
            continue
        next_line = next(lines, None)
        lower = next_line or upper
        yield zip_longest(upper, lower, fillvalue=EMPTY)


def _symbols(line: str) -> list[str]:
    return [_SIGNS.get(text, text) for text in line.split(" ") if text]
