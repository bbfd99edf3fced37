"""Which weights a fit does not settle: they run off to infinity, or others do as well.

Where each datum has one set of marks, both follow from the marks alone, and are exact. Hidden
structure gives a choice of parses, so there they are judged at the peak that was found.
"""

from operator import sub
from typing import NamedTuple

import numpy as np
from scipy.optimize import linprog

from otshell.kernel.cheapest import Cheapest

from .descent import FLAT, Loss, Point
from .separation import Direction, Separation
from .subspaces import Subspace

# A datum's parses must stay level if they cost at most so much more than its best. Each is tried.
_SLACKS = (1e-3, 1.0, 3.0, 9.0)
# A step that takes a candidate's probability to nothing, and a change in the loss that is none.
_FAR, _NO_CHANGE = 50, 1e-8
_MOVES = 0.01


class Unsettled(NamedTuple):
    """Constraints, by their places."""

    unbounded: list[int]
    undetermined: list[int]


def unsettled(loss: Loss, start: Point, best: Point) -> Unsettled:
    free = np.flatnonzero(loss.firmness == 0).tolist()
    if not free:
        return Unsettled([], [])
    if loss.likelihood.has_hidden_structure:
        unbounded = _unbounded_among_parses(loss, start, best, free)
        flat = _flat_directions(loss, best, free)
    else:
        limit = _Limit(loss, best, free, float("inf"))
        unbounded, flat = limit.running_off(), limit.flat_directions()
    return Unsettled(unbounded, [c for c in _movable(flat, best) if c not in unbounded])


class _Limit:
    """What becomes of the candidates, if the weights rise as far as the data let them."""

    def __init__(self, loss: Loss, best: Point, free: list[int], slack: float) -> None:
        lattices, self._size = loss.likelihood.lattices, len(best)
        paths = Cheapest(lattices, best.tolist())
        # The directions that keep level all that was heard of each input.
        self._space = Subspace.of_places(len(best), free)
        heard = []
        for everyone, roots in dict.fromkeys(
            (x.root, x.heard_roots) for x in loss.likelihood.inputs
        ):
            if self._space.basis:
                first, *others = (c for root in roots for c in paths.marks_from(root, slack))
                self._space = self._space.orthogonal_to([*map(sub, c, first)] for c in others)
                heard.append((everyone, first))
        self._separation = Separation(lattices, heard)
        self.direction = self._improving(self._space)

    def _improving(self, space: Subspace) -> Direction | None:
        direction = self._separation.direction_in(space)
        is_improving = direction and direction.rules_out(self._separation.all_margins)
        return direction if is_improving else None

    def running_off(self) -> list[int]:
        """The weights that take the fit to its limit by the least rise, or improve it alone."""
        if not self.direction:
            return []
        needed = self._separation.least_rise(self.direction)
        rising = [place for place, weight in enumerate(self.direction.weights) if weight]
        return [place for place in rising if needed[place] or self._improves_alone(place)]

    def _improves_alone(self, place: int) -> bool:
        # A weight that can move alone is in no equation, and so is a vector of the basis.
        alone = Subspace.of_places(self._size, [place])
        return alone.basis[0] in self._space.basis and self._improving(alone) is not None

    def flat_directions(self) -> Point:
        """As rows: the changes that alter nothing among the candidates that stay possible."""
        if not self._space.basis:
            return self._space.as_matrix()
        margins = self.direction.level_margins if self.direction else self._separation.all_margins
        return self._space.orthogonal_to(margins).as_matrix()


def _unbounded_among_parses(loss: Loss, start: Point, best: Point, free: list[int]) -> list[int]:
    """A direction that rules out some of a datum's parses may help or harm, so it is tried."""
    # Near the peak everything that runs off looks flat, so flatness is judged at an ordinary point.
    ordinary = start + np.random.default_rng(0).random(len(start))
    ordinary_loss, slope = loss.known(ordinary)
    least_loss = loss.known(best)[0]
    no_change = _NO_CHANGE * (1 + abs(least_loss))
    effective = [place for place in free if abs(slope[place]) > no_change]
    for slack in _SLACKS:
        limit = _Limit(loss, best, effective, slack)
        if not limit.direction:
            break
        smallest = min(filter(None, limit.direction.weights))
        step = _FAR * np.array([weight / smallest for weight in limit.direction.weights])
        is_flat = abs(loss.known(ordinary + step)[0] - ordinary_loss) <= no_change
        if not is_flat and loss.known(best + step)[0] <= least_loss + no_change:
            return limit.running_off()
    return _Limit(loss, best, free, float("inf")).running_off()


def _flat_directions(loss: Loss, best: Point, free: list[int]) -> Point:
    """As rows: the changes along which the loss has neither slope nor curvature."""
    is_pinned = (best == 0) & (loss.known(best)[1] > FLAT)
    loose = [place for place in free if not is_pinned[place]]
    if not loose:
        return np.zeros((0, len(best)))
    values, vectors = np.linalg.eigh(loss.curvature(best, loose))
    flat = vectors[:, np.abs(values) < FLAT + 1e-8 * values.max()]
    directions = np.zeros((flat.shape[1], len(best)))
    directions[:, loose] = flat.T
    directions[:, np.abs(directions).max(axis=0, initial=0) <= _MOVES] = 0
    return directions


def _movable(directions: Point, weights: Point) -> list[int]:
    """The weights that some mix of these moves, without making another negative."""
    sizes = np.abs(directions).max(axis=0, initial=0)
    moved = np.flatnonzero(sizes).tolist()
    if not (zeros := [c for c in moved if weights[c] < FLAT]):
        return list(moved)
    # A constraint with large marks moves its weight only a little.
    scaled = directions / np.where(sizes, sizes, 1)

    def furthest(aim: Point) -> float:
        return -float(linprog(-aim, -scaled[:, zeros].T, [FLAT] * len(zeros), bounds=(-1, 1)).fun)

    return [c for c in moved if any(furthest(s * scaled[:, c]) > _MOVES for s in (1, -1))]
