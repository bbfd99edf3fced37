"""Rankings as users write them: `A >> B, C [method] >> D by method`."""

import re
from collections.abc import Collection, Iterator
from itertools import accumulate, pairwise
from typing import NamedTuple

from otshell.errors import OtshellError, Span
from otshell.errors.suggestions import did_you_mean

from .methods import METHODS, Method, parse_method

NAME = r"(?:(?!>>)[^\s,≫])+"
_TOKEN = re.compile(rf">>|[≫,]|{NAME}")
_DOMINATES = (">>", "≫")


class NamedStratum(NamedTuple):
    """A stratum by name. Names are looked up when the grammar is used."""

    names: tuple[Span, ...]
    method: Method | None = None

    def __str__(self) -> str:
        method = f" [{self.method}]" if self.method else ""
        return ", ".join(name.text for name in self.names) + method


Ranking = tuple[NamedStratum, ...]


def without(ranking: Ranking, removed: Collection[str]) -> Ranking:
    """The ranking without the constraints of those names. The rest of each stratum stays."""
    levels = [
        level._replace(names=tuple(name for name in level.names if name.text not in removed))
        for level in ranking
    ]
    return tuple(level for level in levels if level.names)


def fixed_pairs(rankings: tuple[Ranking, ...]) -> Iterator[tuple[str, str]]:
    """Yield each constraint with each that is below it, however many are between them."""
    directly_below: dict[str, dict[str, None]] = {}
    for ranking in rankings:
        for upper, lower in pairwise(ranking):
            lower_names = dict.fromkeys(name.text for name in lower.names)
            for name in upper.names:
                directly_below.setdefault(name.text, {}).update(lower_names)
    for top, below in directly_below.items():
        reached = list(below)
        for each in reached:
            yield top, each
            reached += [other for other in directly_below.get(each, ()) if other not in reached]


def parse_ranking(line: Span, known: Collection[str]) -> tuple[Ranking, Method | None]:
    """The ranking, which may be empty, and the method after `by`."""
    words = words_in(line, known)
    levels: list[NamedStratum] = []
    names: list[Span] = []
    while words and not _is_by(words, known):
        names.append(_name(words.pop(0), known))
        method = None
        if words and words[0].text.startswith("[") and words[0].text not in known:
            method = _bracketed_method(words, known)
        if not words or words[0].text != ",":
            levels.append(NamedStratum(tuple(names), method))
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


def parse_weights(line: Span, known: Collection[str]) -> list[tuple[Span, Span]]:
    """`A 3, B 1.5`: each name with the text of its weight."""
    words, pairs = words_in(line, known), []
    hint = "write `weights A 3, B 1.5`"
    while words:
        name = _name(words.pop(0), known)
        if words and words[0].text in ("=", ":"):
            del words[0]
        if not words or words[0].text in (",", *_DOMINATES):
            raise OtshellError(f"expected a weight after {name.text}", name, hint)
        pairs.append((name, words.pop(0)))
        if words and (sign := words.pop(0)).text != ",":
            raise OtshellError(f"expected a comma, but found {sign.text}", sign, hint)
        if words and words[0].text.isdecimal() and words[0].text not in known:
            raise OtshellError("a weight is written with a point: 1.5", words[0])
    return pairs


def _is_by(words: list[Span], known: Collection[str]) -> bool:
    return words[0].text == "by" and "by" not in known


def words_in(line: Span, known: Collection[str]) -> list[Span]:
    """A constraint's name may hold # ! or ; so those end the line only where they are no name."""
    words = []
    text, position = line.source.text, line.start
    while found := _TOKEN.search(text, position, line.end):
        if found[0][0] in "#!;" and found[0] not in known:
            break
        position = found.end()
        may_be_call = "(" in found[0] and found[0] not in known
        if may_be_call and (call := _whole_call(text[found.start() : line.end])) in known:
            position = found.start() + len(call)
            words.append(Span(line.source, found.start(), position))
            continue
        ends_line = found[0].endswith(";") and found[0] not in known
        words.append(Span(line.source, found.start(), position - ends_line))
    return words


def _whole_call(text: str) -> str:
    """The text up to where its first bracket closes, as a call may hold spaces and commas."""
    depths = accumulate((c == "(") - (c == ")") for c in text)
    closed = (n for n, depth in enumerate(depths, 1) if not depth and text[n - 1] == ")")
    return text[: next(closed, 0)]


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
    call = name.text.replace("[", "(", 1).removesuffix("]") + ")"
    if "[" in name.text and call in known and name.text.split("[")[1][:-1] not in METHODS:
        hint = f"write {call}"
    head, bracket, rest = name.text.partition("(")
    usual = re.sub("[-_]?IO$", "", head).capitalize() + bracket + rest
    if usual in known and usual not in hint:
        hint = f"write {usual}"
    return OtshellError(f"there is no constraint {name.text}", name, hint)


def _bracketed_method(words: list[Span], known: Collection[str]) -> Method:
    count = next((n for n, word in enumerate(words, 1) if word.text.endswith("]")), None)
    if count is None:
        raise OtshellError("this [ is never closed", words[0], "add a ]")
    whole = words[0].to(words[count - 1])
    del words[:count]
    return parse_method(words_in(Span(whole.source, whole.start + 1, whole.end - 1), known), whole)
