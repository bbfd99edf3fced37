"""Build the markers of the constraints against GEN's steps (McCarthy and Prince 1995)."""

from collections.abc import Hashable

from otshell.fst.net import Fst
from otshell.phonology.constraints.recipes import Faithfulness, Step
from otshell.phonology.gen.encoding import SWAP, Encoding, Item, Kind, Unit, kind_of
from otshell.phonology.gen.steps import differing
from otshell.phonology.layers.positions import Origin, Position
from otshell.phonology.patterns.reader import Reader
from otshell.phonology.segments.inventory import Inventory

from .marking import Onward, marker

_KINDS = {Step.DELETION: Kind.DELETED, Step.INSERTION: Kind.INSERTED, Step.FUSION: Kind.TAIL}
_Seen = Position | Origin | Unit | None


def is_unfaithful(inventory: Inventory, recipe: Faithfulness, unit: Unit) -> bool:
    """Say whether the unit is the recipe's kind of step, whatever its classes."""
    kind, source, target = unit
    if recipe.step is not Step.CHANGE:
        return kind is _KINDS.get(recipe.step)
    if not source or not target or source == target:
        return False
    return not recipe.features or bool(differing(inventory, source, target, recipe.features))


class StepClasses:
    """These are the classes that a step's two segments must be in, for a recipe to mark it."""

    def __init__(self, recipe: Faithfulness) -> None:
        self._source = Reader(recipe.source) if recipe.source else None
        self._target = Reader(recipe.target) if recipe.target else None

    def hold(self, unit: Unit, position: Position) -> bool:
        if self._source and not self._source.has(position, unit.source):
            return False
        return not self._target or self._target.has(position, unit.target)

    def view_of_unit(self, unit: Unit) -> Hashable:
        """Return a key that is the same for units which the classes treat alike."""
        source = self._source.letter(unit.source) if self._source else None
        target = self._target.letter(unit.target) if self._target else None
        return source, target

    def view_of_position(self, position: Position) -> Hashable:
        """Return a key that is the same for positions which are alike in each layer."""
        readers = filter(None, [self._source, self._target])
        return tuple(reader.letters_for(position) for reader in readers)


def faithfulness_marker(encoding: Encoding, recipe: Faithfulness) -> Fst:
    """Return the marker. Its state is the position of the next unit."""
    if recipe.step is Step.SWAP:
        return _swap_marker(encoding)
    classes = StepClasses(recipe)
    # The first of those that are alike stands for them all, which keeps the marker small.
    typical_units: dict[Hashable, Unit] = {}
    typical_positions: dict[Hashable, Position] = {}

    def typical(position: Position) -> Position:
        return typical_positions.setdefault(classes.view_of_position(position), position)

    def view(item: Item) -> _Seen:
        if isinstance(item, Unit) and is_unfaithful(encoding.inventory, recipe, item):
            return typical_units.setdefault(classes.view_of_unit(item), item)
        if isinstance(item, Position):
            return typical(item)
        return item if isinstance(item, Origin) else None

    def step(position: Position, seen: _Seen) -> list[Onward[Position]]:
        if isinstance(seen, Unit):
            return [(1 if classes.hold(seen, position) else 0, position)]
        if isinstance(seen, Origin):
            # The tail of a fusion keeps its head's place on the surface. Input tags come first.
            surface_tags = position.tags[len(seen.tags) :]
            return [(0, typical(Position(seen.tags + surface_tags)))]
        return [(0, seen or position)]

    return marker(encoding, view, [(0, Position())], step)


def _swap_marker(encoding: Encoding) -> Fst:
    """Return a marker of the first unit after each SWAP. Its state says if that is still due."""

    def step(is_due: bool, seen: str | None) -> list[Onward[bool]]:
        if is_due and seen is Kind.PLAIN:
            return [(1, False)]
        return [(0, is_due or seen == SWAP)]

    return marker(encoding, kind_of, [(0, False)], step)
