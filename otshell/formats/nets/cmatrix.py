"""Read the text that states one of foma's confusion matrices, and write or load a saved one."""

import re
from collections.abc import Collection, Iterator, Sequence

from otshell.errors import OtshellError, Source, Span, Warn
from otshell.files.decoding import lines_of
from otshell.fst.words.edit_costs import EditCosts

_SETTING = re.compile(
    r"(?i)\s*(?P<keyword>insert|delete|substitute|cost)\s+(?P<number>[0-9]{1,9})(?!\S)"
)
_WORD = re.compile(r"(?:\\.|\S)+")
_PAIR = re.compile(r"((?:\\.|[^\s:])*):((?:\\.|[^\s:])*)")
_SHAPE = "a line is `Insert N`, `Delete N`, `Substitute N`, `Cost N`, or pairs such as a:b a: :b"
# In a saved matrix these rows and columns are for the symbols that the net does not know.
_UNKNOWN, _IDENTITY = 1, 2


def read_cmatrix(source: Source, symbols: Collection[str], warn: Warn) -> EditCosts:
    """Return the costs that the text states for a net with these symbols."""
    settings = {"insert": 1, "delete": 1, "substitute": 1, "cost": 1}
    special = {}
    for line in lines_of(source):
        if line.text.lstrip().startswith("#"):
            continue
        start = line.start
        if setting := _SETTING.match(source.text, start, line.end):
            settings[setting["keyword"].lower()] = int(setting["number"])
            start = setting.end()
        for word in _WORD.finditer(source.text, start, line.end):
            span = Span(source, *word.span())
            pair = _read_pair(span)
            if unknown := [side for side in pair if side and side not in symbols]:
                message = f"the net has no symbol {unknown[0]}, so this is ignored, as in foma"
                warn(message, span, None)
            else:
                special[pair] = settings["cost"]
    return EditCosts(settings["insert"], settings["delete"], settings["substitute"], special)


def _read_pair(word: Span) -> tuple[str, str]:
    """Return the symbol that is meant and the one that is typed, with "" for none."""
    pair = _PAIR.fullmatch(word.text)
    if not pair or word.text == ":":
        raise OtshellError(f"expected a pair of symbols, but found {word.text}", word, _SHAPE)
    meant, typed = (re.sub(r"\\(.)", r"\1", side) for side in pair.groups())
    return meant, typed


def as_table(costs: EditCosts, symbols: Collection[str]) -> Iterator[str]:
    """Return a line for each symbol of the net, with a column for each that may be typed."""
    names = ["", *sorted(symbols)]
    rows = [["", *[typed or "0" for typed in names]]]
    for meant in names:
        cells = ["*" if meant == typed else str(costs.cost(meant, typed)) for typed in names]
        rows.append([meant or "0", *cells])
    width = max(len(cell) for row in rows for cell in row)
    return (" ".join(cell.rjust(width) for cell in row) for row in rows)


def as_att(costs: EditCosts, symbols: Collection[str]) -> Iterator[str]:
    """Yield the AT&T text of a weighted net with one state, and a loop for each edit."""
    names = ["", *sorted(symbols)]
    for meant in names:
        for typed in names:
            if meant or typed:
                yield f"0\t0\t{meant or '@0@'}\t{typed or '@0@'}\t{costs.cost(meant, typed)}"
    yield "0"


def as_numbers(costs: EditCosts, symbols: Collection[str]) -> list[int]:
    """Return the costs row by row, in the order in which the binary format numbers the symbols."""
    names = ["", "\0unknown", "\0identity", *sorted(symbols)]
    return [
        costs.cost(meant, typed) if meant or typed else costs.deletion
        for meant in names
        for typed in names
    ]


def of_numbers(numbers: Sequence[int], symbols: dict[int, str]) -> EditCosts:
    """Return the matrix that was saved as these numbers. `symbols` are the net's own, by number."""
    width = max([_IDENTITY, *symbols]) + 1
    if len(numbers) != width * width or min(numbers) < 0:
        raise ValueError
    defaults = EditCosts(
        insertion=numbers[_IDENTITY],
        deletion=numbers[_IDENTITY * width],
        substitution=numbers[_UNKNOWN * width + _IDENTITY],
    )
    names = {0: "", **symbols}
    costs = {}
    for row, meant in names.items():
        for column, typed in names.items():
            if meant or typed:
                costs[meant, typed] = numbers[row * width + column]
    special = {pair: cost for pair, cost in costs.items() if cost != defaults.cost(*pair)}
    return defaults._replace(special=special)
