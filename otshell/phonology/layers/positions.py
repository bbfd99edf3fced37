"""Each layer gives each segment a tag. A segment's tags together are its position."""

from collections.abc import Collection, Hashable
from dataclasses import dataclass
from typing import NewType, TypeAlias

# Something that a constraint can speak of, under the name that messages give it.
Structure = NewType("Structure", str)
# GEN builds just the structures that some constraint speaks of.
Built: TypeAlias = Collection[Structure]


@dataclass(frozen=True)
class Position:
    """A position has a tag from each layer that is built, for a segment that is pronounced."""

    tags: tuple[Hashable, ...] = ()


@dataclass(frozen=True)
class Origin:
    """An origin has only the tags that come from the input, as a deleted segment does."""

    tags: tuple[Hashable, ...] = ()
