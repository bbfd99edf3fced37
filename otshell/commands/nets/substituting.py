"""These commands rewrite the symbols of the top net: substitution and flag diacritics."""

import re
from functools import partial

from otshell.commands.common import stack_operations
from otshell.errors import Span
from otshell.errors.suggestions import did_you_mean
from otshell.fst.deciding import ambiguity
from otshell.fst.operations import flags, sigma
from otshell.fst.operations.splicing import substitute_net
from otshell.interpreter.arguments import NAME, Cursor, Parameter
from otshell.interpreter.registry import command
from otshell.interpreter.session import Session
from otshell.syntax.builtins import letter_machine

_SYMBOL = re.compile(r'"[^"\n]+"|[^\s;]+|;(?=[ \t]+for)')
_FLAGGED = '"@P.F.x@" a "@R.F.x@" | "@R.F@" b'


def _read_symbol(cursor: Cursor) -> Span:
    word = cursor.take(_SYMBOL)
    if word is None:
        raise cursor.expected("a symbol")
    return word


def _read_replaced(cursor: Cursor) -> Span:
    if not cursor.accept("for"):
        raise cursor.expected("the word for")
    return _read_symbol(cursor)


def _unquoted(word: Span) -> str:
    return word.text[1:-1] if re.fullmatch('".+"', word.text) else word.text


def _symbol_of_top(session: Session, word: Span) -> str:
    """Return the symbol that the word names, and warn if the top net lacks it."""
    known = session.top.alphabet.class_of
    symbol = _unquoted(word)
    if symbol in known:
        return symbol
    unescaped = re.sub("%(.)", r"\1", symbol)
    if unescaped in known:
        return unescaped
    session.warn(f"the top net has no symbol {symbol}", word, did_you_mean(symbol, known))
    return symbol


_REPLACED = Parameter("for SYMBOL", _read_replaced)


@command(
    "sub.stitute sym.bol",
    Parameter("NEW", _read_symbol),
    _REPLACED,
    example="regex a b;\nsubstitute symbol c for b\nprint words",
)
def substitute_symbol(session: Session, new: Span, old: Span) -> None:
    """Put a symbol in the place of another in the top net. 0 is the empty string."""
    symbol = None if new.text == "0" else _unquoted(new)
    session.replace_top(sigma.substitute, _symbol_of_top(session, old), symbol)


@command(
    "sub.stitute def.ined",
    NAME,
    _REPLACED,
    example="define V a | e;\nregex b Slot;\nsubstitute defined V for Slot\nprint words",
)
def substitute_defined(session: Session, name: Span, old: Span) -> None:
    """Put a defined net in the place of a symbol in the top net."""
    new = session.named_or_top(name).net
    session.replace_top(substitute_net, _symbol_of_top(session, old), new)


@command(
    "eliminate flag",
    Parameter("FEATURE", Cursor.word),
    example=f"regex {_FLAGGED};\neliminate flag F\nprint sigma",
)
def eliminate_flag(session: Session, feature: Span) -> None:
    """Remove the flags of one feature from the top net, keeping its relation."""
    features = {flag.feature for flag in flags.flags_of(session.top).values()}
    if feature.text not in features:
        message = f"the top net has no flag for {feature.text}"
        session.warn(message, feature, did_you_mean(feature.text, features))
    session.replace_top(flags.eliminate, feature.text)


operation = partial(stack_operations.operation, __name__)

# fmt: off
operation("eliminate flags", flags.eliminate,
          "Remove every flag diacritic from the top net, keeping its relation.", _FLAGGED)
operation("twosided flag-diacritics, tfd", flags.two_sided,
          "Put each flag of the top net on both sides.", '"@P.F.x@":a')
operation("letter machine", letter_machine,
          "Spell out each multicharacter symbol of the top net.", '"ab":c')
operation("extract ambiguous, examb", ambiguity.ambiguous_part,
          "Keep the paths of the inputs that have several.", "a:b | a:c | d")
operation("extract unambiguous, exunamb", ambiguity.unambiguous_part,
          "Keep the paths of the inputs that have one.", "a:b | a:c | d")
operation("ambiguous [upper]", ambiguity.ambiguous_domain,
          "Make the language of the inputs that have several paths.", "a:b | a:c | d")
# fmt: on
