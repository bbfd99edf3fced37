"""The nets and functions that a script has named."""

from typing import NamedTuple

from otshell.errors import Span
from otshell.fst.net import Fst

from . import tree


class Function(NamedTuple):
    name: str
    parameters: tuple[str, ...]
    body: tree.Node
    text: Span

    @property
    def signature(self) -> str:
        return f"{self.name}({','.join(self.parameters)})"


class Definitions:
    def __init__(self) -> None:
        self.nets: dict[str, Fst] = {}
        # By name and number of parameters, as in foma.
        self.functions: dict[tuple[str, int], Function] = {}

    def copy(self) -> "Definitions":
        copy = Definitions()
        copy.nets, copy.functions = dict(self.nets), dict(self.functions)
        return copy
