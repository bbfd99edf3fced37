"""How words are shown: in lists, and as the witnesses of tests."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from otshell.fst.labels import Side, is_change
from otshell.fst.net import Fst
from otshell.fst.operations import flags
from otshell.fst.words.concrete import Concrete
from otshell.fst.words.lookup import SHOWN_OF_INFINITE, FlagUse, distinct
from otshell.interpreter.session import Session

NO_RESULT = "???"


def flag_use(session: Session) -> FlagUse:
    return FlagUse(session.is_on("obey-flags"), session.is_on("show-flags"))


def as_seen(session: Session, net: Fst, side: Side = Side.UPPER) -> Fst:
    """The net with its flags obeyed on that side, and hidden, as the variables ask."""
    obeyed, shown = flag_use(session)
    return flags.resolved(net, [side] * obeyed, erase=not shown)


def join_symbols(session: Session, symbols: Iterable[str]) -> str:
    if session.is_on("print-space"):
        return "".join(f"{symbol} " for symbol in symbols if symbol)
    inventory = session.state.definitions.inventory
    return inventory.spelling.join(symbols) if inventory else "".join(symbols)


def pair_text(net: Concrete, label: int, template: str = "{}:{}") -> str:
    upper, lower = net.pair(label)
    if upper == lower and not is_change(label):
        return upper
    return template.format(upper or "0", lower or "0")


def limited(
    session: Session, lines: Iterable[str], finite: bool, limit: int | None = None
) -> Iterator[str]:
    """The distinct lines: all of a finite list, and the first of an infinite one, with a note."""
    if finite or limit is not None:
        yield from islice(distinct(lines), limit)
        return
    yield from islice(distinct(lines), SHOWN_OF_INFINITE)
    session.note(f"the list is infinite; these are the {SHOWN_OF_INFINITE} shortest")


def quoted(word: Sequence[str]) -> str:
    return "".join(word) or '""'


def verdict(session: Session, witness: list[tuple[str, str]] | None) -> None:
    """True if there is no witness, which is a list of captioned lines."""
    session.print(f"{int(witness is None)} (1 = TRUE, 0 = FALSE)")
    if session.as_foma:
        return
    width = max((len(caption) for caption, _ in witness or []), default=0)
    for caption, text in witness or []:
        session.report(f"  {caption + ':':{width + 1}} {text}")
