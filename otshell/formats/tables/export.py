"""Choose among the formats of a table."""

import os

from otshell.errors import OtshellError
from otshell.spelling import did_you_mean

from . import html, latex, markdown, otsoft, plain, tsv
from .grid import Table
from .layout import Tableau

_WRITERS = {
    "text": plain.write_table,
    "tsv": tsv.write_table,
    "markdown": markdown.write_table,
    "html": html.write_table,
    "latex": latex.write_table,
}
FORMATS = [*_WRITERS, "otsoft"]
_BY_EXTENSION = {
    ".tsv": "tsv",
    ".md": "markdown",
    ".markdown": "markdown",
    ".html": "html",
    ".htm": "html",
    ".tex": "latex",
    ".otsoft": "otsoft",
}


def format_of_file(path: str) -> str:
    return _BY_EXTENSION.get(os.path.splitext(path)[1].lower(), "text")


def check_format(name: str) -> str:
    if name not in FORMATS:
        hint = did_you_mean(name, FORMATS) or f"the formats are {', '.join(FORMATS)}"
        raise OtshellError(f"there is no format {name}", hint=hint)
    return name


def write_table(table: Table, name: str) -> list[str]:
    return _WRITERS[name](table)


def write_tableau(tableau: Tableau, name: str) -> list[str]:
    if check_format(name) == "otsoft":
        return otsoft.write_tableaux([tableau])
    if name == "latex":
        return latex.write_tableau(tableau)
    return write_table(tableau.as_counts() if name == "tsv" else tableau.as_stars(), name)
