"""This module holds the derivation of one input as a value."""

from collections.abc import Iterator
from typing import NamedTuple

from otshell.fst.net import Fst
from otshell.fst.operations import algebra
from otshell.fst.words.concrete import Word

ARROW = " → "


class Derivation(NamedTuple):
    """A derivation is a graph of forms, which branches where winners tie."""

    # A form's number is its index. The first is the input.
    forms: list[str]
    # For each form, the numbers of those that it leads to in one step.
    onward: list[list[int]]
    # The symbols of each form at which the derivation ends, by its number.
    finals: dict[int, Word]

    def paths(self) -> Iterator[list[str]]:
        """Yield the forms along each way from the input to a final form."""
        pending = [[0]]
        while pending:
            path = pending.pop()
            if path[-1] in self.finals:
                yield [self.forms[number] for number in path]
            pending += [[*path, number] for number in reversed(self.onward[path[-1]])]

    @property
    def surface(self) -> Fst:
        """Return the language of the final forms."""
        return algebra.strings(self.finals.values())
