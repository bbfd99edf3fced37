"""Decision procedures. They depend on the relation alone, not on how its arcs are aligned."""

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
    """An input, and two different outputs."""

    input: Word
    first: Word
    second: Word


class Difference(NamedTuple):
    """A pair of strings that only one of two nets relates."""

    input: Word
    output: Word
    owner: Fst


class Undecided(OtshellError):
    pass


def find_two_outputs(net: Fst) -> Divergence | None:
    """A shortest input that shows the net not to be functional."""
    return None if net.is_acceptor else _diverge(net, net)


def find_change(net: Fst) -> Divergence | None:
    """A shortest input that shows the net not to be an identity. `first` is its output."""
    if net.is_acceptor:
        return None
    return _diverge(net, algebra.star(algebra.union(algebra.ANY_SYMBOL, algebra.WORD_EDGE)))


def _diverge(first: Fst, second: Fst) -> Divergence | None:
    sample = Sample.of([first, second])
    found = find_divergence(*sample.automata)
    return found and Divergence(*map(sample.word, found))


def find_missing(net: Fst, side: Side) -> Word | None:
    """A shortest string that is not on that side of the net."""
    return shortest_word(algebra.reject(algebra.ANY_STRING, side, net, side))


def find_difference(first: Fst, second: Fst) -> Difference | None:
    """None if the two are the same relation. Raises Undecided if that cannot be told.

    If one is functional, they are equal just if they have the same inputs and never write
    different outputs for one. In general the question is undecidable (Griffiths 1968).
    """
    both_ways = ((first, second), (second, first))
    if all(algebra.subtract(net, other).is_empty for net, other in both_ways):
        return None
    found = [_unshared(net, other, Side.UPPER) for net, other in both_ways]
    for net, other in both_ways:
        if not find_two_outputs(net):
            clash = _diverge(net, other)
            return _shortest([*found, clash and Difference(clash.input, clash.second, other)])
    found += [_unshared(net, other, Side.LOWER) for net, other in both_ways]
    inverses = {algebra.invert(first): first, algebra.invert(second): second}
    if not any(found) and not all(map(find_two_outputs, inverses)):
        flipped = find_difference(*inverses)
        return flipped and Difference(flipped.output, flipped.input, inverses[flipped.owner])
    searches = [_search(net, other) for net, other in both_ways]
    shortest = _shortest(found + [difference for difference, _ in searches])
    if shortest or all(exhaustive for _, exhaustive in searches):
        return shortest
    raise Undecided(
        "cannot decide: neither net is functional, and a search found no difference",
        hint="whether two such transducers are equivalent is undecidable in general",
    )


def _shortest(found: list[Difference | None]) -> Difference | None:
    return min(filter(None, found), key=lambda difference: len(difference.input), default=None)


def _unshared(net: Fst, other: Fst, side: Side) -> Difference | None:
    """A pair of `net` whose string on that side `other` lacks altogether."""
    extra = algebra.reject(net, side, other, side)
    if extra.is_empty:
        return None
    word = _some_word(algebra.project(extra, Side.UPPER), other)
    return Difference(word, _some_word(image(algebra.string(word), extra), other), net)


def _some_word(language: Fst, other: Fst) -> Word:
    sample = Sample.of([language, other], size=1)
    return sample.sides(next(shortest_paths(sample.automata[0])))[0]


def _search(net: Fst, other: Fst) -> tuple[Difference | None, bool]:
    """Try the paths that only `net` has. Also says whether those were all that there are."""
    sample = Sample.of([net, other])
    suspects = shortest_paths(without(*sample.automata))
    exhaustive = True
    for path in islice(suspects, _PATHS_SEARCHED):
        upper, lower = sample.sides(path)
        if algebra.compose(algebra.string(upper), other, algebra.string(lower)).is_empty:
            return Difference(upper, lower, net), False
        exhaustive &= all(sample.stand_ins.isdisjoint(labels.classes(label)) for label in path)
    return None, exhaustive and next(suspects, None) is None
