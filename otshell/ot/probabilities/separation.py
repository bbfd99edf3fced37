"""Find the directions in which weights can rise for ever, with no loss to what was heard.

Along such a direction no candidate costs less than a heard one, so a candidate that costs more
becomes impossible: the data are separated from it. That is a linear program, with an inequality for
each candidate. There may be infinitely many, so each is brought in only when it spoils a solution.
"""

from collections.abc import Iterable, Sequence
from functools import cached_property
from operator import mul, sub
from typing import NamedTuple

from otshell.kernel.cheapest import Cheapest
from otshell.kernel.lattices import Lattices
from otshell.ot.all_grammars.inequalities import Vector

from .cones import inner_point, least_sum
from .subspaces import Subspace, unit

_NEW_MARGINS_AT_ONCE = 200


class Direction(NamedTuple):
    """This direction makes impossible every candidate that any direction of its subspace does."""

    weights: Vector
    # The span of all such directions.
    space: Subspace
    # Their span is that of the margins of the candidates which stay possible.
    level_margins: set[Vector]

    def rules_out(self, margins: Iterable[Vector]) -> list[Vector]:
        """Return the margins whose candidates become impossible along this direction."""
        return [margin for margin in margins if _product(margin, self.weights)]


class Separation:
    """A separation tests directions against the margins of some inputs' candidates.

    A candidate's margin is its counts less those of the heard candidate of its input.
    """

    def __init__(self, lattices: Lattices, heard: Iterable[tuple[int, Vector]]) -> None:
        """Take as `heard` the root of each input's candidates, with the counts of a heard one."""
        self._lattices = lattices
        self._heard = set(heard)
        self._size = lattices.constraint_count
        # The margins that have been brought in.
        self._known: dict[Vector, None] = {}

    @cached_property
    def all_margins(self) -> set[Vector]:
        """Return some margins whose span is that of them all."""
        return self._cheapest_margins((0,) * self._size)

    def _cheapest_margins(self, weights: Vector) -> set[Vector]:
        """Return some margins of the candidates that cost least, which span all of those."""
        largest = max(*weights, 1)
        paths = Cheapest(self._lattices, [weight / largest for weight in weights])
        margins = {
            tuple(map(sub, counts, heard))
            for root, heard in self._heard
            for counts in paths.marks_from(root)
        }
        return {margin for margin in margins if _product(margin, weights) <= 0}

    def direction_in(self, space: Subspace) -> Direction | None:
        """Return the subspace's direction that rules out most, or None if no weight can rise."""
        while True:
            space, weights = inner_point(space, self._known)
            if not space.basis:
                return None
            margins = self._cheapest_margins(weights)
            # These cost less than what was heard, or tie with it where they need not.
            spoilers = {space.products(margin): margin for margin in sorted(margins)}
            spoilers.pop((0,) * len(space.basis), None)
            if not spoilers:
                return Direction(weights, space, margins)
            worst = sorted(spoilers.values(), key=lambda margin: _product(margin, weights))
            self._known |= dict.fromkeys(worst[:_NEW_MARGINS_AT_ONCE])

    def least_rise(self, whole: Direction) -> Vector:
        """Return a direction that rules out as much as this one, and raises few weights."""
        while True:
            known_before = len(self._known)
            rising = least_sum(whole.space, whole.rules_out(self._known))
            resting = (
                unit(self._size, place) for place in range(self._size) if place not in rising
            )
            found = self.direction_in(whole.space.orthogonal_to(resting))
            level = found.level_margins if found else self.all_margins
            overlooked = whole.rules_out(sorted(level))
            if found and not overlooked:
                return found.weights
            self._known |= dict.fromkeys(overlooked[:_NEW_MARGINS_AT_ONCE])
            if len(self._known) == known_before:
                return whole.weights


def _product(margin: Sequence[int], weights: Sequence[int]) -> int:
    total: int = sum(map(mul, margin, weights))
    return total
