"""The methods of evaluation, as users write them."""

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


class Method(NamedTuple):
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
        """Whether it is standard OT, or an approximation of that."""
        return not self.is_directional and self.name != "order"

    def __str__(self) -> str:
        words = [self.name, self.order]
        if self.name in ("counting", "matching"):
            words.append("auto" if self.precision is None else str(self.precision))
        words += ["" if self.longest is None else str(self.longest), "local" * self.local]
        return " ".join(filter(None, words))


def parse_method(words: list[Span], place: Span) -> Method:
    if not words or words[0].text not in METHODS:
        hint = did_you_mean(words[0].text, METHODS) if words else None
        found = f", but found {words[0].text}" if words else ""
        hint = hint or f"the methods are {', '.join(METHODS)}"
        raise OtshellError(f"expected a method{found}", words[0] if words else place, hint)
    method, rest = Method(words[0].text), words[1:]
    hint = f"the method is: {METHODS[method.name][0]}"

    def number() -> int | None:
        is_number = rest and rest[0].text.isdecimal() and len(rest[0].text) < 10
        return int(rest.pop(0).text) if is_number else None

    def accept(word: str) -> bool:
        return bool(rest and rest[0].text == word and rest.pop(0))

    if method.name in ("counting", "matching"):
        if accept("auto"):
            method = method._replace(precision=None, longest=number())
        elif (precision := number()) is not None:
            method = method._replace(precision=precision)
        else:
            raise OtshellError("expected a precision or auto", (rest or words)[0], hint)
        method = method._replace(local=method.name == "matching" and accept("local"))
    elif method.name == "order":
        if not rest:
            raise OtshellError("expected the name of a transducer", words[0], hint)
        method = method._replace(order=rest.pop(0).text)
    if rest:
        raise OtshellError(f"unexpected {rest[0].text} after the method", rest[0], hint)
    return method
