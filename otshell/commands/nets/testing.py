"""The `test` commands. Each prints foma's verdict, and after a 0, a shortest witness."""

from itertools import islice

from otshell.commands.common.word_lists import quoted, verdict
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


def _tested(session: Session) -> Fst:
    _warn_of_flags(session, session.top)
    return session.top


def _told_apart(first: Word, second: Word) -> list[str]:
    """Two words, with their symbols spaced out if they would look the same."""
    if "".join(first) == "".join(second):
        return [" ".join(first), " ".join(second)]
    return [quoted(first), quoted(second)]


@command("test functional, tfu", example="regex a (->) b;\ntest functional")
def test_functional(session: Session) -> None:
    """Test whether the top net gives each input at most one output."""
    found = decide.find_two_outputs(_tested(session))
    if found is None:
        return verdict(session, None)
    outputs = [("output", text) for text in _told_apart(found.first, found.second)]
    return verdict(session, [("input", quoted(found.input)), *outputs])


@command("test identity, tid", example="regex a -> b || c _;\ntest identity")
def test_identity(session: Session) -> None:
    """Test whether the top net maps its inputs only to themselves."""
    found = decide.find_change(_tested(session))
    texts = found and _told_apart(found.input, found.first)
    verdict(session, [("input", texts[0]), ("output", texts[1])] if texts else None)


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
        return session.warn(undecided.message, hint=undecided.hint)
    if found is None or not session.is_on("verbose"):
        return verdict(session, found and [])
    lines = [("input", quoted(found.input))]
    for caption, net in (("top net", top), ("second net", second)):
        lines.append((caption, _outputs(net, found.input, found.output * (net is found.owner))))
    return verdict(session, lines)


def _outputs(net: Fst, word: Word, telling: Word) -> str:
    """The word's first few outputs, and among them the telling one."""
    outputs = list(islice(runner(net, Side.UPPER).outputs(word).words, _OUTPUTS_SHOWN + 1))
    texts = [quoted(output) for output in outputs[:_OUTPUTS_SHOWN]]
    if len(outputs) > _OUTPUTS_SHOWN:
        texts += ["...", quoted(telling)] if telling and quoted(telling) not in texts else ["..."]
    return ", ".join(texts) or "no output"


@command("test null, tnu", example="regex a & b;\ntest null")
def test_null(session: Session) -> None:
    """Test whether the top net is empty."""
    word = shortest_word(algebra.project(_tested(session), Side.UPPER))
    verdict(session, None if word is None else [("input", quoted(word))])


@command("test non-null, tnn", example="regex a & b;\ntest non-null")
def test_non_null(session: Session) -> None:
    """Test whether the top net has any path."""
    verdict(session, [] if _tested(session).is_empty else None)


def _test_universal(session: Session, side: Side) -> None:
    word = decide.find_missing(_tested(session), side)
    verdict(session, None if word is None else [("missing", quoted(word))])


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
    word = shortest_word(ambiguous_domain(_tested(session)))
    verdict(session, None if word is None else [("input", quoted(word))])


@command("test sequential, tseq, seq", example="regex a:b c | a:d e;\ntest sequential")
def test_sequential(session: Session) -> None:
    """Test whether the next input symbol always settles which arc of the top net to take."""
    state = find_choice(_tested(session))
    verdict(session, None if state is None else [("state", str(state))])
