"""Charts of features: a row for each segment and a column for each feature, or the reverse.

Published charts also have columns of labels or codes, and rows of comments. Those are passed over.
"""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from otshell.errors import OtshellError, Source, Span, Warn
from otshell.phonology.segments.features import STANDARD, Values, standard_name
from otshell.phonology.segments.inventory import Inventory
from otshell.phonology.segments.ipa import values_of

from .asides import is_notes_heading, is_total_label
from .cells import SheetRow, require_values
from .grid import GridCell, Table
from .headings import table_rows

_SIGNS = {"+": True, "1": True, "+1": True, "-": False, "−": False, "–": False, "-1": False}
# These stand for 0 in some charts, but a tick or a slip might look the same.
_DOUBTFUL_ZEROS = ("x", "X", "×", "n", "N", "NA", "n/a", "N/A", "o", "∅", ".", "±", "+/-")
# The values of a segment whose parts differ, as those of a diphthong do.
_CONTOUR = re.compile(r"[-+−–0]( ?, ?[-+−–0])+")
_COMMENT = re.compile(r"#.|%.|//|.*\s|[^\W\d]{5}|[A-Z][a-z]{2}|```")
_SEGMENT_HEADING = re.compile(r"(?i)(ipa|segment|symbol|phone(me)?|grapheme|sound)s?")
_FEATURE_HEADING = re.compile(r"(?i)features?")
_SHAPE = "the first row names the features, and each other is a segment and its values"


class _Line(NamedTuple):
    """A row of the file, or a column if the file has a column for each segment."""

    texts: list[str]
    place: Callable[[int], Span]

    def text(self, index: int) -> str:
        """Without the apostrophe that keeps a spreadsheet from taking + for a formula."""
        text = self.texts[index] if index < len(self.texts) else ""
        return text.lstrip("'") if _is_value(text.lstrip("'")) else text


def read_chart(source: Source, warn: Warn) -> dict[str, Values]:
    rows = _without_opening_comments(table_rows(source, 3, warn), warn)
    require_values(rows)
    header, *lines = _lines(rows, warn)
    lines = _without_comments(lines, warn)
    if not lines or all(text in _SIGNS or text == "0" for text in header.texts[1:]):
        raise OtshellError(
            "expected the names of some features, and then some segments", rows[0].span, _SHAPE
        )
    width = max(len(line.texts) for line in (header, *lines))
    labels = _label_columns(header, lines, width)
    segments = _segment_column(header, lines, labels)
    features = _features(header, lines, [n for n in range(width) if n not in labels])
    if others := [n for n in labels if n != segments]:
        headings = ", ".join(header.text(column) or "no heading" for column in others)
        message = f"what is under {headings} is not +, - or 0, and is passed over"
        warn(message, header.place(others[0]), None)
    _check_values(lines, features, warn)
    chart: dict[str, Values] = {}
    for line in lines:
        if not (segment := line.text(segments)):
            raise OtshellError("expected a segment", line.place(segments))
        values = {f: v for n, f in features.items() if (v := _value(line.text(n), f)) is not None}
        if sum(map(bool, line.texts)) == 1:
            warn(f"{segment} has no values, but is taken for a segment", line.place(segments), None)
        if chart.setdefault(segment, values) != values:
            message = f"{segment} comes again with other values, and the first are kept"
            warn(message, line.place(segments), None)
    return chart


def _is_value(text: str) -> bool:
    return (
        text in _SIGNS or text == "0" or text in _DOUBTFUL_ZEROS or bool(_CONTOUR.fullmatch(text))
    )


def _value(text: str, feature: str) -> bool | None:
    """A contour has the value on which its parts agree. But a diphthong is a vowel."""
    if not _CONTOUR.fullmatch(text):
        return _SIGNS.get(text)
    parts = {_SIGNS.get(part.strip()) for part in text.split(",")}
    if feature == "syllabic" and True in parts:
        return True
    return parts.pop() if len(parts) == 1 else None


def _feature_name(heading: str) -> str:
    return "_".join(standard_name(heading.strip("[]±")).split())


def _without_opening_comments(rows: list[SheetRow], warn: Warn) -> list[SheetRow]:
    """A comment, or a row that groups the features, has fewer cells than the header under it."""
    while rows[1:]:
        is_marked = rows[0].text(0).startswith(("#", "%", "//"))
        is_sparser = sum(map(bool, rows[0].texts[1:])) < sum(map(bool, rows[1].texts[1:]))
        values = sum(map(_is_value, rows[1].texts))
        # A few of a header's segments, such as n and x, may look like values.
        if 4 * values >= len(rows[1].texts) or not (is_marked or is_sparser):
            break
        warn("this is taken for a comment", rows[0].span, None)
        rows = rows[1:]
    return rows


def _lines(rows: list[SheetRow], warn: Warn) -> list[_Line]:
    def row_line(row: SheetRow) -> _Line:
        return _Line(row.texts, lambda column: row.cell(column).span)

    def column_line(column: int) -> _Line:
        return _Line([row.text(column) for row in rows], lambda n: rows[n].cell(column).span)

    # A number or a class may stand before the name of each feature.
    first = next((column for column in (2, 1, 0) if _names_features(rows, column)), None)
    if first is None:
        return list(map(row_line, rows))
    warn("the chart is read with a column for each segment", rows[0].span, None)
    columns = map(column_line, range(first, max(len(row.texts) for row in rows)))
    return [line for line in columns if any(line.texts)]


def _names_features(rows: list[SheetRow], column: int) -> bool:
    """Whether features run down this column, and segments across the top."""
    corner, across = rows[0].text(column), rows[0].texts[column + 1 :]
    down = [row.text(column) for row in rows[1:]]

    def share(names: Sequence[str], fits: Callable[[str], object]) -> float:
        return sum(bool(fits(name)) for name in names) / max(len(names), 1)

    def is_known(name: str) -> bool:
        return _feature_name(name) in STANDARD

    def is_word(name: str) -> bool:
        return is_known(name) or bool(re.search(r"[^\W\d]{4}", name))

    if not across or share(across, is_word) >= 1 / 2 or share(down, is_word) < 1 / 2:
        return False
    if share(down, is_known) > 1 / 3 or _FEATURE_HEADING.fullmatch(corner):
        return True
    return column == 0 and share(across, lambda name: values_of(name, None)) > 1 / 2


def _without_comments(lines: list[_Line], warn: Warn) -> list[_Line]:
    kept = []
    for line in lines:
        if _is_comment(line):
            start = next(n for n, text in enumerate(line.texts) if text)
            warn("this is taken for a comment, not a segment", line.place(start), None)
        else:
            kept.append(line)
    return kept


def _is_comment(line: _Line) -> bool:
    """A segment may have no value at all, but then it has a short name, and nothing more."""
    name, *rest = map(line.text, range(len(line.texts)))
    if is_total_label(name) and "+" not in rest and "-" not in rest:
        return True
    return not any(map(_is_value, rest)) if any(rest) else bool(_COMMENT.match(name))


def _label_columns(header: _Line, lines: list[_Line], width: int) -> list[int]:
    def holds_labels(column: int) -> bool:
        """A column with a few other texts is a feature with slips in it."""
        texts = [text for line in lines if (text := line.text(column))]
        return is_notes_heading(header.text(column)) or 2 * sum(map(_is_value, texts)) < len(texts)

    others = list(filter(holds_labels, range(1, width)))
    # The first column may have segments that look like values, such as n and x.
    begins_with_feature = others and all(line.text(0) in ("+", "-", "0", "") for line in lines)
    return others if begins_with_feature else [0, *others]


def _segment_column(header: _Line, lines: list[_Line], labels: list[int]) -> int:
    def looks_like_segments(column: int) -> bool:
        texts = [line.text(column) for line in lines]
        return all(text and " " not in text for text in texts) and not all(
            map(str.isdecimal, texts)
        )

    headed = [n for n in labels if _SEGMENT_HEADING.fullmatch(header.text(n))]
    return [*headed, *filter(looks_like_segments, labels), *labels][0]


def _features(header: _Line, lines: list[_Line], columns: list[int]) -> dict[int, str]:
    features: dict[int, str] = {}
    for column in columns:
        if feature := _feature_name(header.text(column)):
            if feature in features.values():
                raise OtshellError(f"{feature} is named twice", header.place(column))
            features[column] = feature
        elif line := next((line for line in lines if line.text(column)), None):
            raise OtshellError("this cell is under no feature", line.place(column), _SHAPE)
    if not features:
        raise OtshellError("no feature has +, - or 0 for its values", header.place(0), _SHAPE)
    return features


def _check_values(lines: list[_Line], features: dict[int, str], warn: Warn) -> None:
    first: dict[str, tuple[_Line, int]] = {}
    for line in lines:
        for column in features:
            first.setdefault(line.text(column), (line, column))
    first.pop("", None)
    places = {text: line.place(column) for text, (line, column) in first.items()}
    used = {_SIGNS.get(text) for text in places}
    for text, place in places.items():
        if not _is_value(text):
            raise OtshellError(f"expected +, -, 0 or nothing, but found {text}", place)
        if text in _DOUBTFUL_ZEROS and True not in used:
            message = f"this chart has no +, so {text} may stand for + or for 0"
            raise OtshellError(message, place, "write + or 0 in its place")
        if text in _DOUBTFUL_ZEROS:
            warn(f"{text} is read as 0, which is neither + nor -", place, None)
    if contour := next(filter(_CONTOUR.fullmatch, places), None):
        message = f"a contour such as {contour} is read as 0, or as + if it is in syllabic"
        warn(message, places[contour], "`feature NAME CLASS;` gives a feature other values")
    if "1" in places and False not in used:
        message = "this chart has 1 but no -, and 0 is neither + nor -"
        warn(message, places["1"], "write - where it is meant")


def as_grid(inventory: Inventory, segments: Sequence[str]) -> Table:
    features = inventory.distinctive(inventory.segments)
    signs = {True: "+", False: "-", None: "0"}
    rows = [[s, *[signs[inventory.values[s].get(f)] for f in features]] for s in segments]
    return Table(["", *features], [list(map(GridCell, row)) for row in rows], first_centred=1)
