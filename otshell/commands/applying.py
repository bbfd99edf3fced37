"""Commands that run words through the top net."""

from collections.abc import Iterator

from otshell.errors import Span
from otshell.fst import algebra
from otshell.fst.concrete import Concrete, paths
from otshell.fst.labels import Side
from otshell.fst.lookup import runner
from otshell.fst.net import Fst

from .arguments import Cursor, Parameter
from .session import Session
from .table import command
from .words import NO_RESULT, join_symbols, limited, pair_text

_WORD = Parameter("[WORD]", Cursor.text)
_END_OF_WORDS = "END;"


@command("[apply] down", _WORD, example="regex a -> b || c _;\napply down caa")
def apply_down(session: Session, word: Span) -> None:
    """Print what the top net gives for a word on its upper side.

    With no word, each following line is one, up to a line `END;`.
    """
    _apply_or_begin(session, word, Side.UPPER)


@command("[apply] up", _WORD, example="regex a -> b || c _;\napply up cb")
def apply_up(session: Session, word: Span) -> None:
    """Print what the top net gives for a word on its lower side.

    With no word, each following line is one, up to a line `END;`.
    """
    _apply_or_begin(session, word, Side.LOWER)


def _apply_or_begin(session: Session, word: Span, side: Side) -> None:
    net = session.top
    if word.text:
        _apply(session, net, word, side)
    else:
        session.applying = side


def apply_line(session: Session, line: Span) -> None:
    if line.text.strip() == _END_OF_WORDS or session.applying is None:
        session.applying = None
    else:
        _apply(session, session.top, line, session.applying)


def _apply(session: Session, net: Fst, word: Span, side: Side) -> None:
    found = False
    for line in results(session, net, word.text, side):
        found = True
        session.print(line)
    if found:
        return
    session.print(NO_RESULT)
    bare = word.text.split(" #")[0].rstrip("; \t")
    if bare != word.text and next(results(session, net, bare, side), None) is not None:
        extra = Span(word.source, word.start + len(bare), word.end)
        session.warn("the word runs to the end of the line, so this is part of it", extra)


def results(session: Session, net: Fst, word: str, side: Side) -> Iterator[str]:
    machine = runner(net, side)
    symbols = machine.split(word)
    if session.is_on("print-pairs"):
        fixed = algebra.string(symbols)
        net = algebra.compose(fixed, net) if side is Side.UPPER else algebra.compose(net, fixed)
        concrete = Concrete.of(net)
        words = (
            tuple(pair_text(concrete, label, "<{}:{}>") for label in path)
            for path in paths(concrete.automaton)
        )
        return limited(session, (join_symbols(session, word) for word in words), net.is_finite)
    outputs = machine.outputs(symbols)
    return limited(session, (join_symbols(session, word) for word in outputs.words), outputs.finite)
