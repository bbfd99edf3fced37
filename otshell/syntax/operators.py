"""This module lists the operators of regular expressions: spelling, precedence, meaning, help."""

from collections.abc import Callable
from enum import IntEnum
from functools import partial
from typing import NamedTuple

from otshell.fst.labels import Side
from otshell.fst.net import Fst
from otshell.fst.operations import algebra, derived, flags
from otshell.fst.replace.rules import Arrow, Length


class Precedence(IntEnum):
    """The levels run from the loosest binding to the tightest."""

    COMPOSITION = 1
    SHUFFLE = 2
    RULE = 3
    ORDER = 4
    UNION = 5
    CONCATENATION = 6
    IGNORING = 7
    PREFIX = 8
    POSTFIX = 9
    PAIR = 10
    TERM = 11


class Operator(NamedTuple):
    # Spaces separate the spellings. The first is the usual one.
    spellings: str
    level: Precedence
    function: Callable[..., Fst]
    name: str
    example: str
    needs_languages: bool = False


_upper = partial(algebra.project, side=Side.UPPER)
_lower = partial(algebra.project, side=Side.LOWER)

# fmt: off
OPERATORS = [
    Operator(".o. ∘", Precedence.COMPOSITION, algebra.compose, "composition", "a:b .o. b:c"),
    Operator(".O.", Precedence.COMPOSITION, derived.lenient_compose, "lenient composition",
             "[a:x | a:y | b:y] .O. x"),
    Operator(".x. ×", Precedence.COMPOSITION, algebra.cross, "cross product",
             "{cat} .x. {chat}", needs_languages=True),
    Operator("<> ∥", Precedence.SHUFFLE, algebra.shuffle, "shuffle", "a b <> c"),
    Operator("< ≺", Precedence.ORDER, derived.precedes, "precedence", "[a < b] & [a|b]^2",
             needs_languages=True),
    Operator("> ≻", Precedence.ORDER, derived.follows, "succession", "[a > b] & [a|b]^2",
             needs_languages=True),
    Operator("| ∪ ∨", Precedence.UNION, algebra.union, "union", "a | b"),
    Operator("& ∩ ∧", Precedence.UNION, algebra.intersect, "intersection", "[a|b] & [b|c]"),
    Operator("-", Precedence.UNION, algebra.subtract, "difference", "[a|b] - b"),
    Operator(".P.", Precedence.UNION, derived.priority_union, "priority union, by the upper side",
             "a:x .P. [a:y | b:z]"),
    Operator(".p.", Precedence.UNION, derived.lower_priority_union,
             "priority union, by the lower side", "a:x .p. [b:x | b:z]"),
    Operator("/", Precedence.IGNORING, algebra.ignore, "ignoring", "[a b]/x & ?^3"),
    Operator("./.", Precedence.IGNORING, derived.ignore_inside, "ignoring, except at the ends",
             "[a b]./.x & ?^3"),
    Operator("\\\\\\", Precedence.IGNORING, derived.left_quotient, "left quotient",
             "a\\\\\\{abc}", needs_languages=True),
    Operator("///", Precedence.IGNORING, derived.right_quotient, "right quotient",
             "{abc}///c", needs_languages=True),
    Operator("/\\/", Precedence.IGNORING, derived.interleaving_quotient, "interleaving quotient",
             "{abc}/\\/b", needs_languages=True),
    Operator("~ ¬", Precedence.PREFIX, algebra.complement, "complement", "~a & [a|b]",
             needs_languages=True),
    Operator("$", Precedence.PREFIX, derived.contains, "containment", "$a & [a|b]^2"),
    Operator("$.", Precedence.PREFIX, derived.contains_one, "containment of exactly one",
             "$.a & [a|b]^2"),
    Operator("$?", Precedence.PREFIX, derived.contains_at_most_one, "containment of at most one",
             "$?a & [a|b]^2", needs_languages=True),
    Operator("*", Precedence.POSTFIX, algebra.star, "zero or more", "a* & ?^<3"),
    Operator("+", Precedence.POSTFIX, algebra.plus, "one or more", "a+ & ?^<3"),
    Operator(".u .1 ₁", Precedence.POSTFIX, _upper, "upper side", "[a:b].u"),
    Operator(".l .2 ₂", Precedence.POSTFIX, _lower, "lower side", "[a:b].l"),
    Operator(".i ⁻¹", Precedence.POSTFIX, algebra.invert, "inverse", "[a:b].i"),
    Operator(".r", Precedence.POSTFIX, algebra.reverse, "reverse", "{abc}.r"),
    Operator(".f", Precedence.POSTFIX, flags.eliminate, "elimination of flag diacritics",
             '["@P.F.x@" a "@R.F.x@" | "@R.F@" b].f'),
    Operator(":", Precedence.PAIR, algebra.cross, "pair, a cross product that binds tightly",
             "a:b c:0", needs_languages=True),
    Operator("\\", Precedence.TERM, derived.term_complement, "any single symbol but", "\\a & [a|b]",
             needs_languages=True),
]
# fmt: on

BY_SPELLING = {
    spelling: operator for operator in OPERATORS for spelling in operator.spellings.split()
}

# These two are not written as a sign.
CONCATENATION = Operator("", Precedence.CONCATENATION, algebra.concatenate, "concatenation", "a b")
OPTION = Operator("", Precedence.TERM, algebra.optional, "option", "a (b)")

# An arrow that maps downwards looks for its matches on the upper side.
_DOWN = (Side.UPPER,)
_UP = (Side.LOWER,)
_OBLIGATORY = {
    "->": Arrow(_DOWN),
    "<-": Arrow(_UP),
    "<->": Arrow(_DOWN + _UP),
    "@->": Arrow(_DOWN, length=Length.LONGEST),
    "@>": Arrow(_DOWN, length=Length.SHORTEST),
    "->@": Arrow(_DOWN, length=Length.LONGEST, from_right=True),
    ">@": Arrow(_DOWN, length=Length.SHORTEST, from_right=True),
    "@<-": Arrow(_UP, length=Length.LONGEST),
    "@<": Arrow(_UP, length=Length.SHORTEST),
    "<-@": Arrow(_UP, length=Length.LONGEST, from_right=True),
    "<@": Arrow(_UP, length=Length.SHORTEST, from_right=True),
}
_OPTIONAL = {f"({sign})": arrow._replace(optional=True) for sign, arrow in _OBLIGATORY.items()}
ARROWS = _OBLIGATORY | _OPTIONAL

# Each sign names the sides on which the left and the right context are matched.
CONTEXT_SIDES = {
    "||": (Side.UPPER, Side.UPPER),
    "//": (Side.LOWER, Side.UPPER),
    "\\\\": (Side.UPPER, Side.LOWER),
    "\\/": (Side.LOWER, Side.LOWER),
}
