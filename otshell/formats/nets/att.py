"""Read and write AT&T text, as foma, HFST and OpenFst have it."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from otshell.errors import OtshellError, Source, Span, Warn
from otshell.files.decoding import lines_of
from otshell.fst.building.arcs import EMPTY, Arc, arc_lines, finals_of, net_of, symbols_on_no_arc
from otshell.fst.net import Fst

_EPSILON_NAMES = {"@0@", "<eps>", "<epsilon>"}
_ESCAPES = {"@_SPACE_@": " ", "@_TAB_@": "\t", "@_COLON_@": ":"}
_WEIGHT = re.compile(r"[-+]?([0-9]+[.,]?[0-9]*|\.[0-9]+)(e[-+]?[0-9]+)?|inf(inity)?", re.IGNORECASE)
_STATE = re.compile(r" *[0-9]{1,18} *")
_SHAPE = "a line is `source target upper lower`, `source target symbol`, or a final state"


class _Row(NamedTuple):
    line: Span
    cells: list[str]


def read_att(source: Source, epsilon: str, warn: Warn) -> list[Fst]:
    """Return the nets of the text. HFST puts a line of -- between two."""
    rows_by_net: list[list[_Row]] = [[]]
    for line in lines_of(source):
        text = line.text
        if text.strip() == "--":
            rows_by_net.append([])
        elif text.strip():
            cells = text.rstrip("\t").split("\t") if "\t" in text else text.split()
            rows_by_net[-1].append(_Row(line, cells))
    return [_read_net(rows, epsilon, warn) for rows in rows_by_net]


def _read_net(rows: list[_Row], epsilon: str, warn: Warn) -> Fst:
    arcs, finals = _arcs_and_finals(rows, epsilon, warn)
    symbols = {arc.upper for arc in arcs} | {arc.lower for arc in arcs}
    if "0" in symbols and all(symbol.isdecimal() for symbol in symbols):
        hint = "if they are OpenFst's label numbers, `set att-epsilon 0` first"
        warn("every symbol is a number, and 0 is read as the digit", rows[0].line, hint)
    start = _start_state(rows[0], arcs, finals, warn) if rows else 0
    return net_of(start, arcs, finals)


def _arcs_and_finals(rows: list[_Row], epsilon: str, warn: Warn) -> tuple[list[Arc], list[int]]:
    """Return the arcs and the final states, apart from those whose weight is infinite."""
    is_acceptor = _is_acceptor(rows)
    arcs = []
    finals = []
    first_weighted_line = None
    for line, cells in rows:
        if len(cells) <= 2:
            states, symbols, weights = cells[:1], [], cells[1:]
        elif is_acceptor and len(cells) <= 4:
            states, symbols, weights = cells[:2], cells[2:3], cells[3:]
        else:
            states, symbols, weights = cells[:2], cells[2:4], cells[4:]
        if not all(map(_STATE.fullmatch, states)) or not all(symbols) or len(weights) > 1:
            raise OtshellError("this is not a line of AT&T text", line, _SHAPE)
        if weights:
            if not _WEIGHT.fullmatch(weights[0].strip()):
                raise OtshellError(f"expected a weight, but found {weights[0]}", line, _SHAPE)
            if first_weighted_line is None:
                first_weighted_line = line
            if weights[0].lower().startswith("inf"):
                continue
        if symbols:
            upper = _read_symbol(symbols[0], epsilon)
            lower = _read_symbol(symbols[-1], epsilon)
            arcs.append(Arc(int(states[0]), int(states[1]), upper, lower))
        else:
            finals.append(int(states[0]))
    if first_weighted_line is not None:
        warn("weights are dropped", first_weighted_line, None)
    return arcs, finals


def _is_acceptor(rows: list[_Row]) -> bool:
    """Say whether the last of four columns is an acceptor's weight, and not a lower symbol."""
    fourth_cells = [cells[3] for _, cells in rows if len(cells) == 4]
    if not all(map(_WEIGHT.fullmatch, fourth_cells)):
        return False
    has_three_columns = any(len(cells) == 3 for _, cells in rows)
    return has_three_columns or all("." in cell for cell in fourth_cells)


def _start_state(top: _Row, arcs: list[Arc], finals: list[int], warn: Warn) -> int:
    """Return 0 if the net has that state, and otherwise the state that its first arc leaves."""
    first_listed = int(top.cells[0])
    if 0 in finals or any(arc.source == 0 or arc.target == 0 for arc in arcs):
        if first_listed != 0:
            message = "the net starts at state 0, as in foma and HFST"
            hint = f"if OpenFst wrote it, exchange the numbers 0 and {first_listed}"
            warn(f"{message}; in OpenFst it is {first_listed}", top.line, hint)
        return 0
    start = arcs[0].source if arcs else min(finals, default=0)
    if first_listed != 0:
        warn(f"there is no state 0, so the net starts at {start}, as in OpenFst", top.line, None)
    return start


def _read_symbol(text: str, epsilon: str) -> str:
    if text == epsilon or text in _EPSILON_NAMES:
        return EMPTY
    if "@_" in text:
        for escape, character in _ESCAPES.items():
            text = text.replace(escape, character)
    return text


def write_att(net: Fst, epsilon: str, space: str) -> Iterator[str]:
    """Yield the net's lines, with these spellings for the empty string and for a space."""
    for symbol in net.alphabet.class_of:
        if "\n" in symbol or symbol == epsilon or symbol in _EPSILON_NAMES:
            raise OtshellError(
                f"AT&T text cannot hold the symbol {symbol!r}", hint="use save stack"
            )

    def spell(symbol: str) -> str:
        escaped = symbol.replace("\t", "@_TAB_@").replace(" ", space)
        return epsilon if escaped == EMPTY else escaped

    def spell_pair(upper: str, lower: str) -> str:
        return f"{spell(upper)}\t{spell(lower)}"

    yield from arc_lines(net, "", "\t", spell_pair)
    dead_state = net.state_count
    for symbol in _symbols_to_declare(net):
        yield f"{dead_state}\t{dead_state}\t{spell_pair(symbol, symbol)}"
    yield from map(str, finals_of(net))


def _symbols_to_declare(net: Fst) -> list[str]:
    """Return the symbols that are on no arc, but still make a difference.

    The format has no alphabet. A dead state has arcs on these, so that `?` still excludes them,
    and input is still split into them.
    """
    unused = symbols_on_no_arc(net)
    if net.automaton.uses_other:
        return unused
    used = net.alphabet.class_of.keys() - set(unused)
    return [symbol for symbol in unused if any(map(symbol.startswith, used))]
