"""Charts of features: a row for each segment, and a column for each feature."""

from collections.abc import Sequence

from otshell.errors import OtshellError, Source, Warn
from otshell.phonology.features import Values, standard_name
from otshell.phonology.inventory import Inventory

from .grid import Cell, Table
from .headings import table_rows

_SIGNS = {"+": True, "1": True, "-": False, "−": False, "–": False, "-1": False}
_SHAPE = "the first row names the features, and each other is a segment and its values"


def read_chart(source: Source, warn: Warn) -> dict[str, Values]:
    header, *rows = table_rows(source, 3, warn)
    features = ["_".join(standard_name(text.strip("[]±")).split()) for text in header.texts[1:]]
    if not rows or not features or all(text in _SIGNS or text == "0" for text in header.texts[1:]):
        raise OtshellError(
            "expected the names of some features, and then some segments", header.span, _SHAPE
        )
    for column, feature in enumerate(features, 1):
        if not feature and any(row.text(column) for row in rows):
            raise OtshellError("this column has no name", header.cell(column).span, _SHAPE)
        if feature and features.index(feature) != column - 1:
            raise OtshellError(f"two columns are for {feature}", header.cell(column).span)
    chart: dict[str, Values] = {}
    for row in rows:
        if not row.texts[0] or row.texts[0] in chart:
            message = f"{row.texts[0]} has two rows" if row.texts[0] else "expected a segment"
            raise OtshellError(message, row.cell(0).span)
        for column, text in enumerate(row.texts[1:], 1):
            if text and (column > len(features) or text.lstrip("'") not in (*_SIGNS, "0")):
                message = (
                    "this cell is under no feature"
                    if column > len(features)
                    else f"expected +, -, 0 or nothing, but found {text}"
                )
                raise OtshellError(message, row.cell(column).span)
        signs = zip(features, (text.lstrip("'") for text in row.texts[1:]), strict=False)
        chart[row.texts[0]] = {feature: _SIGNS[sign] for feature, sign in signs if sign in _SIGNS}
    signs_used = {text for row in rows for text in row.texts[1:]}
    if "1" in signs_used and signs_used.isdisjoint(sign for sign in _SIGNS if not _SIGNS[sign]):
        warn(
            "this chart has 1 but no -, and 0 is neither + nor -",
            header.span,
            "write - where it is meant",
        )
    return chart


def as_grid(inventory: Inventory, segments: Sequence[str]) -> Table:
    features = inventory.distinctive(inventory.segments)
    signs = {True: "+", False: "-", None: "0"}
    rows = [[s, *[signs[inventory.values[s].get(f)] for f in features]] for s in segments]
    return Table(["", *features], [list(map(Cell, row)) for row in rows], first_centred=1)
