"""Where a segment stands: in which morpheme, which part of which syllable, and which foot."""

from enum import Enum, IntEnum
from functools import cache
from itertools import product
from typing import NamedTuple


class Structure(Enum):
    """GEN builds each only if some constraint speaks of it. The values are for messages."""

    ROOTS = "roots"
    SYLLABLES = "syllables"
    WEIGHT = "weight"
    FEET = "feet"
    MAIN_STRESS = "main stress"


class Role(IntEnum):
    ONSET = 0
    NUCLEUS = 1
    CODA = 2


class Footing(IntEnum):
    """A syllable's place in its foot."""

    NONE = 0
    ONLY = 1
    FIRST = 2
    SECOND = 3


class Stress(IntEnum):
    NONE = 0
    # Where GEN builds no main stress, every stress is this.
    PLAIN = 1
    MAIN = 2


class Position(NamedTuple):
    """The defaults stand where GEN does not build the structure."""

    in_root: bool = False
    role: Role = Role.NUCLEUS
    # Whether the segment begins its syllable, and whether it ends it.
    first: bool = True
    last: bool = True
    heavy: bool = False
    footing: Footing = Footing.NONE
    stress: Stress = Stress.NONE


BEATS = [
    (Footing.NONE, Stress.NONE),
    *product([Footing.ONLY], [Stress.PLAIN, Stress.MAIN]),
    *product([Footing.FIRST, Footing.SECOND], Stress),
]


@cache
def position_symbols() -> dict[Position, str]:
    """Every position that there can be, and the symbol that stands before a segment in it."""
    either = (False, True)
    slots = [
        (role, first, last)
        for role, first, last in product(Role, either, either)
        if not (role is Role.ONSET and last) and not (role is Role.CODA and first)
    ]
    positions = [
        Position(in_root, *slot, heavy, *beat)
        for in_root, slot, heavy, beat in product(either, slots, either, BEATS)
    ]
    return {position: f"⟨at {number}⟩" for number, position in enumerate(positions)}
