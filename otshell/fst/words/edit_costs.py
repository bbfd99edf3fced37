"""A confusion matrix, as foma has it, says what each edit costs in `apply med`."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import NamedTuple


class EditCosts(NamedTuple):
    insertion: int = 1
    deletion: int = 1
    substitution: int = 1
    # These costs are keyed by the net's symbol and the one that was typed, with "" for none.
    special: Mapping[tuple[str, str], int] = MappingProxyType({})

    def cost(self, meant: str, typed: str) -> int:
        """Return the cost of typing one symbol for another. Either may be "", for none."""
        special = self.special.get((meant, typed))
        if special is not None:
            return special
        if meant == typed:
            return 0
        if not meant:
            return self.insertion
        if not typed:
            return self.deletion
        return self.substitution
