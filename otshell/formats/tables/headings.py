"""Find a table among the rows of a file, and its columns by their headings."""

import re
from collections.abc import Sequence
from itertools import takewhile
from typing import NamedTuple

from otshell.errors import OtshellError, Source, Warn

from .cells import SheetRow, filled_columns, filled_texts, rows_of, width_of
from .numbers import is_frequency
from .spreadsheets import ERROR

_INPUT = re.compile(r"(?i)/?(inputs?|underlying|ur|uf|lexical|upper)\b.*")
_OUTPUT = re.compile(
    r"(?i)\[?(outputs?|surface|sr|sf|winners?|optim(al|um)|attested|lower|cand(idates?)?)\b.*"
)
_FREQUENCY_WORD = re.compile(
    r"(?i).*(fre[qck]|fréq|häufig|count|winner|optim|prob|observ|attest|token|percent|proport).*"
)
# A constraint may well have one of these names.
_SHORT_FREQUENCY = re.compile(
    r"(?i)[pfnw#%☞]|wins?|won|opt|obs|rate|types?|total|data|weights?|num(ber)?|anzahl"
)
_TALLY = re.compile(
    r"(?i)((n|no|nr|num|number|total|#)[ ._-]*(of )?)?"
    r"(responses?|occurr?ences?|hits|tally|cases|instances|times|votes|productions|choices)"
)
# What a program or a formula has worked out from the data.
_DERIVED = re.compile(
    r"(?i)[hz]|ll|harmony|score|penalty|e\^?-?h|exp\(-?h\)|maxent([ ._](value|score))?|totals?|sum"
    r"|log[ ._]?(p|lik\w*)|likelihood|p\(.*\)|tab\w*[ ._]?prob.*|(predict|expect|fitted).*"
)
# Unlike the patterns above, this finds no frequency in NoCounterfeeding, nor in F for faithfulness.
_SURE_FREQUENCY = re.compile(
    r"(?i)[np%]|obs|types|[^*(\[]*\b(freq\w*|counts?|winners?|prob|probabilit\w+|observ\w+"
    r"|attest\w+|tokens?|percent\w*|proport\w+)\b.*"
)
_CONSTRAINT = re.compile(
    r"(?i).*([*(\[]|max|dep|id|ons|coda|parse|align|agree|faith|mark|ft|c[0-9]).*"
)
_NUMBER_BEGINS = re.compile(r"[-−.]?[0-9]")
_FOOTERS = ("[end of tableaux]", "[minimal weight]")


class DataColumns(NamedTuple):
    """A table of data has columns of inputs and of outputs, and may have one of frequencies."""

    input: int
    output: int
    frequency: int | None = None

    @property
    def places(self) -> list[int]:
        """Return the two or three columns, in the order of the fields."""
        return [column for column in self if column is not None]


def is_frequency_heading(text: str) -> bool:
    return any(each.fullmatch(text) for each in (_FREQUENCY_WORD, _SHORT_FREQUENCY, _TALLY))


def is_constraint_heading(text: str) -> bool:
    """Say whether the text could name a constraint. *Count could, and could head counts too."""
    return bool(_CONSTRAINT.fullmatch(text)) and not _TALLY.fullmatch(text)


def is_statistic_heading(text: str) -> bool:
    """Say whether the text is far likelier to head frequencies or results than violations."""
    spaced = text.replace("_", " ")
    return any(each.fullmatch(spaced) for each in (_DERIVED, _SURE_FREQUENCY, _TALLY))


def table_rows(source: Source, column_count: int, warn: Warn) -> list[SheetRow]:
    """Return the rows without a title or empty columns, and without OT-Help's comments and footer.

    The expected `column_count` helps tell the separator.
    """
    above_footer = takewhile(lambda row: not _is_footer(row), rows_of(source, column_count))
    rows = [row for row in above_footer if not _is_comment(row)]
    if not rows:
        raise OtshellError(f"{source.name} is empty")
    if any(len(row.texts) > 1 for row in rows):
        while len(rows[0].texts) == 1:
            title = rows.pop(0)
            warn("this row is taken for a title", title.cell(0).span, None)
    return _without_empty_columns(rows)


def _is_footer(row: SheetRow) -> bool:
    return row.texts[0].lower() in _FOOTERS


def _is_comment(row: SheetRow) -> bool:
    first_text = next(filter(None, row.texts))
    return first_text.startswith("/**")


def _without_empty_columns(rows: list[SheetRow]) -> list[SheetRow]:
    kept = filled_columns(rows)
    if len(kept) > 2:
        # In a file of tableaux, the frequencies after the second column may all be left out.
        kept = sorted({*kept, kept[1] + 1})
    return rows if len(kept) == width_of(rows) else [row.reordered(kept) for row in rows]


def has_blank_corner(header: SheetRow) -> bool:
    """Say whether the header begins as OTSoft's does, where three columns need no headings."""
    return len(header.texts) > 3 and not any(header.texts[:2])


def named_columns(
    rows: Sequence[SheetRow], has_constraints: bool, warn: Warn
) -> DataColumns | None:
    """Return the columns that the first row names, or None if it lacks inputs or outputs."""
    header = rows[0]
    if has_blank_corner(header):
        return DataColumns(input=0, output=1, frequency=2)
    input_column = _first_headed(header, _INPUT)
    output_column = _first_headed(header, _OUTPUT)
    if input_column is None or output_column is None:
        return None
    headings = {}
    for column, text in enumerate(header.texts):
        if column in (input_column, output_column):
            continue
        if is_frequency_heading(text) and not (has_constraints and is_constraint_heading(text)):
            headings[column] = text
    return DataColumns(input_column, output_column, _frequency_column(rows, headings, warn))


def _first_headed(header: SheetRow, heading: re.Pattern[str]) -> int | None:
    columns = (column for column, text in enumerate(header.texts) if heading.fullmatch(text))
    return next(columns, None)


def _frequency_column(rows: Sequence[SheetRow], headings: dict[int, str], warn: Warn) -> int | None:
    """Return the likeliest to hold the frequencies, of the columns that have these headings."""
    numeric = [column for column in headings if not _has_only_words(rows[1:], column)]
    derived = [column for column in numeric if _DERIVED.fullmatch(headings[column])]
    tallies = [column for column in numeric if _TALLY.fullmatch(headings[column])]
    plain = [column for column in numeric if column not in derived + tallies]
    if plain:
        return plain[0]
    if tallies:
        return tallies[0]
    if derived:
        heading, place = rows[0].cell(derived[0])
        if heading.lower() != "total":
            hint = "head what was observed Frequency"
            warn(f"the frequencies are taken from {heading}", place, hint)
        return derived[0]
    # Words under Winner are a slip, which will be pointed out. Under Response they are not.
    slips = (column for column in headings if not _TALLY.fullmatch(headings[column]))
    return next(slips, None)


def _has_only_words(rows: Sequence[SheetRow], column: int) -> bool:
    """Say whether the column has words, and nothing else.

    A number that is mistyped, or that a spreadsheet could not work out, is no word.
    """
    texts = filled_texts(rows, column)
    return bool(texts) and not any(
        is_frequency(text) or _NUMBER_BEGINS.match(text) or ERROR.fullmatch(text) for text in texts
    )
