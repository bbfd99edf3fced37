"""AT&T text, as foma, HFST and OpenFst write it."""

import re
from collections.abc import Iterator

from otshell.errors import OtshellError, Source, Span, Warn
from otshell.files.decoding import lines_of
from otshell.fst.building.arcs import EMPTY, Arc, arc_lines, finals_of, net_of, symbols_on_no_arc
from otshell.fst.net import Fst

_NAMES = {"@0@": EMPTY, "<eps>": EMPTY, "<epsilon>": EMPTY}
_ESCAPES = {"@_SPACE_@": " ", "@_TAB_@": "\t", "@_COLON_@": ":"}
_WEIGHT = re.compile(r"[-+]?([0-9]+[.,]?[0-9]*|\.[0-9]+)(e[-+]?[0-9]+)?|inf(inity)?", re.IGNORECASE)
_STATE = re.compile(r" *[0-9]{1,18} *")
_SHAPE = "a line is `source target upper lower`, `source target symbol`, or a final state"


def read_att(source: Source, epsilon: str, warn: Warn) -> list[Fst]:
    """HFST puts a line of -- between nets."""
    groups: list[list[tuple[Span, list[str]]]] = [[]]
    for line in lines_of(source):
        text = line.text
        if text.strip() == "--":
            groups.append([])
        elif text.strip():
            groups[-1].append(
                (line, text.rstrip("\t").split("\t") if "\t" in text else text.split())
            )
    return [_read_net(rows, epsilon, warn) for rows in groups]


def _read_net(rows: list[tuple[Span, list[str]]], epsilon: str, warn: Warn) -> Fst:
    # With four columns, an acceptor's weight looks like a lower symbol.
    fourth = [cells[3] for _, cells in rows if len(cells) == 4]
    is_acceptor = all(map(_WEIGHT.fullmatch, fourth)) and (
        any(len(cells) == 3 for _, cells in rows) or all("." in cell for cell in fourth)
    )
    arcs, finals, weighted = [], [], None
    for line, cells in rows:
        states = cells[: 1 if len(cells) <= 2 else 2]
        symbols = cells[2 : 3 if is_acceptor and len(cells) < 5 else 4]
        weights = cells[len(states) + len(symbols) :]
        if not all(map(_STATE.fullmatch, states)) or not all(symbols) or len(weights) > 1:
            raise OtshellError("this is not a line of AT&T text", line, _SHAPE)
        if weights and not _WEIGHT.fullmatch(weights[0].strip()):
            raise OtshellError(f"expected a weight, but found {weights[0]}", line, _SHAPE)
        weighted = weighted or (line if weights else None)
        if weights and weights[0].lower().startswith("inf"):
            continue
        if symbols:
            upper, lower = (_symbol(symbols[end], epsilon) for end in (0, -1))
            arcs.append(Arc(int(states[0]), int(states[1]), upper, lower))
        else:
            finals.append(int(states[0]))
    if weighted:
        warn("weights are dropped", weighted, None)
    symbols_used = {symbol for arc in arcs for symbol in arc[2:]}
    if "0" in symbols_used and all(str(symbol).isdecimal() for symbol in symbols_used):
        hint = "if they are OpenFst's label numbers, `set att-epsilon 0` first"
        warn("every symbol is a number, and 0 is read as the digit", rows[0][0], hint)
    first = arcs[0].source if arcs else min(finals, default=0)
    has_zero = 0 in finals or any(0 in arc[:2] for arc in arcs)
    if rows and (listed := int(rows[0][1][0])) != 0:
        if has_zero:
            message = f"the net starts at state 0, as in foma and HFST; in OpenFst it is {listed}"
            warn(message, rows[0][0], f"if OpenFst wrote it, exchange the numbers 0 and {listed}")
        else:
            warn(
                f"there is no state 0, so the net starts at {first}, as in OpenFst",
                rows[0][0],
                None,
            )
    return net_of(0 if has_zero else first, arcs, finals)


def _symbol(text: str, epsilon: str) -> str:
    if text == epsilon or text in _NAMES:
        return EMPTY
    if "@_" in text:
        for escape, character in _ESCAPES.items():
            text = text.replace(escape, character)
    return text


def write_att(net: Fst, epsilon: str, space: str) -> Iterator[str]:
    for symbol in net.alphabet.class_of:
        if "\n" in symbol or symbol == epsilon or symbol in _NAMES:
            raise OtshellError(
                f"AT&T text cannot hold the symbol {symbol!r}", hint="use save stack"
            )

    def spell(*pair: str) -> str:
        escaped = (s.replace("\t", "@_TAB_@").replace(" ", space) for s in pair)
        return "\t".join(epsilon if s == EMPTY else s for s in escaped)

    yield from arc_lines(net, "", "\t", spell)
    # The format has no alphabet. A dead state has arcs on these, so that `?` still excludes them,
    # and input is still split into them.
    unused = symbols_on_no_arc(net)
    if not net.automaton.uses_other:
        used = net.alphabet.class_of.keys() - set(unused)
        unused = [long for long in unused if any(map(long.startswith, used))]
    for symbol in unused:
        yield f"{net.state_count}\t{net.state_count}\t{spell(symbol, symbol)}"
    yield from map(str, finals_of(net))
