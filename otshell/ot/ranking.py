"""Rankings as users write them: `A >> B, C [method] >> D by method`."""

import re
from collections.abc import Collection
from typing import NamedTuple

from otshell.errors import OtshellError, Span
from otshell.spelling import did_you_mean

from .methods import Method, parse_method

NAME = r"(?:(?!>>)[^\s,≫])+"
_TOKEN = re.compile(rf">>|[≫,]|{NAME}")
_DOMINATES = (">>", "≫")


class Level(NamedTuple):
    """A stratum by name. Names are looked up when the grammar is used."""

    names: tuple[Span, ...]
    method: Method | None = None

    def __str__(self) -> str:
        method = f" [{self.method}]" if self.method else ""
        return ", ".join(name.text for name in self.names) + method


Ranking = tuple[Level, ...]


def parse_ranking(line: Span, known: Collection[str]) -> tuple[Ranking, Method | None]:
    """The ranking, which may be empty, and the method after `by`."""
    words = _words(line, known)
    levels: list[Level] = []
    names: list[Span] = []
    while words and not _is_by(words, known):
        names.append(_name(words.pop(0), known))
        method = None
        if words and words[0].text.startswith("[") and words[0].text not in known:
            method = _bracketed_method(words, known)
        if not words or words[0].text != ",":
            levels.append(Level(tuple(names), method))
            names = []
        elif method:
            raise OtshellError("a method goes after the last name of its stratum", words[0])
        if not words or words[0].text == "by":
            break
        sign = words.pop(0)
        if sign.text not in (",", *_DOMINATES):
            raise OtshellError(f"expected >> or a comma, but found {sign.text}", sign)
        if not words or _is_by(words, known):
            raise OtshellError(f"expected a constraint after {sign.text}", sign)
    return tuple(levels), parse_method(words[1:], words[0]) if words else None


def _is_by(words: list[Span], known: Collection[str]) -> bool:
    return words[0].text == "by" and "by" not in known


def _words(line: Span, known: Collection[str]) -> list[Span]:
    """A constraint's name may hold # ! or ; so those end the line only where they are no name."""
    words = []
    for found in _TOKEN.finditer(line.source.text, line.start, line.end):
        if found[0][0] in "#!;" and found[0] not in known:
            break
        ends_line = found[0].endswith(";") and found[0] not in known
        words.append(Span(line.source, found.start(), found.end() - ends_line))
    return words


def _name(word: Span, known: Collection[str]) -> Span:
    if word.text in (",", *_DOMINATES):
        raise OtshellError(f"expected a constraint, but found {word.text}", word)
    if word.text not in known:
        raise unknown_constraint(word, known)
    return word


def unknown_constraint(name: Span, known: Collection[str]) -> OtshellError:
    hint = did_you_mean(name.text, known) or "declare it with `constraint NAME REGEX;`"
    if "[" in name.text and name.text.split("[")[0] in known:
        hint = "put a space before the [ of a method"
    return OtshellError(f"there is no constraint {name.text}", name, hint)


def _bracketed_method(words: list[Span], known: Collection[str]) -> Method:
    count = next((n for n, word in enumerate(words, 1) if word.text.endswith("]")), None)
    if count is None:
        raise OtshellError("this [ is never closed", words[0], "add a ]")
    whole = words[0].to(words[count - 1])
    del words[:count]
    return parse_method(_words(Span(whole.source, whole.start + 1, whole.end - 1), known), whole)
