"""The names and settings of the methods of evaluation."""

from typing import NamedTuple


class Method(NamedTuple):
    name: str = "exact"

    def __str__(self) -> str:
        return self.name
