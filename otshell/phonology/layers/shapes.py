"""A layer describes its patterns in these terms. patterns/named.py makes nets of them."""

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from .positions import Structure


class Test(NamedTuple):
    """A test asks that a segment has one of some tags of a layer, and lists their symbols."""

    layer: Structure
    symbols: frozenset[str]


class Stretch(NamedTuple):
    """A stretch is any segments that pass a test, as in InCoda(X)."""

    test: Test
    speaks_of: Sequence[Structure]
    has_only_consonants: bool = False


class Constituent(NamedTuple):
    """A constituent, such as a foot, runs from a segment that opens it to one that closes it."""

    opening: Sequence[Test]
    closing: Sequence[Test]
    speaks_of: Sequence[Structure]
    # Every segment must pass these tests, and some segment those.
    throughout: Sequence[Test] = ()
    somewhere: Sequence[Test] = ()


Shape: TypeAlias = Stretch | Constituent
