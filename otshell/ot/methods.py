"""This module names the methods of evaluation, and reads them as users write them."""

from typing import NamedTuple

from otshell.errors import OtshellError, Span
from otshell.errors.suggestions import did_you_mean

# Each method's form, and what a candidate loses to.
METHODS = {
    "exact": ("exact", "fewer marks; proved for all inputs, or refused"),
    "lenient": ("lenient", "no marks, if it has some"),
    "counting": ("counting N | auto [L]", "fewer marks, all counts above N being alike"),
    "matching": ("matching N | auto [L] [local]", "a subset of its marks, after N permutations"),
    "left-to-right": ("left-to-right", "fewer marks at the first position where they differ"),
    "right-to-left": ("right-to-left", "fewer marks at the last position where they differ"),
    "order": ("order NAME", "marks from which the transducer NAME leads to its own"),
}

_METHODS_WITH_PRECISION = ("counting", "matching")
_MOST_DIGITS = 9


class Method(NamedTuple):
    """A method says how the candidates of an input are compared by their marks."""

    name: str = "exact"
    # For counting and matching, None asks for the least that is exact on inputs up to `longest`.
    precision: int | None = 0
    longest: int | None = None
    local: bool = False
    # The name of the transducer, for `order`.
    order: str = ""

    @property
    def is_directional(self) -> bool:
        return self.name in ("left-to-right", "right-to-left")

    @property
    def counts_marks(self) -> bool:
        """Say whether the method is standard OT, or an approximation of that."""
        return not self.is_directional and self.name != "order"

    def __str__(self) -> str:
        words = [self.name]
        if self.order:
            words.append(self.order)
        if self.name in _METHODS_WITH_PRECISION:
            words.append("auto" if self.precision is None else str(self.precision))
        if self.longest is not None:
            words.append(str(self.longest))
        if self.local:
            words.append("local")
        return " ".join(words)


def parse_method(words: list[Span], place: Span) -> Method:
    """Return the method that the words name. If there are none, the error points to `place`."""
    listing = f"the methods are {', '.join(METHODS)}"
    if not words:
        raise OtshellError("expected a method", place, listing)
    name, *rest = words
    if name.text not in METHODS:
        hint = did_you_mean(name.text, METHODS) or listing
        raise OtshellError(f"expected a method, but found {name.text}", name, hint)
    if name.text in _METHODS_WITH_PRECISION:
        method = _with_precision(name, rest)
    elif name.text == "order":
        if not rest:
            raise OtshellError("expected the name of a transducer", name, _usage(name))
        method = Method(name.text, order=rest.pop(0).text)
    else:
        method = Method(name.text)
    if rest:
        raise OtshellError(f"unexpected {rest[0].text} after the method", rest[0], _usage(name))
    return method


def _usage(name: Span) -> str:
    form, _ = METHODS[name.text]
    return f"the method is: {form}"


def _with_precision(name: Span, rest: list[Span]) -> Method:
    """Return counting or matching, with the settings that it takes from the front of `rest`."""
    if _take_keyword(rest, "auto"):
        method = Method(name.text, precision=None, longest=_take_number(rest))
    else:
        precision = _take_number(rest)
        if precision is None:
            place = rest[0] if rest else name
            raise OtshellError("expected a precision or auto", place, _usage(name))
        method = Method(name.text, precision)
    if name.text == "matching" and _take_keyword(rest, "local"):
        return method._replace(local=True)
    return method


def _take_keyword(words: list[Span], keyword: str) -> bool:
    """Remove the first word if it is the keyword, and say whether it was."""
    if not words or words[0].text != keyword:
        return False
    del words[0]
    return True


def _take_number(words: list[Span]) -> int | None:
    """Remove the first word if it is a number, and return that number."""
    if words and words[0].text.isdecimal() and len(words[0].text) <= _MOST_DIGITS:
        return int(words.pop(0).text)
    return None
