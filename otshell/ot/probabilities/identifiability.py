"""Which weights a fit does not settle: they run off to infinity, or others do as well."""

import numpy as np
from scipy.optimize import linprog

from .descent import FLAT, Loss, Point, descend

# A weight that runs off is far higher under the second of these priors than under the first.
_TIGHTER, _LOOSER, _GROWTH = 30, 1000, 0.2
_MOVES = 0.01


def loose(loss: Loss, start: Point, best: Point) -> tuple[list[int], list[int]]:
    """The constraints of each kind."""
    pinned = (best == 0) & (loss.known(best)[1] > FLAT)
    free = np.flatnonzero(~pinned & (loss.firmness == 0)).tolist()
    if not free or not len(flat := _flat_directions(loss, best, free)):
        return [], []
    # Where forms have become all but impossible, the fit is flat in ways that it was not at first.
    always = _flat_directions(loss, start, free)
    if len(always) < len(flat):
        tight = descend(loss.tethered(_TIGHTER), start)
        growth = flat.T @ flat @ (descend(loss.tethered(_LOOSER), tight) - tight)
        if growth.max() > _GROWTH:
            return np.flatnonzero(growth > 0.1 * growth.max()).tolist(), _movable(always, best)
    return [], _movable(flat, best)


def _flat_directions(loss: Loss, weights: Point, free: list[int]) -> Point:
    """As rows of length 1."""
    values, vectors = np.linalg.eigh(loss.curvature(weights, free))
    flat = vectors[:, np.abs(values) < FLAT + 1e-8 * values.max()]
    directions = np.zeros((flat.shape[1], len(weights)))
    directions[:, free] = flat.T
    return directions


def _movable(directions: Point, weights: Point) -> list[int]:
    """The weights that some mix of these moves, without making another negative."""
    moved = np.flatnonzero(np.abs(directions).max(axis=0, initial=0) > _MOVES).tolist()
    if not (zeros := [c for c in moved if weights[c] < FLAT]):
        return list(moved)

    def furthest(aim: Point) -> float:
        return -float(
            linprog(-aim, -directions[:, zeros].T, [FLAT] * len(zeros), bounds=(-1, 1)).fun
        )

    return [c for c in moved if any(furthest(s * directions[:, c]) > _MOVES for s in (1, -1))]
