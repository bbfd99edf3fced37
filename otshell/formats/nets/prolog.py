"""Read and write nets as Prolog facts, as foma, HFST and xfst have them."""

import re
from collections.abc import Iterator
from typing import NamedTuple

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
from otshell.fst.net import NamedNet

_FACT = re.compile(
    r"""\s*(?:network\((?P<name>.*)\)
    | symbol\([^,]*,\s*"(?P<symbol>.+)"\)
    | arc\([^,]*,\s*(?P<source>[0-9]{1,18}),\s*(?P<target>[0-9]{1,18}),\s*
          "(?P<upper>.+?)"(?::"(?P<lower>.+)")?(?:,\s*[-+.0-9e]+)?\)
    | final\([^,]*,\s*(?P<final>[0-9]{1,18})(?:,\s*[-+.0-9e]+)?\)
    )\.\s*""",
    re.VERBOSE,
)
_WEIGHT = re.compile(r'(?m)(?:"|^\s*final\([^,]*,\s*[0-9]+),\s*([-+.0-9e]+)\)\.\s*$')
_SIGNS = {"0": EMPTY, "?": UNKNOWN, "%0": "0", "%?": "?"}
_SPELLINGS = {symbol: sign for sign, symbol in _SIGNS.items()}


class _Network(NamedTuple):
    """A network is a name, and the facts that follow it."""

    name: str
    arcs: list[Arc]
    finals: list[int]
    symbols: list[str]


def read_prolog(source: Source, warn: Warn) -> list[NamedNet]:
    doubles_backslash = _is_from_hfst(source, warn)
    networks: list[_Network] = []
    first_doubtful_line = None
    for line in lines_of(source):
        if not line.text.strip() or line.text.lstrip()[0] in "#%":
            continue
        fact = _FACT.fullmatch(line.text)
        if fact and fact["name"] is not None:
            networks.append(_Network(fact["name"], arcs=[], finals=[], symbols=[]))
        elif not networks:
            raise OtshellError("expected network(NAME).", line)
        elif not fact:
            raise OtshellError("expected an arc, a symbol or a final state", line)
        elif fact["final"]:
            networks[-1].finals.append(int(fact["final"]))
        elif fact["symbol"]:
            networks[-1].symbols.append(_read_symbol(fact["symbol"], doubles_backslash))
        else:
            networks[-1].arcs.append(_read_arc(fact, doubles_backslash))
            if first_doubtful_line is None and fact["lower"] == "%?":
                first_doubtful_line = line
    if first_doubtful_line is not None:
        hint = "foma also writes an unknown symbol so; if it made this file, use save stack there"
        warn("%? on the lower side is read as a question mark", first_doubtful_line, hint)
    if not networks:
        raise OtshellError(f"there is no network in {source.name}")
    return [
        NamedNet(net_of(0, each.arcs, each.finals, each.symbols), each.name) for each in networks
    ]


def _is_from_hfst(source: Source, warn: Warn) -> bool:
    """Say whether HFST wrote the text, since it doubles a backslash and foma does not.

    Only HFST has weights, or the name NO_NAME.
    """
    text = source.text
    if weight := _WEIGHT.search(text):
        warn("weights are dropped", Span(source, *weight.span(1)), None)
        return True
    if "network(NO_NAME)" in text:
        return True
    backslashes = text.find("\\\\")
    if backslashes >= 0 and not re.search(r"network\((?:[0-9A-F]+|net)\)", text):
        hint = "HFST means one by it; if it made this file, use AT&T text or foma's format there"
        span = Span(source, backslashes, backslashes + 2)
        warn("this is read as two backslashes, as in foma", span, hint)
    return False


def _read_arc(fact: re.Match[str], doubles_backslash: bool) -> Arc:
    upper = _read_symbol(fact["upper"], doubles_backslash)
    if fact["lower"]:
        lower = _read_symbol(fact["lower"], doubles_backslash)
    elif upper == UNKNOWN:
        upper = lower = IDENTITY
    else:
        lower = upper
    return Arc(int(fact["source"]), int(fact["target"]), upper, lower)


def _read_symbol(text: str, doubles_backslash: bool) -> str:
    if text in _SIGNS:
        return _SIGNS[text]
    if doubles_backslash:
        return re.sub(r'\\([\\"])', r"\1", text)
    return text.replace('\\"', '"')


def _quoted(symbol: str) -> str:
    spelling = _SPELLINGS.get(symbol, symbol.replace('"', '\\"'))
    return f'"{spelling}"'


def _spell_pair(upper: str, lower: str) -> str:
    if upper != lower or upper == UNKNOWN:
        return f"{_quoted(upper)}:{_quoted(lower)}"
    return '"?"' if upper == IDENTITY else _quoted(upper)


def write_prolog(named: NamedNet) -> Iterator[str]:
    net = named.net
    name = re.sub(r"\W", "_", named.name) or "net"
    for symbol in net.alphabet.class_of:
        if "\n" in symbol or symbol in ("%0", "%?"):
            raise OtshellError(
                f"Prolog text cannot hold the symbol {symbol!r}", hint="use save stack"
            )
    yield f"network({name})."
    for symbol in symbols_on_no_arc(net):
        yield f"symbol({name}, {_quoted(symbol)})."
    yield from arc_lines(net, f"arc({name}, ", ", ", lambda *pair: f"{_spell_pair(*pair)}).")
    for state in finals_of(net):
        yield f"final({name}, {state})."
