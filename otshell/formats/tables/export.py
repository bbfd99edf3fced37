"""Choose among the formats of a table."""

import os
from collections.abc import Sequence
from typing import TYPE_CHECKING

from otshell.errors import OtshellError
from otshell.ot.one_input.tableau import Tableau
from otshell.spelling import did_you_mean

from . import html, latex, markdown, otsoft, plain, tsv
from .grid import Table
from .tableau_grid import as_counts, as_stars

if TYPE_CHECKING:
    from otshell.ot.all_grammars.results import Typology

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


def write_typology(typology: "Typology", name: str) -> list[str]:
    from .typology_grid import as_grid

    if check_format(name) not in _WRITERS:
        raise OtshellError(f"{name} holds tableaux, and cannot hold a list of languages")
    return write_table(as_grid(typology, name, is_for_people(name)), name)


def is_for_people(name: str) -> bool:
    return name not in ("tsv", "otsoft")


def write_tableaux(tableaux: Sequence[Tableau], name: str) -> list[str]:
    """An empty line stands between two."""
    if check_format(name) == "otsoft":
        return otsoft.write_tableaux(tableaux)
    return [line for tableau in tableaux for line in ["", *_write_tableau(tableau, name)]][1:]


def _write_tableau(tableau: Tableau, name: str) -> list[str]:
    if name == "latex":
        return latex.write_tableau(tableau)
    return write_table(as_stars(tableau) if is_for_people(name) else as_counts(tableau), name)
