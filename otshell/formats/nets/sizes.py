"""Put a net's size in words, in foma's format."""

from otshell.fst.net import Fst
from otshell.kernel.paths import MOST_PATHS


def counted(count: int, noun: str) -> str:
    """Return the count with its noun, as in "1 arc" or "2 arcs"."""
    return f"{count} {noun}" if count == 1 else f"{count} {noun}s"


def states_and_arcs(net: Fst) -> str:
    return f"{counted(net.state_count, 'state')}, {counted(net.arc_count, 'arc')}"


def describe_size(net: Fst) -> str:
    count = net.path_count
    if count is None:
        paths = "Cyclic"
    elif count > MOST_PATHS:
        paths = f"more than {counted(MOST_PATHS, 'path')}"
    else:
        paths = counted(count, "path")
    symbol_bytes = sum(len(symbol.encode()) for symbol in net.alphabet.class_of)
    return f"{net.automaton.byte_count + symbol_bytes} bytes. {states_and_arcs(net)}, {paths}."
