"""foma's confusion matrices: the text that states one, and the forms that it is saved in."""

import re
from collections.abc import Collection, Iterator, Sequence

from otshell.errors import OtshellError, Source, Span, Warn
from otshell.files.decoding import lines_of
from otshell.fst.words.edit_costs import Confusions

_SETTING = re.compile(r"(?i)\s*(insert|delete|substitute|cost)\s+([0-9]{1,9})(?!\S)")
_PAIR = re.compile(r"((?:\\.|[^\s:])*):((?:\\.|[^\s:])*)")
_SHAPE = "a line is `Insert N`, `Delete N`, `Substitute N`, `Cost N`, or pairs such as a:b a: :b"
# In a saved matrix these rows and columns are for the symbols that the net does not know.
_UNKNOWN, _IDENTITY = 1, 2


def read_cmatrix(source: Source, symbols: Collection[str], warn: Warn) -> Confusions:
    defaults = dict.fromkeys(["insert", "delete", "substitute"], 1)
    special, cost = {}, 1
    for line in lines_of(source):
        if line.text.lstrip().startswith("#"):
            continue
        start = line.start
        if setting := _SETTING.match(source.text, start, line.end):
            start = setting.end()
            if setting[1].lower() == "cost":
                cost = int(setting[2])
            else:
                defaults[setting[1].lower()] = int(setting[2])
        for word in re.compile(r"(?:\\.|\S)+").finditer(source.text, start, line.end):
            span, pair = Span(source, *word.span()), _PAIR.fullmatch(word[0])
            if not pair or word[0] == ":":
                raise OtshellError(f"expected a pair of symbols, but found {word[0]}", span, _SHAPE)
            meant, typed = (re.sub(r"\\(.)", r"\1", side) for side in pair.groups())
            if unknown := [side for side in (meant, typed) if side and side not in symbols]:
                warn(
                    f"the net has no symbol {unknown[0]}, so this is ignored, as in foma",
                    span,
                    None,
                )
            else:
                special[meant, typed] = cost
    return Confusions(defaults["insert"], defaults["delete"], defaults["substitute"], special)


def as_table(costs: Confusions, symbols: Collection[str]) -> Iterator[str]:
    """A row for each symbol of the net, and a column for each that may be typed."""
    names = ["", *sorted(symbols)]
    rows = [["", *[name or "0" for name in names]]]
    rows += [[x or "0", *["*" if x == y else str(costs.cost(x, y)) for y in names]] for x in names]
    width = max(len(cell) for row in rows for cell in row)
    return (" ".join(cell.rjust(width) for cell in row) for row in rows)


def as_att(costs: Confusions, symbols: Collection[str]) -> Iterator[str]:
    names = ["", *sorted(symbols)]
    for meant in names:
        for typed in names[not meant :]:
            yield f"0\t0\t{meant or '@0@'}\t{typed or '@0@'}\t{costs.cost(meant, typed)}"
    yield "0"


def as_numbers(costs: Confusions, symbols: Collection[str]) -> list[int]:
    """Row by row, by the numbers that the binary format gives the symbols."""
    names = ["", "\0unknown", "\0identity", *sorted(symbols)]
    return [costs.cost(x, y) if x or y else costs.deletion for x in names for y in names]


def of_numbers(numbers: Sequence[int], symbols: dict[int, str]) -> Confusions:
    """`symbols` are the net's own, by their numbers."""
    width = max([_IDENTITY, *symbols]) + 1
    if len(numbers) != width * width or min(numbers) < 0:
        raise ValueError
    plain = Confusions(
        numbers[_IDENTITY], numbers[_IDENTITY * width], numbers[_UNKNOWN * width + _IDENTITY]
    )
    names = {0: "", **symbols}.items()
    cells = {(x, y): numbers[i * width + j] for i, x in names for j, y in names if i or j}
    return plain._replace(special={p: n for p, n in cells.items() if n != plain.cost(*p)})
