"""Nets as Prolog facts, as foma, HFST and xfst write them."""

import re
from collections.abc import Iterator
from functools import partial

from otshell.errors import OtshellError, Source, Span, Warn
from otshell.files.decoding import lines_of
from otshell.fst.building.arcs import (
    EMPTY,
    IDENTITY,
    UNKNOWN,
    Arc,
    arc_lines,
    finals_of,
    net_of,
    symbols_on_no_arc,
)
from otshell.fst.net import Named

_FACT = re.compile(
    r"""\s*(?:network\((?P<name>.*)\)
    | symbol\([^,]*,\s*"(?P<symbol>.+)"\)
    | arc\([^,]*,\s*(?P<source>[0-9]{1,18}),\s*(?P<target>[0-9]{1,18}),\s*
          "(?P<upper>.+?)"(?::"(?P<lower>.+)")?(?:,\s*[-+.0-9e]+)?\)
    | final\([^,]*,\s*(?P<final>[0-9]{1,18})(?:,\s*[-+.0-9e]+)?\)
    )\.\s*""",
    re.VERBOSE,
)
_SIGNS = {"0": EMPTY, "?": UNKNOWN, "%0": "0", "%?": "?"}
_SPELLINGS = {symbol: sign for sign, symbol in _SIGNS.items()}


def read_prolog(source: Source, warn: Warn) -> list[Named]:
    nets: list[tuple[str, list[Arc], list[int], list[str]]] = []
    doubtful = None
    symbol_of = partial(_read_symbol, doubles_backslash=_is_from_hfst(source, warn))
    for line in lines_of(source):
        if not line.text.strip() or line.text.lstrip()[0] in "#%":
            continue
        fact = _FACT.fullmatch(line.text)
        if not fact or (not nets and fact["name"] is None):
            expected = "an arc, a symbol or a final state" if nets else "network(NAME)."
            raise OtshellError(f"expected {expected}", line)
        if fact["name"] is not None:
            nets.append((fact["name"], [], [], []))
            continue
        _, arcs, finals, symbols = nets[-1]
        if fact["final"]:
            finals.append(int(fact["final"]))
        elif fact["symbol"]:
            symbols.append(symbol_of(fact["symbol"]))
        else:
            upper, lower = symbol_of(fact["upper"]), symbol_of(fact["lower"] or fact["upper"])
            if upper == UNKNOWN and not fact["lower"]:
                upper = lower = IDENTITY
            doubtful = doubtful or (line if fact["lower"] == "%?" else None)
            arcs.append(Arc(int(fact["source"]), int(fact["target"]), upper, lower))
    if doubtful:
        hint = "foma also writes an unknown symbol so; if it made this file, use save stack there"
        warn("%? on the lower side is read as a question mark", doubtful, hint)
    if not nets:
        raise OtshellError(f"there is no network in {source.name}")
    return [Named(net_of(0, arcs, finals, symbols), name) for name, arcs, finals, symbols in nets]


def _is_from_hfst(source: Source, warn: Warn) -> bool:
    """HFST doubles a backslash, and foma does not. Only HFST has weights, or the name NO_NAME."""
    text = source.text
    if weight := re.search(r'(?m)(?:"|^\s*final\([^,]*,\s*[0-9]+),\s*([-+.0-9e]+)\)\.\s*$', text):
        warn("weights are dropped", Span(source, *weight.span(1)), None)
    if weight or "network(NO_NAME)" in text:
        return True
    if (at := text.find("\\\\")) >= 0 and not re.search(r"network\((?:[0-9A-F]+|net)\)", text):
        hint = "HFST means one by it; if it made this file, use AT&T text or foma's format there"
        warn("this is read as two backslashes, as in foma", Span(source, at, at + 2), hint)
    return False


def _read_symbol(text: str, doubles_backslash: bool) -> str:
    if doubles_backslash:
        return _SIGNS.get(text) or re.sub(r'\\([\\"])', r"\1", text)
    return _SIGNS.get(text) or text.replace('\\"', '"')


def _quoted(symbol: str) -> str:
    return '"' + (_SPELLINGS.get(symbol) or symbol.replace('"', '\\"')) + '"'


def _spelt(upper: str, lower: str) -> str:
    if upper == lower != UNKNOWN:
        return '"?"' if upper == IDENTITY else _quoted(upper)
    return f"{_quoted(upper)}:{_quoted(lower)}"


def write_prolog(named: Named) -> Iterator[str]:
    net, name = named.net, re.sub(r"\W", "_", named.name) or "net"
    for symbol in net.alphabet.class_of:
        if "\n" in symbol or symbol in ("%0", "%?"):
            raise OtshellError(
                f"Prolog text cannot hold the symbol {symbol!r}", hint="use save stack"
            )
    yield f"network({name})."
    for symbol in symbols_on_no_arc(net):
        yield f"symbol({name}, {_quoted(symbol)})."
    yield from arc_lines(net, f"arc({name}, ", ", ", lambda *pair: f"{_spelt(*pair)}).")
    for state in finals_of(net):
        yield f"final({name}, {state})."
