"""What an expression can refer to by name."""

from collections.abc import Hashable, Mapping
from typing import TYPE_CHECKING, NamedTuple

from otshell.errors import Span
from otshell.fst.net import Fst

if TYPE_CHECKING:
    from otshell.ot.constraints import Marker
    from otshell.phonology.features import Values
    from otshell.phonology.inventory import Inventory
    from otshell.phonology.recipes import Recipe

    from .tree import Function

    Meaning = Fst | Marker | Recipe
else:
    # So that `Declared` needs no quoted annotation, which would slow start-up.
    Meaning = object


class Definitions:
    def __init__(self) -> None:
        self.nets: dict[str, Fst] = {}
        # The expression of each net that has one.
        self.texts: dict[str, Span] = {}
        # By name and number of parameters, as in foma.
        self.functions: dict[tuple[str, int], Function] = {}
        self.constraints: dict[str, Declared] = {}
        # The constraints from `define` that are no nets.
        self.recipes: dict[str, Declared] = {}
        # None while GEN follows the constraints.
        self.gen: Fst | None = None
        self.inventory: Inventory | None = None
        # What `read features` read.
        self.chart: Mapping[str, Values] | None = None
        # In a string, a letter and its combining marks are one symbol, so as to match a rule's.
        # That holds until the grammar uses a mark as a symbol; then, as in foma, they are several.
        self.glues_marks = True
        self.glued: frozenset[str] = frozenset()

    def value_of(self, key: Hashable) -> object:
        """What a name stands for, or a name with its number of parameters, or None for GEN."""
        if isinstance(key, str):
            return self.nets.get(key)
        if not isinstance(key, tuple):
            return self.gen
        function = self.functions.get(key)
        return function and (function.parameters, function.body.span.text)

    def set_inventory(self, inventory: "Inventory", classes: Mapping[str, Fst]) -> None:
        """`classes` are its S, C and V. One that the user has defined stays."""
        self.inventory = inventory
        self.nets |= {name: net for name, net in classes.items() if name not in self.texts}

    def scope_of(self, expression: Span) -> "Definitions | None":
        """What it takes to compile the expression again for other segments."""
        if not self.inventory:
            return None
        text = " ".join([expression.text, *[f.body.span.text for f in self.functions.values()]])
        # A name may be written with escapes.
        text += text.replace("%", "")
        scope = self.copy()
        scope.nets = {name: net for name, net in self.nets.items() if name in text}
        scope.constraints, scope.recipes = (
            {name: each for name, each in table.items() if name in text}
            for table in (self.constraints, self.recipes)
        )
        return scope

    def copy(self) -> "Definitions":
        twin = Definitions.__new__(Definitions)
        for key, value in vars(self).items():
            setattr(twin, key, value.copy() if isinstance(value, dict) else value)
        return twin


class Declared(NamedTuple):
    """A constraint, as it was stated."""

    name: Span
    meaning: Meaning
    # Its expression, if it has one; and under `segments`, what that could refer to then.
    definition: Span | None = None
    scope: Definitions | None = None
