"""The built-in functions of regular expressions."""

from collections.abc import Callable
from typing import NamedTuple

from otshell.fst.marks import mark_matches
from otshell.fst.net import Fst


class Builtin(NamedTuple):
    # One letter for each parameter: T takes any net, and the others only a language.
    parameters: str
    function: Callable[..., Fst]
    summary: str
    example: str


BUILTINS = {
    "_mark": Builtin(
        "X", mark_matches, "writes a * at each place where a match of X ends", "{abb} .o. _mark(b)"
    ),
}
