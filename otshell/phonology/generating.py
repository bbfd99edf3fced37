"""The whole of a grammar's GEN, its pron and its markers, from the constraints' recipes."""

from collections.abc import Sequence
from typing import NamedTuple

from otshell.fst.net import Fst
from otshell.fst.operations import algebra
from otshell.ot.constraints import Marker
from otshell.phonology.constraints.recipes import (
    Alignment,
    Ban,
    Both,
    Edges,
    Faithfulness,
    Recipe,
    spoken_of,
)
from otshell.phonology.gen.correspondences import segmental_gen
from otshell.phonology.gen.encoding import Encoding
from otshell.phonology.gen.one_step import OneStep
from otshell.phonology.gen.steps import steps_of
from otshell.phonology.segments.inventory import Inventory
from otshell.phonology.spelling.pronouncing import pron_of

from .markers import faithfulness, markedness


class Generated(NamedTuple):
    encoding: Encoding
    gen: Fst
    pron: Fst
    markers: dict[Recipe, Marker]
    # Under a serial theory, it narrows GEN for each input.
    one_step: OneStep | None


def generated(
    inventory: Inventory, recipes: Sequence[Recipe], codas_weigh: bool, is_serial: bool
) -> Generated:
    built = frozenset().union(*map(spoken_of, recipes))
    encoding = Encoding(inventory, steps_of(inventory, recipes, is_serial), built)
    gen = segmental_gen(encoding)
    if built:
        from otshell.phonology.gen.structure import prosodic_gen

        gen = algebra.compose(gen, prosodic_gen(encoding, codas_weigh, not is_serial))
    markers = {recipe: _marker(encoding, recipe) for recipe in recipes}
    return Generated(
        encoding, gen, pron_of(encoding), markers, OneStep(encoding) if is_serial else None
    )


def _marker(encoding: Encoding, recipe: Recipe) -> Marker:
    if isinstance(recipe, Alignment):
        earlier = markedness.marks_at_ends(encoding, Ban(recipe.earlier))
        return Marker(markedness.marks_at_beginnings(encoding, recipe.later), earlier)
    if isinstance(recipe, Both):
        first, second = _marker(encoding, recipe.first), _marker(encoding, recipe.second)
        return Marker(faithfulness.conjunction(first.language, second.language))
    if isinstance(recipe, Faithfulness):
        return Marker(faithfulness.faithfulness_marker(encoding, recipe))
    if isinstance(recipe, Edges):
        return Marker(faithfulness.edges_marker(encoding, recipe))
    if isinstance(recipe, Ban):
        return Marker(markedness.marks_at_ends(encoding, recipe))
    return Marker(markedness.marks_on_surface(encoding, recipe))
