"""A theory is a way to compare candidates. It is made of parts, and has those that make sense."""

from collections.abc import Callable, Mapping
from typing import TypeVar

from otshell.errors import OtshellError

from .parameters import Parameters
from .parts import Part

P = TypeVar("P", bound=Part)


class Theory:
    """Nothing asks a theory for its name but to show it. Code asks for the part that it needs."""

    def __init__(
        self,
        name: str,
        summary: str,
        parameters: Parameters,
        parts: Mapping[type[Part], Callable[[], Part]],
        under_weights: "Theory | None" = None,
    ) -> None:
        """`parts` has a function that makes each part, so that only those in use are imported.

        `under_weights` is the theory that takes this one's place when weights are stated.
        """
        self.name = name
        self.summary = summary
        self.parameters = parameters
        self.under_weights = under_weights or self
        self._parts = parts

    def has(self, kind: type[Part]) -> bool:
        return kind in self._parts

    def part(self, kind: type[P]) -> P:
        """Return the theory's part of that kind. It is an error if there is none."""
        if kind not in self._parts:
            raise OtshellError(kind.lacking.format(self.name), hint=kind.lacking_hint)
        part = self._parts[kind]()
        assert isinstance(part, kind)
        return part
