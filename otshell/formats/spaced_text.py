"""Words as symbols with spaces between them. Two lines in a row are a word's two sides."""

from itertools import zip_longest

from otshell.errors import Source
from otshell.fst.alphabet import Alphabet
from otshell.fst.net import Fst
from otshell.kernel.strings import from_strings

from .arcs import EMPTY, SPECIAL, label_of

_SIGNS = {"0": EMPTY, "%0": "0"}


def read_spaced_text(source: Source) -> Fst:
    lines = [[_SIGNS.get(s, s) for s in line.split(" ") if s] for line in source.text.split("\n")]
    alphabet = Alphabet.of(symbol for line in lines for symbol in line if symbol not in SPECIAL)
    label: dict[tuple[str, str], int] = {}
    flat: list[int] = []
    rest = iter(lines)
    for upper in filter(None, rest):
        for pair in zip_longest(upper, next(rest, upper) or upper, fillvalue=EMPTY):
            if pair not in label:
                label[pair] = label_of(alphabet, *pair)
            if label[pair]:
                flat.append(label[pair])
        flat.append(0)
    return Fst(alphabet, from_strings(flat))
