"""Make nets of the patterns that the layers name, such as Syl or InCoda(X)."""

from otshell.fst.net import Fst
from otshell.fst.operations import algebra, derived
from otshell.phonology.layers.all_layers import LAYERS
from otshell.phonology.layers.shapes import Constituent, Stretch
from otshell.phonology.segments.inventory import Inventory
from otshell.phonology.segments.orthography import BOUNDARIES

from .placed import any_run, boundaries_named, lifted, speaking_of, tagged

SHAPES = {name: shape for layer in LAYERS for name, shape in layer.patterns().items()}


def within(inventory: Inventory, name: str, content: Fst) -> Fst:
    """Return the content where it lies in the stretch. Boundaries and edges are in any stretch."""
    stretch = SHAPES[name]
    assert isinstance(stretch, Stretch)
    segments = inventory.consonants if stretch.has_only_consonants else inventory.segments
    run = speaking_of(any_run(segments, [stretch.test]), stretch.speaks_of)
    fitting = algebra.star(algebra.union(run, algebra.WORD_EDGE))
    return algebra.intersect(lifted(inventory, content), fitting)


def constituent(inventory: Inventory, name: str) -> Fst:
    """Return any one constituent of that name, with any boundaries inside it."""
    shape = SHAPES[name]
    assert isinstance(shape, Constituent)
    segments = inventory.segments
    opening = tagged(segments, [*shape.throughout, *shape.opening])
    closing = tagged(segments, [*shape.throughout, *shape.closing])
    inner = algebra.subtract(tagged(segments, shape.throughout), algebra.union(opening, closing))
    of_one_segment = algebra.intersect(opening, closing)
    longer = algebra.concatenate(
        algebra.subtract(opening, closing),
        algebra.star(algebra.union(inner, algebra.any_of(BOUNDARIES))),
        algebra.subtract(closing, opening),
    )
    net = algebra.union(of_one_segment, longer)
    if shape.somewhere:
        net = algebra.intersect(net, derived.contains(tagged(segments, shape.somewhere)))
    return speaking_of(net, shape.speaks_of)


def consisting(inventory: Inventory, whole: Fst, content: Fst) -> Fst:
    """Return the constituents that consist of the content, whatever boundaries are inside."""
    content = lifted(inventory, content)
    named = boundaries_named(content)
    unnamed = algebra.any_of(sign for sign in BOUNDARIES if sign not in named)
    return algebra.intersect(whole, algebra.ignore(content, unnamed))
