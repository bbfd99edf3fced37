"""Build _eq(X, L, R), the paths of X whose output has the same string between each L and R.

The operator is from Hulden 2009. As in foma, an output whose delimiters do not pair up is kept.
Copying is regular only if finitely many strings can be copied, so those are listed, and each gets
a branch of its own. The cost grows with their total length.
"""

from otshell.errors import OtshellError
from otshell.fst import labels
from otshell.fst.alphabet import Alphabet
from otshell.fst.labels import OTHER, Side
from otshell.fst.net import Fst
from otshell.fst.replace.construction import replace
from otshell.fst.replace.rules import Arrow, Length, Rule, RuleGroup
from otshell.fst.words.lookup import words_of
from otshell.kernel.automaton import from_arcs

from . import algebra, sigma
from .algebra import ANY_STRING, EMPTY_STRING, compose, concatenate, cross, star
from .derived import image, term_complement

# No text can hold a zero byte, so these are no user's symbols.
_OPEN = "\0open"
_CLOSE = "\0close"


def equal_parts(net: Fst, left: Fst, right: Fst) -> Fst:
    """Return the paths whose output has one and the same string between each pair of delimiters."""
    opening = algebra.string([_OPEN])
    closing = algebra.string([_CLOSE])
    plain = star(term_complement(algebra.union(opening, closing)))
    arrow = Arrow(length=Length.LONGEST)
    rules = (
        Rule(concatenate(left, cross(EMPTY_STRING, opening)), (left,), arrow),
        Rule(concatenate(cross(EMPTY_STRING, closing), right), (right,), arrow),
    )
    marking = compose(algebra.project(net, Side.LOWER), plain, replace([RuleGroup(rules)]))
    marked = algebra.project(marking, Side.LOWER)
    part = concatenate(opening, plain, closing, plain)
    with_several_parts = algebra.intersect(
        marked, concatenate(plain, algebra.repeat(part, 2, None))
    )

    def contents_after(before: Fst) -> Fst:
        """Return the strings between the brackets that come just after `before`."""
        erase_start = cross(concatenate(before, opening), EMPTY_STRING)
        erase_rest = cross(concatenate(closing, ANY_STRING), EMPTY_STRING)
        return image(with_several_parts, concatenate(erase_start, plain, erase_rest))

    first_contents = contents_after(plain)
    second_contents = contents_after(concatenate(plain, part))
    copied = algebra.intersect(first_contents, second_contents)
    if not copied.is_finite or copied.automaton.uses_other:
        raise OtshellError(
            "_eq would have to copy infinitely many strings, which no transducer can",
            hint="limit what stands between the delimiters to a finite set of known symbols",
        )
    unequal = compose(marking, algebra.subtract(with_several_parts, _repeating(copied)))
    return sigma.forget(algebra.reject(net, Side.LOWER, unequal, Side.UPPER), {_OPEN, _CLOSE})


def _repeating(copied: Fst) -> Fst:
    """Return the marked strings whose parts are all one and the same string of `copied`."""
    alphabet = Alphabet.of([_OPEN, _CLOSE, *copied.alphabet.class_of])
    label_of = {symbol: labels.copy(number) for symbol, number in alphabet.class_of.items()}
    plain_labels = [labels.copy(OTHER)]
    plain_labels += [label for symbol, label in label_of.items() if symbol not in (_OPEN, _CLOSE)]
    arcs = [(0, label, 0) for label in plain_labels]
    finals = []
    state_count = 1
    for word in words_of(copied).words:
        path = [label_of[symbol] for symbol in (*word, _CLOSE)]
        first = state_count
        last = first + len(path)
        arcs += [(state, label_of[_OPEN], first) for state in (0, last)]
        arcs += [(state, label, state + 1) for state, label in enumerate(path, first)]
        arcs += [(last, label, last) for label in plain_labels]
        finals.append(last)
        state_count = last + 1
    return Fst(alphabet, from_arcs(state_count, arcs, finals))
