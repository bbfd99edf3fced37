"""Find a table among the rows of a file, and its columns by their headings."""

import re
from collections.abc import Sequence
from itertools import takewhile

from otshell.errors import OtshellError, Source, Warn

from .cells import Row, rows_of
from .numbers import is_frequency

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
# These may head a column of text too, so they count only over numbers.
_TALLY = re.compile(
    r"(?i)((n|no|nr|num|number|total|#)[ ._-]*(of )?)?"
    r"(responses?|occurr?ences?|hits|tally|cases|instances|times|votes|productions|choices)"
)
# What a program has worked out, beside the data.
_DERIVED = re.compile(
    r"(?i)h|harmony|score|penalty|e\^?-?h|exp\(-?h\)|maxent([ ._](value|score))?"
    r"|(log[ ._]?)?p(\(.*\))?|tab\w*[ ._]?prob.*|(predict|expect|fitted).*"
)
_CONSTRAINT = re.compile(
    r"(?i).*([*(\[]|max|dep|id|ons|coda|parse|align|agree|faith|mark|ft|c[0-9]).*"
)


def is_frequency_heading(text: str) -> bool:
    return any(each.fullmatch(text) for each in (_FREQUENCY_WORD, _SHORT_FREQUENCY, _TALLY))


def is_constraint_heading(text: str) -> bool:
    """Whether it looks like one, as *Count does, though it may also look like something else."""
    return bool(_CONSTRAINT.fullmatch(text)) and not _TALLY.fullmatch(text)


def is_statistic_heading(text: str) -> bool:
    """Whether it is far likelier to head frequencies or a program's results than violations."""
    is_frequency = _FREQUENCY_WORD.fullmatch(text) or _TALLY.fullmatch(text)
    return bool(_DERIVED.fullmatch(text) or (is_frequency and not re.search(r"[*(\[]", text)))


def table_rows(source: Source, columns: int, warn: Warn) -> list[Row]:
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


def has_blank_corner(header: Row) -> bool:
    """OTSoft's layout has that, and then its first three columns need no headings."""
    return len(header.texts) > 3 and not any(header.texts[:2])


def named_columns(rows: Sequence[Row], has_constraints: bool) -> list[int] | None:
    """The input's, the output's, and the frequency's if there is one, by the first row."""
    header = rows[0]
    if has_blank_corner(header):
        return [0, 1, 2]
    found = [[n for n, t in enumerate(header.texts) if name.fullmatch(t)] for name in _HEADINGS]
    if not all(found):
        return None
    columns = [places[0] for places in found]
    fitting = [
        column
        for column, text in enumerate(header.texts)
        if column not in columns
        and is_frequency_heading(text)
        and not (has_constraints and is_constraint_heading(text))
        and not (_TALLY.fullmatch(text) and _has_only_text(rows[1:], column))
    ]

    def unlikelihood(column: int) -> tuple[bool, bool, bool]:
        text = header.text(column)
        is_derived = bool(_DERIVED.fullmatch(text)) and not _SHORT_FREQUENCY.fullmatch(text)
        return _has_only_text(rows[1:], column), is_derived, bool(_TALLY.fullmatch(text))

    return columns + sorted(fitting, key=unlikelihood)[:1]


def _has_only_text(rows: Sequence[Row], column: int) -> bool:
    texts = [text for row in rows if (text := row.text(column))]
    return bool(texts) and not any(map(is_frequency, texts))
