"""These commands list the words of the top net."""

from collections.abc import Callable, Iterator, Sequence

from otshell.commands.common.redirection import REDIRECTION, Redirection, deliver
from otshell.commands.common.word_lists import as_seen, join_symbols, limited, pair_text
from otshell.fst.labels import Side
from otshell.fst.net import Fst
from otshell.fst.operations import algebra
from otshell.fst.words.concrete import Concrete, paths, random_path
from otshell.interpreter.arguments import COUNT
from otshell.interpreter.registry import command
from otshell.interpreter.session import Session
from otshell.kernel.paths import shortest_paths

# A path format returns the line that shows a path of the net.
PathFormat = Callable[[Session, Concrete, Sequence[int]], str]

_RANDOM_WORDS = 15
_EXAMPLE = "regex {cat}:{chat} | {dog}:{chien};\n"


def _as_word(session: Session, net: Concrete, path: Sequence[int]) -> str:
    return join_symbols(session, [pair_text(net, label) for label in path])


def _as_pair(session: Session, net: Concrete, path: Sequence[int]) -> str:
    return "\t".join("".join(net.pair(label)[side] for label in path) for side in Side)


def _side_of_top(session: Session, side: Side) -> Fst:
    return as_seen(session, algebra.project(session.top, side))


def _list_paths(
    session: Session, net: Fst, path_text: PathFormat, limit: int | None, to: Redirection
) -> None:
    concrete = Concrete.of(net)
    lines = (path_text(session, concrete, path) for path in paths(concrete.automaton))
    deliver(session, limited(session, lines, net.is_finite, limit), to)


@command("[pr.int] words", COUNT, REDIRECTION, example=_EXAMPLE + "print words")
def print_words(session: Session, limit: int | None, to: Redirection) -> None:
    """List the paths of the top net, or the first N.

    A finite list is printed whole. Of an infinite one, the 100 shortest are, with a note.
    """
    _list_paths(session, as_seen(session, session.top), _as_word, limit, to)


@command("[pr.int] upp.er-words", COUNT, REDIRECTION, example=_EXAMPLE + "print upper-words")
def print_upper_words(session: Session, limit: int | None, to: Redirection) -> None:
    """List the words on the upper side of the top net."""
    _list_paths(session, _side_of_top(session, Side.UPPER), _as_word, limit, to)


@command("[pr.int] low.er-words", COUNT, REDIRECTION, example=_EXAMPLE + "print lower-words")
def print_lower_words(session: Session, limit: int | None, to: Redirection) -> None:
    """List the words on the lower side of the top net."""
    _list_paths(session, _side_of_top(session, Side.LOWER), _as_word, limit, to)


@command("[pr.int] pairs", COUNT, REDIRECTION, example=_EXAMPLE + "print pairs")
def print_pairs(session: Session, limit: int | None, to: Redirection) -> None:
    """List the upper and the lower word of each path, with a tab between them."""
    _list_paths(session, as_seen(session, session.top), _as_pair, limit, to)


def _draw_paths(session: Session, net: Fst, path_text: PathFormat, count: int | None) -> None:
    """Print random paths. As in foma, each comes once, after how often it was drawn."""
    from collections import Counter
    from random import Random

    if net.is_empty:
        return
    if count is None:
        count = _RANDOM_WORDS
    concrete = Concrete.of(net)
    random = Random()
    drawn = (random_path(concrete.automaton, random) for _ in range(count))
    words = Counter(path_text(session, concrete, path) for path in drawn)
    session.print_lines(f"[{times}] {word}" for word, times in words.items())


@command("[pr.int] random-words", COUNT, example="regex a:b;\nprint random-words")
def print_random_words(session: Session, count: int | None) -> None:
    """Draw 15 paths of the top net at random, or N."""
    _draw_paths(session, as_seen(session, session.top), _as_word, count)


@command("[pr.int] random-upper", COUNT, example="regex a:b;\nprint random-upper 3")
def print_random_upper(session: Session, count: int | None) -> None:
    """Draw words from the upper side of the top net at random."""
    _draw_paths(session, _side_of_top(session, Side.UPPER), _as_word, count)


@command("[pr.int] random-lower", COUNT, example="regex a:b;\nprint random-lower 3")
def print_random_lower(session: Session, count: int | None) -> None:
    """Draw words from the lower side of the top net at random."""
    _draw_paths(session, _side_of_top(session, Side.LOWER), _as_word, count)


@command("[pr.int] random-pairs", COUNT, example="regex a:b;\nprint random-pairs 3")
def print_random_pairs(session: Session, count: int | None) -> None:
    """Draw pairs of words from the top net at random."""
    _draw_paths(session, as_seen(session, session.top), _as_pair, count)


def _shortest_strings(net: Fst) -> Iterator[tuple[str, list[str] | None]]:
    """Yield each side's name and its shortest string. A language has one side, with no name."""
    sides = {"": Side.UPPER} if net.is_acceptor else {side.name.lower(): side for side in Side}
    for name, side in sides.items():
        concrete = Concrete.of(algebra.project(net, side))
        path = next(shortest_paths(concrete.automaton), None)
        yield name, None if path is None else [pair_text(concrete, label) for label in path]


@command("[pr.int] shortest-string, pss", example=_EXAMPLE + "print shortest-string")
def print_shortest_string(session: Session) -> None:
    """Print a shortest string of each side of the top net."""
    for side, symbols in _shortest_strings(as_seen(session, session.top)):
        if symbols is not None:
            caption = f"{side.title()}: " if side else ""
            session.print(caption + "".join(symbols))


@command("[pr.int] shortest-string-size, psz", example=_EXAMPLE + "print shortest-string-size")
def print_shortest_string_size(session: Session) -> None:
    """Print the length of the shortest string of each side of the top net; -1 if there is none."""
    for side, symbols in _shortest_strings(as_seen(session, session.top)):
        length = -1 if symbols is None else len(symbols)
        path = f"{side} path" if side else "path"
        session.print(f"Shortest acyclic {path} length: {length}")
