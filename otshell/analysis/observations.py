"""The data that `learn` is given: on its line, in a file, or in the table that was read."""

from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import suppress
from typing import Protocol, TypeVar

from otshell.errors import OtshellError, Span, placed
from otshell.files.finding import find_file
from otshell.formats.tables.cells import SheetCell, read_table_text
from otshell.formats.tables.pairs import Pair, pairs_in_table, with_frequency
from otshell.formats.tables.praat import read_pairs
from otshell.formats.tables.praat_text import is_praat
from otshell.interpreter.session import Session
from otshell.ot.listed import unwrapped
from otshell.ot.one_input.competition import NoCandidates, NoSuchForm

from .assembly import current_theory


class _Datum(Protocol):
    """An input and a form, spelt as the grammar spells them."""

    @property
    def input(self) -> str: ...

    @property
    def form(self) -> str: ...


D = TypeVar("D", bound=_Datum)

# A fit works with the squares of their ratios, which must not overflow.
_LEAST_FREQUENCY, _MOST_FREQUENCY = 1e-50, 1e50


def observations(
    session: Session, given: Sequence[Pair] | Span | None, datum: Callable[[str, str], D]
) -> list[tuple[D, float]]:
    """Each datum that was heard, once, with its frequency."""
    if isinstance(given, Span):
        source = read_table_text(find_file(given), session.number("max-cells"), session.warn)
        if is_praat(source):
            pairs, had_header = read_pairs(source, session.warn), True
        else:
            pairs, had_header = pairs_in_table(source, session.warn)
        if pairs[1:] and not had_header:
            try:
                _read(pairs[0], datum)
            except (NoCandidates, NoSuchForm) as error:
                session.warn(f"this row is taken for a header, as {error.message}", error.span)
                del pairs[0]
        if not pairs:
            raise OtshellError(f"there are no data in {given.text}", given)
    else:
        is_weighted = current_theory(session).is_weighted
        pairs = [_counted(pair, datum, is_weighted) for pair in given or ()] or _listed(session)
    inputs = {pair.input.form: pair.input.span for pair in pairs[::-1]}
    _require_winners(session, inputs, {pair.input.form for pair in pairs if pair.frequency})
    known: dict[tuple[str, str], D] = {}
    totals: dict[tuple[str, str], tuple[D, float]] = {}
    for pair in pairs:
        if pair.frequency:
            _require_usable_frequency(pair)
            typed = pair.input.form, pair.output.form
            found = known[typed] = known.get(typed) or _read(pair, datum)
            first, before = totals.get((found.input, found.form), (found, 0))
            totals[found.input, found.form] = first, before + pair.frequency
    return list(totals.values())


def _require_usable_frequency(pair: Pair) -> None:
    if not _LEAST_FREQUENCY <= pair.frequency <= _MOST_FREQUENCY:
        limits = f"{_LEAST_FREQUENCY:g} to {_MOST_FREQUENCY:g}"
        raise OtshellError(
            f"the frequency of this form is past the limit: it can be 0, or from {limits}",
            pair.output.span,
        )


def _require_winners(session: Session, inputs: Mapping[str, Span], heard: Collection[str]) -> None:
    if not heard:
        raise OtshellError("no candidate is a winner", hint="a frequency above 0 marks one")
    for word, place in inputs.items():
        if word not in heard:
            session.warn(f"/{unwrapped(word, '//')}/ has no winner, so it is left out", place)


def _counted(pair: Pair, datum: Callable[[str, str], D], expects_number: bool) -> Pair:
    """A form may hold spaces and digits, so the grammar decides whether it ends in a frequency."""
    if not (counted := with_frequency(pair)):
        return pair
    for reading in (counted, pair) if expects_number else (pair, counted):
        with suppress(NoSuchForm):
            _read(reading, datum)
            break
    else:
        reading = counted
    if reading.frequency < 0:
        raise OtshellError("a frequency cannot be negative", pair.output.span)
    return reading


def _read(pair: Pair, datum: Callable[[str, str], D]) -> D:
    """Slashes and brackets are taken off, unless the grammar has them."""
    word, form = pair.input.form, pair.output.form
    while True:
        try:
            return datum(word, form)
        except NoCandidates as error:
            if word == (word := unwrapped(word, "//")):
                raise placed(error, pair.input.span) from None
        except NoSuchForm as error:
            if form == (form := unwrapped(unwrapped(form, "[]"), "//")):
                error.hint = (
                    error.hint or "no grammar can choose a form that GEN and pron do not give"
                )
                raise placed(error, pair.output.span) from None


def _listed(session: Session) -> list[Pair]:
    if not session.state.sheet:
        hint = "write IN -> OUT, IN -> OUT, or `from FILE`, or use `read otsoft` first"
        raise OtshellError("there are no data to learn from", hint=hint)
    return [
        Pair(SheetCell(word, row.span), SheetCell(row.form, row.span), row.frequency)
        for word, rows in session.state.sheet.tableaux.items()
        for row in rows
    ]
