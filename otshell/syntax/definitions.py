"""What an expression can refer to by name."""

from typing import TYPE_CHECKING

from otshell.errors import Span
from otshell.fst.net import Fst

if TYPE_CHECKING:
    from otshell.ot.constraints import Constraint

    from .tree import Function


class Definitions:
    def __init__(self) -> None:
        self.nets: dict[str, Fst] = {}
        # The expression of each net that has one.
        self.texts: dict[str, Span] = {}
        self.constraints: dict[str, Constraint] = {}
        self.gen: Fst | None = None
        # By name and number of parameters, as in foma.
        self.functions: dict[tuple[str, int], Function] = {}
        # In a string, a letter and its combining marks are one symbol, so as to match a rule's.
        # That holds until the grammar uses a mark as a symbol; then, as in foma, they are several.
        self.glues_marks = True
        self.glued: frozenset[str] = frozenset()

    def copy(self) -> "Definitions":
        twin = Definitions()
        vars(twin).update(
            {
                key: value.copy() if isinstance(value, dict) else value
                for key, value in vars(self).items()
            }
        )
        return twin
