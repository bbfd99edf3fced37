"""Tableaux."""

from typing import NamedTuple

from otshell.formats.tables import layout as tableau
from otshell.formats.tables.export import write_tableau


class Row(NamedTuple):
    """A surface form, with the marks of its most harmonic candidate by constraint."""

    form: str
    marks: tuple[int, ...]
    is_winner: bool


class Tableau:
    """`Grammar.tableau` and `Grammar.contenders` make one. It prints as the shell prints it."""

    def __init__(self, table: tableau.Tableau) -> None:
        self._table = table
        self.input: str = table.input
        self.constraints: list[str] = table.constraints
        self.rows: list[Row] = [Row(row.form, row.counts, row.is_winner) for row in table.rows]

    def export(self, format: str) -> str:
        """As text, tsv, markdown, html, latex or otsoft."""
        return "".join(f"{line}\n" for line in write_tableau(self._table, format))

    def __repr__(self) -> str:
        return self.export("text").rstrip("\n")

    def _repr_html_(self) -> str:
        return self.export("html")
