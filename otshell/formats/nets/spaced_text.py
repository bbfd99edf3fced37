"""Words as symbols with spaces between them. Two lines in a row are a word's two sides."""

from itertools import zip_longest

from otshell.errors import Source
from otshell.fst.building.arcs import EMPTY, net_of_pairs
from otshell.fst.net import Fst

_SIGNS = {"0": EMPTY, "%0": "0"}


def read_spaced_text(source: Source) -> Fst:
    lines = [[_SIGNS.get(s, s) for s in line.split(" ") if s] for line in source.text.split("\n")]
    rest = iter(lines)
    return net_of_pairs(
        zip_longest(upper, next(rest, upper) or upper, fillvalue=EMPTY)
        for upper in filter(None, rest)
    )
