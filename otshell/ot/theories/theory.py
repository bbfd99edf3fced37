"""A theory is a way to compare candidates. It is made of parts, and has those that make sense."""

from abc import ABC
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import ClassVar, TypeVar

from otshell.errors import OtshellError

from .parameters import Parameters


class Part(ABC):
    """A part answers one kind of question. parts.py lists the kinds."""

    # What a user is told who asks this of a theory that lacks it. {} is the theory's name.
    lacking: ClassVar[str]
    lacking_hint: ClassVar[str | None] = None


P = TypeVar("P", bound=Part)


class Theory:
    """Nothing asks a theory for its name but to show it. Code asks for the part that it needs."""

    def __init__(
        self,
        name: str,
        summary: str,
        parameters: Parameters,
        build_parts: Callable[[], Sequence[Part]],
        under_weights: "Theory | None" = None,
    ) -> None:
        """`under_weights` is the theory that takes its place when weights are stated."""
        self.name = name
        self.summary = summary
        self.parameters = parameters
        self.under_weights = under_weights or self
        self._build_parts = build_parts

    @cached_property
    def _parts(self) -> Sequence[Part]:
        return self._build_parts()

    def has(self, kind: type[Part]) -> bool:
        return any(isinstance(part, kind) for part in self._parts)

    def part(self, kind: type[P]) -> P:
        """Return the theory's part of that kind. It is an error if there is none."""
        for part in self._parts:
            if isinstance(part, kind):
                return part
        raise OtshellError(kind.lacking.format(self.name), hint=kind.lacking_hint)
