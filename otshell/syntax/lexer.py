"""Split a regular expression into tokens, up to its semicolon."""

import re
from typing import NamedTuple

from otshell.errors import Incomplete, OtshellError, Source, Span, past_limit

from .operators import ARROWS, BY_SPELLING, CONTEXT_SIDES

_PUNCTUATION = ["[.", ".]", "[", "]", "(", ")", ",,", ",", "_", "...", "=>", "`", ";"]
OPENERS = {"[": "]", "(": ")", "call": ")", "[.": ".]"}
_NESTING = dict.fromkeys(OPENERS, 1) | dict.fromkeys(OPENERS.values(), -1)
_CONSTANTS = ["?", "Σ", "ε", "∅", ".#."]
_JOINED_BY_FOMA = ("name", "symbol", "?")
_LOGIC = "∀∃∈→↔≤≥"
_SIGNS = sorted(
    [*BY_SPELLING, *ARROWS, *CONTEXT_SIDES, *_PUNCTUATION, *_CONSTANTS], key=len, reverse=True
)
_LONG_SIGN = "|".join(re.escape(sign) for sign in _SIGNS if sign[1:])
_SHORT_SIGN = re.escape("".join(sign for sign in _SIGNS if not sign[1:]))
# Any other character can be part of a name. `=` and `⁻` are, unless they begin a sign.
_RESERVED = "".join(sorted({sign[0] for sign in _SIGNS} - {"=", "⁻"})) + '!"#%@^{} \t\n' + _LOGIC
_WORD = rf"(?:[^{re.escape(_RESERVED)}=⁻]+|%[\s\S]|=(?!>)|⁻(?!¹))+"

# A bundle of features. One that begins with no plain sign could also be an expression of foma's.
_BUNDLE = r"\[[ ]*(?:[-+][ ]*[^\W\d][^][;\n]*|(?:[−–][ ]*|[αβγ])[A-Za-zαβγ]{2}[-+−–\w ,]*)\]"
TOKEN = re.compile(
    rf"""[ \t]*(?:
      (?P<word>{_WORD})(?P<call>\((?![-<>@]+\)))?
    | (?P<newline>\n) | (?P<comment>[#!].*)
    | (?P<builtin>_[a-z]+)\(
    | @(?P<format>[a-z]*)"(?P<file>[^"\n]*)"
    | (?P<bundle>{_BUNDLE})
    | (?P<sign>[\[$](?=\.\#\.)|{_LONG_SIGN}|[{_SHORT_SIGN}])
    | "(?P<quoted>[^"]*)" | \{{(?P<braced>[^}}]*)\}}
    | \^(?P<count>[<>]?[0-9]+|\{{[0-9]+,[0-9]+\}})
    | (?P<stray>[^ \t])
    )""",
    re.VERBOSE,
)
# As in foma, this # begins no comment if that would hide the semicolon.
_HALF_EDGE = re.compile(r"\.#.*;")


class Token(NamedTuple):
    # A sign is its own kind. The others are name, symbol, braced, call, count, bundle and file.
    kind: str
    value: str
    start: int
    end: int


class Doubt(NamedTuple):
    """Something that is accepted, but may not mean what its writer thinks."""

    message: str
    span: Span
    hint: str | None


class Lexed(NamedTuple):
    # The last is the semicolon.
    tokens: list[Token]
    doubts: list[Doubt]
    # The indices of the names that begin a line, the first line aside.
    line_openers: list[int]


def is_name(text: str) -> bool:
    """Whether an expression can refer to the text by writing it as it is."""
    found = TOKEN.match(text)
    return bool(found and found["word"] == text) and "%" not in text and text != "0"


def lex(source: Source, position: int, end: int, most_nesting: int) -> Lexed:
    """If the text runs out first, the last token is not a semicolon."""
    lexed = tokens, doubts, line_openers = Lexed([], [], [])
    after_newline, depth = False, 0
    while found := TOKEN.match(source.text, position, end):
        group, position = found.lastgroup or "", found.end()
        if group in ("newline", "comment"):
            after_newline = True
            continue
        value, start = found[group], found.start(group)
        if group == "sign":
            tokens.append(Token(value, value, start, position))
            if value == ";":
                break
            if value == "?" and len(tokens) > 1 and tokens[-2].kind in _JOINED_BY_FOMA:
                doubts += _joined(source, tokens)
        elif group in ("word", "call"):
            if after_newline:
                line_openers.append(len(tokens))
            tokens.append(_word(found["word"], group == "call", found.start("word"), position))
            if len(tokens) > 1 and tokens[-2].kind == "?":
                doubts += _joined(source, tokens)
            if "⁻" in found["word"].replace("%⁻", ""):
                span = Span(source, tokens[-1].start, position)
                doubts.append(
                    Doubt("foma drops this ⁻, but here it is part of the symbol", span, None)
                )
            if "\xa0" in found["word"].replace("%\xa0", ""):
                span = Span(source, tokens[-1].start, position)
                doubts.append(Doubt("a no-break space is part of this symbol", span, None))
        elif group == "builtin" and _is_builtin(value):
            tokens.append(Token("call", value, start, position))
        elif group == "builtin":
            position = start + 1
            tokens.append(Token("_", "_", start, position))
        elif group == "file":
            tokens.append(Token("file", found["format"], found.start("format") - 1, position))
        elif group == "bundle":
            tokens.append(Token("bundle", value, start, position))
        elif group == "count":
            tokens.append(Token("count", value, start - 1, position))
        elif group == "stray" and _HALF_EDGE.match(source.text, start, end):
            position += 1
            hint = "the edge of the word is .#."
            doubts.append(Doubt("this .# is ignored", Span(source, start, position), hint))
        elif group == "stray":
            doubts.append(_stray(Span(source, start, position)))
        else:
            span = Span(source, start - 1, position)
            tokens.append(_enclosed(group, value, span))
            if "\n" in value and value.strip():
                hint = f"is a closing {span.text[-1]} missing?"
                doubts.append(Doubt("this runs over the end of the line", span, hint))
        after_newline = False
        depth += _NESTING.get(tokens[-1].kind, 0) if group != "stray" else 0
        if depth > most_nesting:
            span = Span(source, start, position)
            raise past_limit("brackets are nested", "max-nesting", most_nesting, span)
    return lexed


def _joined(source: Source, tokens: list[Token]) -> list[Doubt]:
    """foma takes a ? that touches a name, or another ?, for a part of one symbol."""
    first, second = tokens[-2:]
    if first.end != second.start or source.text[first.end - 1] == '"':
        return []
    span = Span(source, first.start, second.end)
    left, right = span.text[: first.end - first.start], span.text[first.end - first.start :]
    hint = f'write {left} {right} to mean that in both, or "{span.text}" for the one symbol'
    if right == "?" != left:
        hint += f"; an optional {left} is ({left})"
    message = f"this is {left} and then {right}, where ? is any symbol; foma reads it as one symbol"
    return [Doubt(message, span, hint)]


def _is_builtin(name: str) -> bool:
    from .builtins import BUILTINS

    return name in BUILTINS


def _word(text: str, is_call: bool, start: int, end: int) -> Token:
    if "%" in text:
        if len(text) == 2:
            return Token("call" if is_call else "symbol", text[1], start, end)
        text = re.sub(r"%([\s\S])", r"\1", text)
    elif text == "0" and not is_call:
        return Token("ε", text, start, end)
    return Token("call" if is_call else "name", text, start, end)


def _enclosed(group: str, text: str, span: Span) -> Token:
    if group == "braced":
        return Token("braced", text, span.start, span.end)
    if "\\u" in text:
        text = re.sub(r"\\u([0-9A-Fa-f]{4})", lambda escape: chr(int(escape[1], 16)), text)
        try:
            text = text.encode("utf-16", "surrogatepass").decode("utf-16")
        except UnicodeError:
            raise OtshellError("this escape is only half of a character", span) from None
    kinds = {"": "ε", "@_EPSILON_SYMBOL_@": "ε", "@_IDENTITY_SYMBOL_@": "?"}
    return Token(kinds.get(text, "symbol"), text, span.start, span.end)


def _stray(span: Span) -> Doubt:
    """foma drops the few characters that begin no token; the rest are errors."""
    sign = span.text
    if sign in ".^@":
        hint = "write A^2, A^<2, A^>2 or A^{2,3} for repetition" if sign == "^" else None
        return Doubt(f"this {sign} is ignored", span, hint or f"write %{sign} for the symbol")
    if sign in '"{':
        raise Incomplete(f"this {sign} is never closed", span, f"write %{sign} for the symbol")
    if sign in _LOGIC:
        hint = {"→": "a rule is written with ->", "↔": "a rule is written with <->"}.get(sign)
        raise OtshellError(
            f"{sign} belongs to first-order logic, which is not supported", span, hint
        )
    raise OtshellError(f"unexpected {sign}", span, f"write %{sign} for the symbol")
