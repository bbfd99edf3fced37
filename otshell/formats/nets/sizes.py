"""A net's size in words, in foma's format."""

from otshell.fst.net import Fst
from otshell.kernel.paths import MOST_PATHS


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"


def states_and_arcs(net: Fst) -> str:
    return f"{counted(net.state_count, 'state')}, {counted(net.arc_count, 'arc')}"


def describe_size(net: Fst) -> str:
    count = net.path_count
    if count is None:
        paths = "Cyclic"
    else:
        paths = "more than " * (count > MOST_PATHS) + counted(min(count, MOST_PATHS), "path")
    symbol_bytes = sum(len(symbol.encode()) for symbol in net.alphabet.class_of)
    return f"{net.automaton.byte_count + symbol_bytes} bytes. {states_and_arcs(net)}, {paths}."
