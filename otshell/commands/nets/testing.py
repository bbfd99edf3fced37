"""These are the `test` commands. Each prints foma's verdict, and after a 0, a shortest witness."""

from itertools import islice

from otshell.commands.common.word_lists import print_verdict, word_text
from otshell.fst.deciding import decide
from otshell.fst.deciding.ambiguity import ambiguous_domain
from otshell.fst.labels import Side
from otshell.fst.net import Fst
from otshell.fst.operations import algebra
from otshell.fst.operations.flags import flags_of
from otshell.fst.operations.states import find_choice
from otshell.fst.words.concrete import Word, shortest_word
from otshell.fst.words.lookup import runner
from otshell.interpreter.registry import command
from otshell.interpreter.session import Session

_OUTPUTS_SHOWN = 5


def _warn_of_flags(session: Session, *nets: Fst) -> None:
    if session.is_on("obey-flags") and any(map(flags_of, nets)):
        message = "as in foma, a test takes flag diacritics for ordinary symbols"
        session.warn(message, hint="`eliminate flags` first, to test what `apply` does")


def _net_to_test(session: Session) -> Fst:
    _warn_of_flags(session, session.top)
    return session.top


def _told_apart(first: Word, second: Word) -> list[str]:
    """Return two words as text, with their symbols spaced out if they would look the same."""
    if "".join(first) == "".join(second):
        return [" ".join(first), " ".join(second)]
    return [word_text(first), word_text(second)]


@command("test functional, tfu", example="regex a (->) b;\ntest functional")
def test_functional(session: Session) -> None:
    """Test whether the top net gives each input at most one output."""
    found = decide.find_two_outputs(_net_to_test(session))
    if found is None:
        print_verdict(session, None)
        return
    outputs = [("output", text) for text in _told_apart(found.first, found.second)]
    print_verdict(session, [("input", word_text(found.input)), *outputs])


@command("test identity, tid", example="regex a -> b || c _;\ntest identity")
def test_identity(session: Session) -> None:
    """Test whether the top net maps its inputs only to themselves."""
    found = decide.find_change(_net_to_test(session))
    if found is None:
        print_verdict(session, None)
        return
    given, changed = _told_apart(found.input, found.first)
    print_verdict(session, [("input", given), ("output", changed)])


@command(
    "test equivalent, equ", example="regex [..] -> x || _ a;\nregex a -> x a;\ntest equivalent"
)
def test_equivalent(session: Session) -> None:
    """Test whether the top two nets are the same relation, however their arcs are aligned.

    This is always decided if one of them is functional. Otherwise, if the nets differ in form and
    a search finds no difference in meaning, it prints `cannot decide`.
    """
    top, second = session.top_nets(2)
    _warn_of_flags(session, top, second)
    try:
        found = decide.find_difference(top, second)
    except decide.Undecided as undecided:
        session.print("cannot decide")
        session.warn(undecided.message, hint=undecided.hint)
        return
    if found is None:
        print_verdict(session, None)
        return
    witness = []
    if session.is_on("verbose"):
        witness.append(("input", word_text(found.input)))
        for caption, net in (("top net", top), ("second net", second)):
            telling = found.output if net is found.owner else ()
            witness.append((caption, _outputs_text(net, found.input, telling)))
    print_verdict(session, witness)


def _outputs_text(net: Fst, word: Word, telling: Word) -> str:
    """Return the word's first few outputs, and among them the one that tells the nets apart."""
    outputs = list(islice(runner(net, Side.UPPER).outputs(word).words, _OUTPUTS_SHOWN + 1))
    texts = [word_text(output) for output in outputs[:_OUTPUTS_SHOWN]]
    if len(outputs) > _OUTPUTS_SHOWN:
        is_left_out = bool(telling) and word_text(telling) not in texts
        texts.append("...")
        if is_left_out:
            texts.append(word_text(telling))
    return ", ".join(texts) or "no output"


@command("test null, tnu", example="regex a & b;\ntest null")
def test_null(session: Session) -> None:
    """Test whether the top net is empty."""
    word = shortest_word(algebra.project(_net_to_test(session), Side.UPPER))
    print_verdict(session, None if word is None else [("input", word_text(word))])


@command("test non-null, tnn", example="regex a & b;\ntest non-null")
def test_non_null(session: Session) -> None:
    """Test whether the top net has any path."""
    print_verdict(session, [] if _net_to_test(session).is_empty else None)


def _test_universal(session: Session, side: Side) -> None:
    word = decide.find_missing(_net_to_test(session), side)
    print_verdict(session, None if word is None else [("missing", word_text(word))])


@command("test upper-universal, tuu", example="regex a -> b;\ntest upper-universal")
def test_upper_universal(session: Session) -> None:
    """Test whether every string is on the upper side of the top net."""
    _test_universal(session, Side.UPPER)


@command("test lower-universal, tlu", example="regex a -> b;\ntest lower-universal")
def test_lower_universal(session: Session) -> None:
    """Test whether every string is on the lower side of the top net."""
    _test_universal(session, Side.LOWER)


@command("test unambiguous, tunam", example="regex a:b | a:0 0:b;\ntest unambiguous")
def test_unambiguous(session: Session) -> None:
    """Test whether each input has at most one path through the top net."""
    word = shortest_word(ambiguous_domain(_net_to_test(session)))
    print_verdict(session, None if word is None else [("input", word_text(word))])


@command("test sequential, tseq, seq", example="regex a:b c | a:d e;\ntest sequential")
def test_sequential(session: Session) -> None:
    """Test whether the next input symbol always settles which arc of the top net to take."""
    state = find_choice(_net_to_test(session))
    print_verdict(session, None if state is None else [("state", str(state))])
