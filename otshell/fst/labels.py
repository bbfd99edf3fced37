"""An arc's label is an upper and a lower class in one number, as kernel/automaton.pxd says."""

from enum import IntEnum

from otshell.kernel import automaton

EPSILON = automaton.EPSILON_CLASS
OTHER = automaton.OTHER_CLASS
EDGE = automaton.EDGE_CLASS
CHANGED = automaton.CHANGED_CLASS


class Side(IntEnum):
    UPPER = 0
    LOWER = 1


def pair(upper: int, lower: int) -> int:
    return upper << 16 | lower


def copy(symbol_class: int) -> int:
    """Return the label that takes each symbol of the class to itself."""
    return symbol_class << 16 | symbol_class


def is_change(label: int) -> bool:
    """Say whether the label takes each symbol of a class to the others of that class."""
    return label & 0xFFFF == CHANGED


def classes(label: int) -> tuple[int, int]:
    """Return the label's upper and lower class, so that a Side indexes the result."""
    upper, lower = label >> 16, label & 0xFFFF
    return upper, upper if lower == CHANGED else lower


def inverted(label: int) -> int:
    return label if is_change(label) else pair(label & 0xFFFF, label >> 16)
