"""A recipe is what a ready-made constraint says. It becomes a net only once GEN is known.

Recipes are keys, so they are no tuples: two kinds that hold the same nets would then be equal.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum
from typing import TypeAlias

from otshell.fst.net import Fst
from otshell.phonology.layers.positions import Structure
from otshell.phonology.patterns.placed import structure_of

# A feature, and the value that the input must have had, if that matters.
Specification = tuple[str, bool | None]


class Step(Enum):
    """A step is what GEN can do, under the name of the constraint against it."""

    DELETION = "Max"
    INSERTION = "Dep"
    CHANGE = "Ident"
    SWAP = "Linearity"
    FUSION = "Uniformity"


@dataclass(frozen=True)
class Faithfulness:
    step: Step
    # The classes of the input's segment and of the surface's, where they are narrowed.
    source: Fst | None = None
    target: Fst | None = None
    # For a change: with none, any.
    features: tuple[Specification, ...] = ()


@dataclass(frozen=True)
class Ban:
    pattern: Fst
    tier: Fst | None = None


@dataclass(frozen=True)
class Alignment:
    """This marks each match of one pattern that comes wholly before a match of the other."""

    earlier: Fst
    later: Fst


class Edges(Enum):
    CONTIGUITY = "Contiguity"
    ANCHOR_LEFT = "AnchorLeft"
    ANCHOR_RIGHT = "AnchorRight"


@dataclass(frozen=True)
class Both:
    first: "Recipe"
    second: "Recipe"


@dataclass(frozen=True)
class OnSurface:
    """This is a constraint written by hand: the language of surface forms with their marks."""

    marker: Fst
    # The boundaries that it sees.
    named: frozenset[str]


Recipe: TypeAlias = Faithfulness | Ban | Alignment | Edges | Both | OnSurface


def parts_of(recipe: Recipe) -> Iterator[Recipe]:
    if isinstance(recipe, Both):
        yield from parts_of(recipe.first)
        yield from parts_of(recipe.second)
    else:
        yield recipe


def spoken_of(recipe: Recipe) -> set[Structure]:
    parts = [part for part in parts_of(recipe) if not isinstance(part, Edges)]
    nets = [net for part in parts for net in vars(part).values() if isinstance(net, Fst)]
    return set().union(*map(structure_of, nets))
