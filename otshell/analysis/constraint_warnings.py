"""Warn of a constraint that cannot do what its writer thinks, and guess at the cause."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from otshell.errors import FAILURES, Span
from otshell.errors.suggestions import did_you_mean
from otshell.fst.deciding.decide import find_two_outputs
from otshell.fst.labels import Side
from otshell.fst.net import Fst
from otshell.fst.operations import algebra
from otshell.fst.operations.derived import contains
from otshell.fst.operations.marks import MARK, MARK_SYMBOL
from otshell.fst.words.blame import Vocabulary
from otshell.fst.words.concrete import shortest_word
from otshell.interpreter.session import Session
from otshell.ot.constraints import Constraint, checked_marker
from otshell.ot.grammar import Stratum, candidates_of
from otshell.ot.idleness import Idleness, idleness, sample_of
from otshell.syntax.definitions import Definitions
from otshell.syntax.lexer import lex

_TAKE_PATTERNS = ("Ban", "BanFinal", "Surf", "BeforeSurf")


class _Stray(NamedTuple):
    """A word of a constraint's expression that matches nothing."""

    span: Span
    cause: str
    hint: str | None
    # Whether it is a mistake even if the rest of the constraint works.
    is_glaring: bool


def vet(session: Session, gen: Fst, pron: Fst | None, strata: Sequence[Stratum]) -> None:
    """Each constraint is looked at once for each GEN. The columns of a table have no expression."""
    constraints = [constraint for stratum in strata for constraint in stratum.constraints]
    placing = {c.name for s in strata if not s.method.counts_marks for c in s.constraints}
    listed = session.state.sheet and not any(c.definition for c in constraints)
    fresh = [c for c in constraints if not listed and session.is_new((gen, c.net))]
    if not fresh or gen.is_empty:
        return
    gen, written = session.memo.call(candidates_of, gen), Vocabulary(gen, Side.LOWER)
    sample = session.memo.call(sample_of, gen)
    for constraint in fresh:
        strays = list(_strays(session.state.definitions, constraint.definition, written, set()))
        try:
            marker = checked_marker(constraint, gen, session.memo, lambda *_: None)
        except FAILURES:
            # It need only be sound on the candidates that reach it, and evaluation checks that.
            continue
        idle = idleness(gen, sample, marker)
        if idle is Idleness.MARKS_ALIKE and (
            constraint.name in placing or not find_two_outputs(gen)
        ):
            idle = None
        subject = f"the constraint {constraint.name}"
        if idle and strays:
            stray = max(strays, key=lambda stray: stray.is_glaring)
            session.warn(f"{subject} {idle.value}: {stray.cause}", stray.span, stray.hint)
        elif idle:
            hint = _overlooked_brackets(sample, pron, constraint, idle)
            session.warn(f"{subject} {idle.value}", constraint.definition or constraint.span, hint)
        elif glaring := next((stray for stray in strays if stray.is_glaring), None):
            message = f"a part of {subject} cannot be what is meant: {glaring.cause}"
            session.warn(message, glaring.span, glaring.hint)


def _strays(
    definitions: Definitions, text: Span | None, written: Vocabulary, seen: set[str]
) -> Iterator[_Stray]:
    """Those of the expression, and of the expressions of the names in it."""
    if text is None:
        return
    in_pattern = False
    for token in lex(text.source, text.start, text.end, len(text.text)).tokens:
        name, span = token.value, Span(text.source, token.start, token.end)
        in_pattern |= token.kind == "call" and name in _TAKE_PATTERNS
        if token.kind not in ("name", "symbol") or name in seen or name == MARK_SYMBOL:
            continue
        seen.add(name)
        if token.kind == "name" and name in definitions.nets:
            net = definitions.nets[name]
            if net.is_empty:
                yield _Stray(span, f"{name} is empty", None, False)
            elif not net.is_acceptor and net.alphabet.find(MARK_SYMBOL) is not None:
                advice = "it writes marks, so rank it by itself, or use its pattern here"
                yield _Stray(span, f"{name} is a constraint, not a pattern", advice, in_pattern)
            else:
                yield from _strays(definitions, definitions.texts.get(name), written, seen)
        elif name not in written.symbols and (len(name) > 1 or not written.has(name)):
            hint = _guess(definitions, name, written) if token.kind == "name" else None
            if hint or not written.has(name):
                cause = f"no candidate has the symbol {name}"
                yield _Stray(span, cause, hint, bool(hint) and not name.islower())


def _guess(definitions: Definitions, name: str, written: Vocabulary) -> str | None:
    if name in definitions.constraints:
        return f"{name} is the name of a constraint, not of a net; `define` names a net"
    if parts := next(written.spellings(name, definitions.nets), None):
        return f"{name} is one symbol; did you mean {' '.join(parts)}?"
    return did_you_mean(name, definitions.nets) or (
        f"{name} is not defined, so it is one symbol" if name[0].isupper() else None
    )


def _overlooked_brackets(
    sample: Fst, pron: Fst | None, constraint: Constraint, idle: Idleness
) -> str | None:
    """A candidate, to show what the constraint sees, where that is not what is pronounced."""
    net = constraint.net
    if not isinstance(net, Fst):
        return None
    if idle is Idleness.MARKS_ALIKE and not net.is_acceptor:
        return "GEN never changes what it looks at, so it decides nothing"
    longer = algebra.concatenate(algebra.ANY_SYMBOL, algebra.plus(algebra.ANY_SYMBOL))
    candidates = algebra.project(algebra.compose(longer, sample), Side.LOWER)
    if pron and not net.is_acceptor:
        offending = algebra.compose(candidates, pron, net, contains(MARK))
        if (word := shortest_word(algebra.project(offending, Side.UPPER))) is not None:
            spoken = algebra.project(algebra.compose(algebra.string(word), pron), Side.LOWER)
            return (
                f"it would mark {''.join(shortest_word(spoken) or ())}, but it sees the candidate "
                f"{''.join(word)}; allow for GEN's brackets, as Ban(X) does"
            )
    word = shortest_word(candidates)
    return f"it sees whole candidates, brackets and all, such as {''.join(word)}" if word else None
