"""Constraints, and the check that each one only adds marks to the candidates that reach it."""

from typing import NamedTuple

from otshell.errors import OtshellError, Span, Warn
from otshell.fst.deciding.decide import find_change, find_two_outputs
from otshell.fst.labels import EDGE, Side
from otshell.fst.memo import Memo
from otshell.fst.net import Fst
from otshell.fst.operations import algebra, sigma
from otshell.fst.operations.marks import (
    ADD_MARK,
    ERASE_MARKS,
    KEEP_ONLY_MARKS,
    NON_MARK,
    UNMARKED,
    mark_matches,
)
from otshell.fst.words.concrete import Word, shortest_word


class Marker(NamedTuple):
    """The language of a constraint's marked candidates."""

    language: Fst
    # For a gradient constraint, each of those marks stands for all that this has made before it.
    earlier: Fst | None = None

    @property
    def nets(self) -> list[Fst]:
        return [self.earlier, self.language] if self.earlier else [self.language]


class Constraint(NamedTuple):
    name: str
    # A transducer that inserts marks, or the language of the candidates that get none; or a marker,
    # which is known to be sound.
    net: Fst | Marker
    # Where it was ranked or declared.
    span: Span | None = None
    # Its expression, if it has one.
    definition: Span | None = None


def alignment(earlier: Fst, later: Fst) -> Marker:
    """A mark for each match of one pattern that comes wholly before a match of the other."""
    ends, beginnings = (
        algebra.project(algebra.compose(UNMARKED, mark_matches(net)), Side.LOWER)
        for net in (earlier, algebra.reverse(later))
    )
    # A beginning is marked after its first symbol, as an end is after its last.
    moved = algebra.concatenate(algebra.invert(ADD_MARK), NON_MARK, ADD_MARK)
    moving = algebra.star(algebra.union(NON_MARK, moved))
    last = algebra.optional(algebra.invert(ADD_MARK))
    beginnings = algebra.compose(algebra.reverse(beginnings), algebra.concatenate(moving, last))
    return Marker(algebra.project(beginnings, Side.LOWER), ends)


def spell(word: Word) -> str:
    return "".join(word) or "the empty string"


def checked_marker(constraint: Constraint, candidates: Fst, memo: Memo, warn: Warn) -> Marker:
    """Its marker, once the constraint is known to be sound on these candidates."""
    name, net, span = constraint.name, constraint.net, constraint.span
    if isinstance(net, Marker):
        return net
    if EDGE in sigma.used_classes(net, Side.UPPER):
        raise OtshellError(
            f"the constraint {name} has a .#. that no candidate can match",
            span,
            "the word edge has a meaning only in a rule's context and in _mark",
        )
    marker = memo.call(_marker, net)
    # Most constraints are sound on all strings, which is cheaper to check, and is checked once.
    if memo.call(_is_always_sound, marker):
        return Marker(memo.call(algebra.project, marker, Side.LOWER))
    return Marker(memo.call(_checked_on, candidates, marker, name, span, warn))


def _checked_on(candidates: Fst, marker: Fst, name: str, span: Span | None, warn: Warn) -> Fst:
    reaching = algebra.project(candidates, Side.LOWER)
    lost = shortest_word(algebra.reject(reaching, Side.UPPER, marker, Side.UPPER))
    used = algebra.compose(reaching, marker)
    if change := find_change(algebra.compose(used, ERASE_MARKS)):
        raise OtshellError(
            f"the constraint {name} changes the candidate {spell(change.input)} "
            f"to {spell(change.first)}",
            span,
            "a constraint may only insert a * for each violation, as _mark(X) does",
        )
    if lost is not None:
        raise OtshellError(
            f"the constraint {name} does not accept the candidate {spell(lost)}",
            span,
            "a constraint that inserts marks must copy every candidate, as _mark(X) does",
        )
    if counts := find_two_outputs(algebra.compose(used, KEEP_ONLY_MARKS)):
        fewer, more = sorted([len(counts.first), len(counts.second)])
        message = f"the constraint {name} can give {spell(counts.input)} {fewer} or {more} marks"
        warn(message, span, "the fewest are counted")
    return algebra.project(used, Side.LOWER)


def _marker(net: Fst) -> Fst:
    unmarked = algebra.compose(UNMARKED, net)
    if not net.is_acceptor:
        return unmarked
    return algebra.union(unmarked, algebra.concatenate(algebra.subtract(UNMARKED, net), ADD_MARK))


def _is_always_sound(marker: Fst) -> bool:
    return (
        algebra.reject(UNMARKED, Side.UPPER, marker, Side.UPPER).is_empty
        and not find_change(algebra.compose(marker, ERASE_MARKS))
        and not find_two_outputs(algebra.compose(marker, KEEP_ONLY_MARKS))
    )
