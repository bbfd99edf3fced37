"""Find a table among the rows of a file, and its columns by their headings."""

import re
from collections.abc import Sequence
from itertools import takewhile

from otshell.errors import OtshellError, Source, Warn

from .cells import SheetRow, rows_of
from .numbers import is_frequency
from .spreadsheets import ERROR

_HEADINGS = (
    re.compile(r"(?i)/?(inputs?|underlying|ur|uf|lexical|upper)\b.*"),
    re.compile(
        r"(?i)\[?(outputs?|surface|sr|sf|winners?|optim(al|um)|attested|lower|cand(idates?)?)\b.*"
    ),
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


def is_frequency_heading(text: str) -> bool:
    return any(each.fullmatch(text) for each in (_FREQUENCY_WORD, _SHORT_FREQUENCY, _TALLY))


def is_constraint_heading(text: str) -> bool:
    """Whether it looks like one, as *Count does, though it may also look like something else."""
    return bool(_CONSTRAINT.fullmatch(text)) and not _TALLY.fullmatch(text)


def is_statistic_heading(text: str) -> bool:
    """Whether it is far likelier to head frequencies or a program's results than violations."""
    spaced = text.replace("_", " ")
    return any(each.fullmatch(spaced) for each in (_DERIVED, _SURE_FREQUENCY, _TALLY))


def table_rows(source: Source, columns: int, warn: Warn) -> list[SheetRow]:
    """Without a title or empty columns, and without OT-Help's comments and footer."""
    footers = ("[end of tableaux]", "[minimal weight]")
    rows = takewhile(lambda row: row.texts[0].lower() not in footers, rows_of(source, columns))
    kept = [row for row in rows if not next(filter(None, row.texts)).startswith("/**")]
    while kept[1:] and len(kept[0].texts) == 1 and any(len(row.texts) > 1 for row in kept):
        warn("this row is taken for a title", kept.pop(0).cell(0).span, None)
    if not kept:
        raise OtshellError(f"{source.name} is empty")
    width = max(len(row.texts) for row in kept)
    used = sorted({n for row in kept for n, text in enumerate(row.texts) if text})
    # In a file of tableaux, the frequencies may all be left out.
    used = sorted({*used, *[n + 1 for n in used[1:2] if used[2:]]})
    return kept if len(used) == width else [row.reordered(used) for row in kept]


def has_blank_corner(header: SheetRow) -> bool:
    """OTSoft's layout has that, and then its first three columns need no headings."""
    return len(header.texts) > 3 and not any(header.texts[:2])


def named_columns(rows: Sequence[SheetRow], has_constraints: bool, warn: Warn) -> list[int] | None:
    """The input's, the output's, and the frequency's if there is one, by the first row."""
    header = rows[0]
    if has_blank_corner(header):
        return [0, 1, 2]
    found = [[n for n, t in enumerate(header.texts) if name.fullmatch(t)] for name in _HEADINGS]
    if not all(found):
        return None
    columns = [places[0] for places in found]
    headings = {
        column: text
        for column, text in enumerate(header.texts)
        if column not in columns
        and is_frequency_heading(text)
        and not (has_constraints and is_constraint_heading(text))
    }
    numeric = [n for n in headings if not _has_only_words(rows[1:], n)]
    derived = [n for n in numeric if _DERIVED.fullmatch(headings[n])]
    tallies = [n for n in numeric if _TALLY.fullmatch(headings[n])]
    plain = [n for n in numeric if n not in derived + tallies]
    # Words under Winner are a slip, which will be pointed out. Under Response they are not.
    slips = [n for n in headings if not _TALLY.fullmatch(headings[n])]
    if derived and not plain + tallies and headings[derived[0]].lower() != "total":
        message = f"the frequencies are taken from {headings[derived[0]]}"
        warn(message, header.cell(derived[0]).span, "head what was observed Frequency")
    return columns + [*plain, *tallies, *derived, *slips][:1]


def _has_only_words(rows: Sequence[SheetRow], column: int) -> bool:
    """A number that is mistyped, or that a spreadsheet could not work out, is no word."""
    texts = [text for row in rows if (text := row.text(column))]
    return bool(texts) and not any(
        is_frequency(text) or _NUMBER_BEGINS.match(text) or ERROR.fullmatch(text) for text in texts
    )
