"""Compile a whole grammar into one transducer, a stratum at a time."""

from collections.abc import Callable
from itertools import groupby

from otshell.errors import OtshellError, Warn
from otshell.fst import algebra
from otshell.fst.concrete import Word, shortest_word
from otshell.fst.labels import Side
from otshell.fst.memo import Memo
from otshell.fst.net import Fst

from .constraints import add_marks, spell
from .exact import Limits, Refused, keep_fewest
from .grammar import Grammar, Stratum, candidates_of

_LONGEST_RUN_SHOWN = 8


def evaluate(
    grammar: Grammar,
    limits: Limits,
    memo: Memo,
    warn: Warn,
    report: Callable[[Stratum, str, Fst], None],
) -> Fst:
    """`report` gets each stratum, how it was evaluated, and the candidates that survive it."""
    survivors = memo.call(candidates_of, grammar.gen)
    for stratum in grammar.strata:
        marked = add_marks(survivors, stratum.constraints, memo, warn)
        outcome = memo.call(keep_fewest, marked, limits)
        if isinstance(outcome, Refused):
            raise _refusal(stratum, outcome)
        survivors = outcome.net
        report(stratum, f"exact, {outcome.means}", survivors)
    if grammar.pron is None:
        return survivors
    mute = algebra.reject(survivors, Side.LOWER, grammar.pron, Side.UPPER)
    if not mute.is_empty:
        example = spell(shortest_word(algebra.project(mute, Side.LOWER)) or ())
        warn(f"pron does not accept the winner {example}, so it has no surface form", None, None)
    return algebra.compose(survivors, grammar.pron)


def _refusal(stratum: Stratum, refused: Refused) -> OtshellError:
    message = f"could not compile {stratum.name} exactly"
    if refused.input is not None:
        message += (
            f": on the input {_abridged(refused.input)}, a winner first falls more than "
            f"{refused.beam} marks behind"
        )
    limit = "max-effort" if refused.out_of_effort else "max-beam"
    return OtshellError(
        message,
        stratum.constraints[0].span,
        "the grammar may have no transducer at all. Restrict GEN to a finite list of inputs, "
        f"or if the lead is bounded, raise {limit} with `set`",
    )


def _abridged(word: Word) -> str:
    """The word, with long runs of a symbol written as in a regular expression."""
    runs = [(symbol, len(list(run))) for symbol, run in groupby(word)]
    parts = [f" {s}^{n} " if n > _LONGEST_RUN_SHOWN else s * n for s, n in runs]
    text = " ".join("".join(parts).split()) or spell(())
    return text if len(text) <= 200 else f"{text[:200]}... ({len(word)} symbols)"
