"""The nets and functions that a script has named."""

from typing import TYPE_CHECKING

from otshell.fst.net import Fst

if TYPE_CHECKING:
    from .tree import Function


class Definitions:
    def __init__(self) -> None:
        self.nets: dict[str, Fst] = {}
        # By name and number of parameters, as in foma.
        self.functions: dict[tuple[str, int], Function] = {}
        # In a string, a letter and its combining marks are one symbol, so as to match a rule's.
        # That holds until the grammar uses a mark as a symbol; then, as in foma, they are several.
        self.glues_marks = True
        self.glued: frozenset[str] = frozenset()

    def copy(self) -> "Definitions":
        twin = Definitions()
        vars(twin).update(vars(self), nets=dict(self.nets), functions=dict(self.functions))
        return twin
