"""Decide questions that depend on a net's relation alone, not on how its arcs are aligned."""

from itertools import islice
from typing import NamedTuple

from otshell.errors import OtshellError
from otshell.fst import labels
from otshell.fst.building.letters import without
from otshell.fst.labels import Side
from otshell.fst.net import Fst
from otshell.fst.operations import algebra
from otshell.fst.operations.derived import image
from otshell.fst.words.concrete import Sample, Word, shortest_word
from otshell.kernel.divergence import find_divergence
from otshell.kernel.paths import shortest_paths

_PATHS_SEARCHED = 2000


class Divergence(NamedTuple):
    """A divergence is an input with two different outputs."""

    input: Word
    first: Word
    second: Word


class Difference(NamedTuple):
    """A difference is a pair of strings that only one of two nets, its owner, relates."""

    input: Word
    output: Word
    owner: Fst


class Undecided(OtshellError):
    """Two nets could be shown neither to be equivalent nor to differ."""


def find_two_outputs(net: Fst) -> Divergence | None:
    """Return a shortest input that shows the net not to be functional, if there is one."""
    return None if net.is_acceptor else _diverge(net, net)


def find_change(net: Fst) -> Divergence | None:
    """Return a shortest input that shows the net not to be an identity. `first` is its output."""
    if net.is_acceptor:
        return None
    return _diverge(net, algebra.star(algebra.union(algebra.ANY_SYMBOL, algebra.WORD_EDGE)))


def _diverge(first: Fst, second: Fst) -> Divergence | None:
    """Return a shortest input for which the two nets can write different outputs."""
    sample = Sample.of([first, second])
    found = find_divergence(*sample.automata)
    if found is None:
        return None
    return Divergence(*map(sample.word, found))


def find_missing(net: Fst, side: Side) -> Word | None:
    """Return a shortest string that is not on that side of the net, if there is one."""
    return shortest_word(algebra.reject(algebra.ANY_STRING, side, net, side))


def find_difference(first: Fst, second: Fst) -> Difference | None:
    """Return a pair that only one net relates, or None if there is none, or raise Undecided.

    If one is functional, they are equal just if they have the same inputs and never write
    different outputs for one. In general the question is undecidable (Griffiths 1968).
    """
    both_ways = ((first, second), (second, first))
    if all(algebra.subtract(net, other).is_empty for net, other in both_ways):
        return None
    found = [_unshared(net, other, Side.UPPER) for net, other in both_ways]
    for net, other in both_ways:
        if _is_functional(net):
            if clash := _diverge(net, other):
                found.append(Difference(clash.input, clash.second, other))
            return _shortest(found)

    found += [_unshared(net, other, Side.LOWER) for net, other in both_ways]
    original_of = {algebra.invert(first): first, algebra.invert(second): second}
    if not any(found) and any(_is_functional(inverse) for inverse in original_of):
        flipped = find_difference(*original_of)
        if flipped is None:
            return None
        return Difference(flipped.output, flipped.input, original_of[flipped.owner])

    searches = [_search(net, other) for net, other in both_ways]
    shortest = _shortest(found + [difference for difference, _ in searches])
    if shortest or all(is_exhaustive for _, is_exhaustive in searches):
        return shortest
    raise Undecided(
        "cannot decide: neither net is functional, and a search found no difference",
        hint="whether two such transducers are equivalent is undecidable in general",
    )


def _is_functional(net: Fst) -> bool:
    return find_two_outputs(net) is None


def _shortest(found: list[Difference | None]) -> Difference | None:
    return min(filter(None, found), key=lambda difference: len(difference.input), default=None)


def _unshared(net: Fst, other: Fst, side: Side) -> Difference | None:
    """Return a pair of `net` whose string on that side `other` lacks altogether."""
    extra = algebra.reject(net, side, other, side)
    if extra.is_empty:
        return None
    word = _some_word(algebra.project(extra, Side.UPPER), other)
    return Difference(word, _some_word(image(algebra.string(word), extra), other), net)


def _some_word(language: Fst, other: Fst) -> Word:
    """Return a shortest word of the language. An unknown symbol in it is unknown to `other` too."""
    sample = Sample.of([language, other], size=1)
    word, _ = sample.sides(next(shortest_paths(sample.automata[0])))
    return word


def _search(net: Fst, other: Fst) -> tuple[Difference | None, bool]:
    """Look for a difference among the paths that only `net` has, and say if all were tried."""
    sample = Sample.of([net, other])
    suspects = shortest_paths(without(*sample.automata))
    is_exhaustive = True
    for path in islice(suspects, _PATHS_SEARCHED):
        upper, lower = sample.sides(path)
        if algebra.compose(algebra.string(upper), other, algebra.string(lower)).is_empty:
            return Difference(upper, lower, net), False
        if not all(sample.stand_ins.isdisjoint(labels.classes(label)) for label in path):
            is_exhaustive = False
    return None, is_exhaustive and next(suspects, None) is None
