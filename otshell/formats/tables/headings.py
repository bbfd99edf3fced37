"""Find a table among the rows of a file, and its columns by their headings."""

import re
from itertools import takewhile

from otshell.errors import OtshellError, Source, Warn

from .cells import Row, rows_of

_HEADINGS = (
    re.compile(r"(?i)/?(inputs?|underlying|ur|uf|lexical|upper)\b.*"),
    re.compile(
        r"(?i)\[?(outputs?|surface|sr|sf|winners?|optim(al|um)|attested|lower|cand(idates?)?)\b.*"
    ),
)
FREQUENCY = re.compile(
    r"(?i).*(fre[qck]|fréq|häufig|count|winner|optim|prob|observ|attest|token|percent|proport).*"
    r"|[pfnw#%☞]|wins?|won|opt|obs|rate|types?|total|data|weights?|num(ber)?|anzahl"
)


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
    used = [n for n in range(width) if any(row.text(n) for row in kept)]
    # In a file of tableaux, the frequencies may all be left out.
    used = sorted({*used, *[n + 1 for n in used[1:2] if used[2:]]})
    return kept if len(used) == width else [row.reordered(used) for row in kept]


def named_columns(row: Row) -> list[int] | None:
    """The input's, the output's, and the frequency's if there is one."""
    if len(row.texts) > 3 and not any(row.texts[:2]):
        # OTSoft's layout.
        return [0, 1, 2]
    found = [[n for n, text in enumerate(row.texts) if name.fullmatch(text)] for name in _HEADINGS]
    if not all(found):
        return None
    columns = [places[0] for places in found]
    others = (
        n for n, text in enumerate(row.texts) if n not in columns and FREQUENCY.fullmatch(text)
    )
    return columns + [*others][:1]
