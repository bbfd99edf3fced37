"""Show words, in lists and as the witnesses of tests."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from otshell.fst.labels import Side, is_change
from otshell.fst.net import Fst
from otshell.fst.operations import flags
from otshell.fst.words.concrete import Concrete
from otshell.fst.words.lookup import SHOWN_OF_INFINITE, FlagUse, distinct
from otshell.interpreter.session import Session

NO_RESULT = "???"

# A witness shows why a test failed, in lines that each have a caption and a text.
Witness = list[tuple[str, str]]


def flag_use(session: Session) -> FlagUse:
    return FlagUse(session.is_on("obey-flags"), session.is_on("show-flags"))


def as_seen(session: Session, net: Fst, side: Side = Side.UPPER) -> Fst:
    """Return the net with its flags obeyed on that side, and hidden, as the variables ask."""
    use = flag_use(session)
    obeyed_sides = [side] if use.obeyed else []
    return flags.resolved(net, obeyed_sides, erase=not use.shown)


def join_symbols(session: Session, symbols: Iterable[str]) -> str:
    if session.is_on("print-space"):
        return "".join(f"{symbol} " for symbol in symbols if symbol)
    inventory = session.state.definitions.inventory
    return inventory.spelling.join(symbols) if inventory else "".join(symbols)


def pair_text(net: Concrete, label: int, template: str = "{}:{}") -> str:
    """Return the symbol that a label copies, or else its two symbols in the template."""
    upper, lower = net.pair(label)
    if upper == lower and not is_change(label):
        return upper
    return template.format(upper or "0", lower or "0")


def limited(
    session: Session, lines: Iterable[str], finite: bool, limit: int | None = None
) -> Iterator[str]:
    """Yield the distinct lines. An infinite list with no limit is cut short, with a note."""
    if finite or limit is not None:
        yield from islice(distinct(lines), limit)
        return
    yield from islice(distinct(lines), SHOWN_OF_INFINITE)
    session.note(f"the list is infinite; these are the {SHOWN_OF_INFINITE} shortest")


def word_text(word: Sequence[str]) -> str:
    """Return the word's symbols as one text, or a pair of quotes if that is empty."""
    return "".join(word) or '""'


def print_verdict(session: Session, witness: Witness | None) -> None:
    """Print foma's 1 if the witness is None, and else 0 and whatever lines the witness has."""
    verdict = "1" if witness is None else "0"
    session.print(f"{verdict} (1 = TRUE, 0 = FALSE)")
    if session.as_foma or not witness:
        return
    width = max(len(caption) for caption, _ in witness)
    for caption, text in witness:
        session.report(f"  {caption + ':':{width + 1}} {text}")
