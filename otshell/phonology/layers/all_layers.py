"""These are the layers that there are. Each may look at the tags of those before it."""

from collections.abc import Sequence
from itertools import product
from typing import Any, TypeVar

from otshell.phonology.segments.orthography import BOUNDARIES

from .feet import FEET
from .layer import InputLayer, Layer, SurfaceLayer
from .morphemes import MORPHEMES
from .positions import Built, Origin, Position
from .syllables import SYLLABLES

INPUT_LAYERS: list[InputLayer[Any, Any]] = [MORPHEMES]
SURFACE_LAYERS: list[SurfaceLayer[Any]] = [SYLLABLES, FEET]
LAYERS: list[Layer[Any]] = [*INPUT_LAYERS, *SURFACE_LAYERS]

L = TypeVar("L", bound=Layer[Any])


def built_among(layers: Sequence[L], built: Built) -> list[L]:
    return [layer for layer in layers if layer.structure in built]


def positions_in_use(built: Built) -> dict[str, Position]:
    """Return each position that GEN may give, by its symbol. Other layers add none."""
    choices = [layer.tags_in_use(built) for layer in built_among(LAYERS, built)]
    positions = map(Position, product(*choices))
    return {f"⟨at {_number(position, LAYERS)}⟩": position for position in positions}


def origins_in_use(built: Built) -> dict[str, Origin]:
    choices = [layer.tags_in_use(built) for layer in built_among(INPUT_LAYERS, built)]
    origins = map(Origin, product(*choices))
    return {f"⟨from {_number(origin, INPUT_LAYERS)}⟩": origin for origin in origins}


def _number(position: Position | Origin, layers: Sequence[Layer[Any]]) -> int:
    """Return the position's place among all that the layers have, whichever are built."""
    number = 0
    for layer in layers:
        number = number * len(layer.tags) + layer.tags.index(layer.tag_in(position))
    return number


def copied_boundaries(built: Built) -> list[str]:
    """Return the boundaries that come to the surface from the input, as no layer writes them."""
    written = [sign for layer in built_among(LAYERS, built) for sign in layer.boundaries]
    return [sign for sign in BOUNDARIES if sign not in written]
