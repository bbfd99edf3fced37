"""Commands that run words through the top net."""

import os
import re
from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice

from otshell.commands.common.redirection import Target, deliver
from otshell.commands.common.word_lists import (
    NO_RESULT,
    as_seen,
    flag_use,
    join_symbols,
    limited,
    pair_text,
)
from otshell.errors import Span
from otshell.files.decoding import read_source
from otshell.files.finding import find_file
from otshell.fst.labels import Side
from otshell.fst.net import Fst
from otshell.fst.operations import algebra
from otshell.fst.operations.flags import compose_past_flags
from otshell.fst.words.concrete import Concrete, paths, shortest_word
from otshell.fst.words.lookup import Runner, runner
from otshell.fst.words.tokenize import Tokenizer
from otshell.interpreter.arguments import Cursor, Parameter
from otshell.interpreter.registry import command
from otshell.interpreter.session import Applying, Session

_WORD = Parameter("[WORD]", Cursor.text)
_FILES = re.compile(r"<[ \t]*([^\s>].*?)[ \t]*(?:(>>?)[ \t]*(\S.*?)[ \t]*)?;?")


@command("[apply] down", _WORD, example="regex a -> b || c _;\napply down caa")
def apply_down(session: Session, word: Span) -> None:
    """Print what the top net gives for a word on its upper side.

    With no word, each following line is one, up to a line `END;`. `< FILE` takes the words from a
    file, and `> FILE` after that sends the results to one.
    """
    _apply_or_begin(session, word, Side.UPPER)


@command("[apply] up", _WORD, example="regex a -> b || c _;\napply up cb")
def apply_up(session: Session, word: Span) -> None:
    """Print what the top net gives for a word on its lower side.

    With no word, each following line is one, up to a line `END;`. `< FILE` takes the words from a
    file, and `> FILE` after that sends the results to one.
    """
    _apply_or_begin(session, word, Side.LOWER)


def _apply_or_begin(session: Session, word: Span, side: Side) -> None:
    net = session.top
    files = _FILES.fullmatch(word.source.text, word.start, word.end)
    # A word may begin with <, as a tag does, so a name right after it must be a file's.
    if files and (files.start(1) > word.start + 1 or os.path.isfile(files[1])):
        words = read_source(find_file(Span(word.source, *files.span(1)))).text
        to = Target(Span(word.source, *files.span(3)), files[2] == ">>") if files[2] else None
        deliver(session, _listing(session, net, words, side), to)
    elif word.text:
        _apply(session, net, word, side)
    else:
        direction = "down" if side is Side.UPPER else "up"
        session.applying = Applying(direction, lambda line: _apply(session, net, line, side))


def _listing(session: Session, net: Fst, words: str, side: Side) -> Iterator[str]:
    for word in words.removesuffix("\n").split("\n") if words else ():
        yield from ("", word)
        lines = results(session, net, word, side)
        yield (first := next(lines, NO_RESULT))
        yield from lines
        _doubt(session, net, word, side, first != NO_RESULT, None)


def _apply(session: Session, net: Fst, word: Span, side: Side) -> None:
    found = False
    for line in results(session, net, word.text, side):
        found = True
        session.print(line)
    if not found:
        session.print(NO_RESULT)
        bare = word.text.split(" #")[0].rstrip("; \t")
        if bare != word.text and next(results(session, net, bare, side), None) is not None:
            extra = Span(word.source, word.start + len(bare), word.end)
            return session.warn(
                "the word runs to the end of the line, so this is part of it", extra
            )
    return _doubt(session, net, word.text, side, found, word)


def _doubt(
    session: Session, net: Fst, word: str, side: Side, found: bool, place: Span | None
) -> None:
    """Say where the way that the word is split costs it answers, once for a net and a symbol."""
    machine = runner(net, side, flag_use(session))
    split = _splitter(session, net, machine)
    inventory = session.state.definitions.inventory
    if inventory and " " not in net.alphabet.class_of:
        inventory.spelling.warn_of_phrase(word, session.warn, place)
    # Under `segments`, a space tells the two apart.
    if unseen := not inventory and machine.unseen_split(word):
        symbol, parts = unseen
        message = f"{symbol} is read as one symbol, so the answers for {parts} are missing"
        hint = f"the net has both; give the symbol {symbol} a spelling that no others make"
    elif not found and side is Side.UPPER and _is_left_out(session, split(word)):
        message = f"{word} is not among the `inputs`"
        hint = "`inputs` alone lifts that limit for the next `eval`"
    elif not found and side is Side.LOWER and (whole := _with_structure(session, net, split(word))):
        message = f"the net writes {word} with its structure, as in {whole}"
        hint = "give the form so, or compose the net with Bare, which erases that"
    elif not found and (
        blame := machine.vocabulary.blame(word, split, f"the {side.name.lower()} side of the net")
    ):
        message, hint = blame.message, blame.hint or ""
    else:
        return
    if session.workspace.is_new((net.alphabet, message)):
        session.warn(message, place, hint)


def _is_left_out(session: Session, symbols: list[str]) -> bool:
    if session.state.last_eval is None:
        return False
    inputs = session.state.analysis.inputs
    return inputs is not None and algebra.intersect(algebra.string(symbols), inputs).is_empty


def _with_structure(session: Session, net: Fst, symbols: list[str]) -> str | None:
    """A surface form that has these segments, and syllables, feet or morphemes as well."""
    inventory = session.state.definitions.inventory
    if not inventory:
        return None
    from otshell.phonology.segments.orthography import STRUCTURE

    forms = algebra.ignore(algebra.string(symbols), algebra.strings([s] for s in STRUCTURE))
    found = shortest_word(algebra.project(algebra.compose(net, forms), Side.LOWER))
    return inventory.spelling.join(found) if found else None


def _splitter(session: Session, net: Fst, machine: Runner) -> Callable[[str], list[str]]:
    if inventory := session.state.definitions.inventory:
        return partial(inventory.spelling.split, others=net.alphabet.class_of)
    return machine.tokenizer.split


def results(session: Session, net: Fst, word: str, side: Side) -> Iterator[str]:
    machine = runner(net, side, flag_use(session))
    if session.is_on("print-pairs"):
        fixed = algebra.string(_splitter(session, net, machine)(word))
        operands = (fixed, net) if side is Side.UPPER else (net, fixed)
        net = as_seen(session, compose_past_flags(*operands), side)
        concrete = Concrete.of(net)
        words = (
            tuple(pair_text(concrete, label, "<{}:{}>") for label in path)
            for path in paths(concrete.automaton)
        )
        return limited(session, (join_symbols(session, word) for word in words), net.is_finite)
    if session.state.definitions.inventory:
        outputs = machine.outputs(_splitter(session, net, machine)(word))
    elif (
        not session.is_on("print-space")
        and (quick := machine.backtracker.outputs(word)) is not None
    ):
        return iter(quick)
    else:
        outputs = machine.read(word)
    return limited(session, (join_symbols(session, word) for word in outputs.words), outputs.finite)


@command(
    "[apply] med", Parameter("WORD", Cursor.text), example="regex {cat} | {dog};\napply med cta"
)
def apply_med(session: Session, line: Span) -> None:
    """Print the words on the upper side of the top net that are fewest edits from a word.

    Each is shown above the given word, with - for a gap. See med-limit, med-cutoff and
    `read cmatrix`.
    """
    from otshell.fst.words.edit_costs import EditCosts
    from otshell.fst.words.nearest import alignment, nearest_words

    language = as_seen(session, algebra.project(session.top, Side.UPPER))
    word = Tokenizer(language.alphabet.class_of).split(line.text)
    costs = session.top.confusions or EditCosts()
    nearest = nearest_words(language, word, costs, session.number("med-cutoff"))
    for found, cost in islice(nearest, session.number("med-limit")):
        pairs = alignment(found, word, costs)
        session.print_lines("".join(pair[side] or "-" for pair in pairs) for side in Side)
        session.print(f"Cost[f]: {cost}\n")
