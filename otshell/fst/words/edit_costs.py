"""What each edit costs in `apply med`: foma's confusion matrix."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import NamedTuple


class Confusions(NamedTuple):
    insertion: int = 1
    deletion: int = 1
    substitution: int = 1
    # By the net's symbol and the one that was typed, with "" for none.
    special: Mapping[tuple[str, str], int] = MappingProxyType({})

    def cost(self, meant: str, typed: str) -> int:
        if (special := self.special.get((meant, typed))) is not None:
            return special
        if meant == typed:
            return 0
        return self.insertion if not meant else self.deletion if not typed else self.substitution
