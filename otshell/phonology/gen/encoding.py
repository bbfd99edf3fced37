"""How a candidate is written. No user sees this.

A candidate is a row of *units*, each one symbol that pairs an input segment with what became of it,
among the input's boundaries. Where a constraint speaks of positions, a Position stands before each
unit that is pronounced, and an Origin before each other one.

Each correspondence is written in just one way. In a gap between two pronounced segments, deletions
and boundaries come first, in the order of the input, and insertions last. A swap is SWAP and then
its two units in the order of the surface. A fusion is a HEAD, which is pronounced, and a TAIL.
"""

from collections.abc import Collection
from enum import StrEnum
from typing import NamedTuple, TypeAlias

from otshell.phonology.layers.positions import Position, Structure, position_symbols
from otshell.phonology.segments.inventory import Inventory
from otshell.phonology.segments.orthography import BOUNDARIES

from .steps import AllowedSteps

SWAP = "⟨swap⟩"


class Kind(StrEnum):
    # Kept or changed.
    PLAIN = "to"
    DELETED = "deleted"
    INSERTED = "inserted"
    HEAD = "fused to"
    TAIL = "fused into"


class Unit(NamedTuple):
    kind: Kind
    # "" for none.
    source: str
    target: str

    @property
    def is_pronounced(self) -> bool:
        return self.kind is not Kind.DELETED and self.kind is not Kind.TAIL

    @property
    def is_step(self) -> bool:
        """A fusion is one step, which its tail stands for."""
        return self.kind is not Kind.HEAD and (self.kind is Kind.TAIL or self.source != self.target)


class Origin(NamedTuple):
    in_root: bool


# A boundary, or SWAP, stands for itself.
Item: TypeAlias = Unit | Position | Origin | str


class Encoding:
    def __init__(
        self, inventory: Inventory, steps: AllowedSteps, built: Collection[Structure]
    ) -> None:
        self.inventory, self.steps, self.built = inventory, steps, built
        pairs = [(x, y) for x, targets in steps.changes.items() for y in (x, *targets)]
        kinds = [Kind.PLAIN, *[Kind.HEAD, Kind.TAIL] * steps.fuses]
        units = [Unit(kind, *pair) for kind in kinds for pair in pairs]
        units += [Unit(Kind.DELETED, segment, "") for segment in steps.deleted]
        units += [Unit(Kind.INSERTED, "", segment) for segment in steps.inserted]
        self.units = {f"⟨{unit.source} {unit.kind} {unit.target}⟩": unit for unit in units}
        self.origins = {f"⟨from {flag}⟩": Origin(flag) for flag in (False, True) if built}
        self.positions = {symbol: at for at, symbol in position_symbols().items()} if built else {}
        self.items: dict[str, Item] = {**self.units, **self.origins, **self.positions}
        self.items |= {sign: sign for sign in [*BOUNDARIES, *[SWAP] * steps.swaps]}
