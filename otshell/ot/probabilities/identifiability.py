"""Find the weights that a fit does not settle: they run off to infinity, or others do as well.

Where each datum has one set of marks, both follow from the marks alone, and are exact. Hidden
structure gives a choice of parses, so there they are judged at the peak that was found.
"""

from math import inf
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
# A step of this size takes a candidate's probability to nothing.
_FAR = 50
# A change in the loss, or in a weight, counts as none up to these.
_NO_CHANGE = 1e-8
_NO_MOVE = 0.01


class Unsettled(NamedTuple):
    """These are the places of the constraints whose weights a fit does not settle."""

    unbounded: list[int]
    undetermined: list[int]


def unsettled(loss: Loss, start: Point, best: Point) -> Unsettled:
    """Return what is unsettled after a descent from `start` to `best`. A prior settles a weight."""
    free = np.flatnonzero(loss.firmness == 0).tolist()
    if not free:
        return Unsettled([], [])
    if loss.likelihood.has_hidden_structure:
        unbounded = _unbounded_among_parses(loss, start, best, free)
        flat = _flat_directions(loss, best, free)
    else:
        limit = _Limit(loss, best, free, slack=inf)
        unbounded = limit.running_off()
        flat = limit.flat_directions()
    undetermined = [place for place in _movable(flat, best) if place not in unbounded]
    return Unsettled(unbounded, undetermined)


class _Limit:
    """This is what becomes of the candidates, if the weights rise as far as the data let them."""

    def __init__(self, loss: Loss, best: Point, free: list[int], slack: float) -> None:
        lattices = loss.likelihood.lattices
        self._size = len(best)
        paths = Cheapest(lattices, best.tolist())
        # The directions that keep level all that was heard of each input.
        self._space = Subspace.of_places(self._size, free)
        heard = []
        inputs = dict.fromkeys((each.root, each.heard_roots) for each in loss.likelihood.inputs)
        for root, heard_roots in inputs:
            if not self._space.basis:
                break
            first, *others = (
                counts for form_root in heard_roots for counts in paths.marks_from(form_root, slack)
            )
            differences = (list(map(sub, counts, first)) for counts in others)
            self._space = self._space.orthogonal_to(differences)
            heard.append((root, first))
        self._separation = Separation(lattices, heard)
        self.direction = self._improving(self._space)

    def _improving(self, space: Subspace) -> Direction | None:
        """Return a direction of the subspace that makes some candidate impossible, if any does."""
        direction = self._separation.direction_in(space)
        if direction is not None and direction.rules_out(self._separation.all_margins):
            return direction
        return None

    def running_off(self) -> list[int]:
        """Return the weights that reach the fit's limit by the least rise, or improve it alone."""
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
        """Return, as rows, the changes that alter nothing among the candidates still possible."""
        if not self._space.basis:
            return self._space.as_matrix()
        margins = self.direction.level_margins if self.direction else self._separation.all_margins
        return self._space.orthogonal_to(margins).as_matrix()


def _unbounded_among_parses(loss: Loss, start: Point, best: Point, free: list[int]) -> list[int]:
    """Return the weights that run off, where some datum has a choice of parses.

    A direction that rules out some of a datum's parses may help or harm, so it is tried.
    """
    # Near the peak everything that runs off looks flat, so flatness is judged at an ordinary point.
    ordinary = start + np.random.default_rng(0).random(len(start))
    ordinary_loss, slope = loss.at(ordinary)
    least_loss = loss.at(best).value
    no_change = _NO_CHANGE * (1 + abs(least_loss))
    effective = [place for place in free if abs(slope[place]) > no_change]
    for slack in _SLACKS:
        limit = _Limit(loss, best, effective, slack)
        if not limit.direction:
            break
        smallest = min(weight for weight in limit.direction.weights if weight)
        step = _FAR * np.array([weight / smallest for weight in limit.direction.weights])
        is_flat = abs(loss.at(ordinary + step).value - ordinary_loss) <= no_change
        if not is_flat and loss.at(best + step).value <= least_loss + no_change:
            return limit.running_off()
    return _Limit(loss, best, free, slack=inf).running_off()


def _flat_directions(loss: Loss, best: Point, free: list[int]) -> Point:
    """Return, as rows, the changes along which the loss has neither slope nor curvature."""
    is_pinned = (best == 0) & (loss.at(best).slope > FLAT)
    loose = [place for place in free if not is_pinned[place]]
    if not loose:
        return np.zeros((0, len(best)))
    values, vectors = np.linalg.eigh(loss.curvature(best, loose))
    flat = vectors[:, np.abs(values) < FLAT + 1e-8 * values.max()]
    directions = np.zeros((flat.shape[1], len(best)))
    directions[:, loose] = flat.T
    directions[:, np.abs(directions).max(axis=0, initial=0) <= _NO_MOVE] = 0
    return directions


def _movable(directions: Point, weights: Point) -> list[int]:
    """Return the weights that some mix of the directions moves, without making another negative."""
    sizes = np.abs(directions).max(axis=0, initial=0)
    moved: list[int] = np.flatnonzero(sizes).tolist()
    at_zero = [place for place in moved if weights[place] < FLAT]
    if not at_zero:
        return moved
    # A constraint with large marks moves its weight only a little.
    scaled = directions / np.where(sizes, sizes, 1)

    def can_move(aim: Point) -> bool:
        furthest = linprog(
            c=-aim, A_ub=-scaled[:, at_zero].T, b_ub=[FLAT] * len(at_zero), bounds=(-1, 1)
        )
        return -float(furthest.fun) > _NO_MOVE

    return [place for place in moved if can_move(scaled[:, place]) or can_move(-scaled[:, place])]
