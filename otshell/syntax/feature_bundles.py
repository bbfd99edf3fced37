"""Read features: a bundle such as [+voice -son αback], or the list in Ident(back round)."""

import re
from collections.abc import Iterator, Mapping
from itertools import product
from typing import NamedTuple

from otshell.errors import OtshellError, Span, placed
from otshell.phonology.constraints.recipes import Specification
from otshell.phonology.segments.features import PLACE, Values, find_feature
from otshell.phonology.segments.inventory import Inventory

from .lexer import lex

_WORD = re.compile(r"(?:([-+−–])[ ]*)?([αβγ](?=\w))?([^-+−–\s,\[\]]+)|([-+−–])")
# For each Greek letter: + or -, or a place of articulation.
Bindings = Mapping[str, bool | Values]


class Term(NamedTuple):
    # Whether it has +, or -. None for neither.
    sign: bool | None
    variable: str
    feature: str
    span: Span


def terms_in(inventory: Inventory, text: Span) -> list[Term]:
    words, terms = list(_WORD.finditer(text.source.text, text.start, text.end)), []
    while words:
        word = words.pop(0)
        span, name = Span(text.source, *word.span()), word[3]
        if not name:
            raise OtshellError("expected a feature after this sign", span)
        # Some names have two words, as delayed release does.
        if (
            words
            and words[0][0] == words[0][3]
            and find_feature(name + words[0][0], inventory.features)
        ):
            span, name = span._replace(end=words[0].end()), name + words.pop(0)[0]
        try:
            feature = inventory.feature(name)
        except OtshellError as error:
            raise placed(error, span) from None
        terms.append(Term(word[1] == "+" if word[1] else None, word[2] or "", feature, span))
    return terms


def is_place(inventory: Inventory, term: Term) -> bool:
    return term.feature == PLACE and PLACE not in inventory.features


def specifications_in(inventory: Inventory, text: Span) -> tuple[Specification, ...]:
    terms = terms_in(inventory, text)
    for term in terms:
        if term.variable or (term.sign is not None and is_place(inventory, term)):
            raise OtshellError(f"expected a feature, but found {term.span.text}", term.span)
    return tuple((term.feature, term.sign) for term in terms)


def values_in(inventory: Inventory, terms: list[Term], bindings: Bindings) -> Values:
    values: dict[str, bool] = {}
    for term in terms:
        if term.variable and term.variable not in bindings:
            raise OtshellError(
                f"{term.variable} has a meaning only in a rule, or in Ban", term.span
            )
        value = bindings[term.variable] if term.variable else term.sign
        if is_place(inventory, term) and (not term.variable or term.sign is False):
            raise OtshellError(
                "place is neither + nor -", term.span, "write [+labial], or [αplace]"
            )
        if value is None:
            name = term.span.text
            raise OtshellError(f"{name} needs a sign", term.span, f"write +{name} or -{name}")
        if isinstance(value, bool):
            value = {term.feature: value != (bool(term.variable) and term.sign is False)}
        if not term.variable and any(values.get(f, v) != v for f, v in value.items()):
            raise OtshellError(f"{term.feature} is both + and - here", term.span)
        values |= value
    return values


def bindings_for(inventory: Inventory, text: Span) -> Iterator[Bindings]:
    """Every way to give values to the Greek letters in the bundles of an expression."""
    ranges: dict[str, list[bool | Values]] = {}
    for token in lex(text.source, text.start, text.end, len(text.text)).tokens:
        terms = terms_in(inventory, Span(text.source, *token[2:])) if token.kind == "bundle" else []
        for term in (term for term in terms if term.variable):
            values: list[bool | Values] = (
                [*inventory.places] if is_place(inventory, term) else [True, False]
            )
            if ranges.setdefault(term.variable, values) != values:
                message = f"{term.variable} cannot stand both for a place and for + or -"
                raise OtshellError(message, term.span)
    return (dict(zip(ranges, values, strict=True)) for values in product(*ranges.values()))
