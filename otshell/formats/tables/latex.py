"""Write tables in LaTeX. A tableau uses the package ot-tableau."""

from otshell.ot.one_input.tableau import Tableau

from .grid import GridCell, Table
from .tableau_grid import FIRST_CONSTRAINT, as_stars
from .weighted_grid import as_weighted

_LETTERED_ROWS = 26
_HAND = r"\ifdefined\ding\ding{43}\else$\rightarrow$\fi"
_SPECIALS = {sign: f"\\{sign}" for sign in "#$%&_{}"} | {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    # pdfLaTeX's default encoding has a straight quote only in its typewriter font.
    '"': r"\texttt{\char34}",
    "'": r"\textquotesingle{}",
    "`": r"\textasciigrave{}",
    # Braces keep these from forming a dash, or an argument of the \\ that ends a row.
    "-": "{-}",
    "[": "{[}",
    "]": "{]}",
    "\n": " ",
    "∅": r"$\emptyset$",
    "∞": r"$\infty$",
    "≫": r"$\gg$",
}


def _escaped(text: str) -> str:
    return "".join(_SPECIALS.get(character, character) for character in text)


def write_tableau(tableau: Tableau) -> list[str]:
    if tableau.weights is not None:
        return _write_weighted(tableau)
    table = as_stars(tableau)
    columns = "|".join(":".join("c" * len(stratum)) for stratum in tableau.strata)
    _, underlying, *constraints = map(_escaped, table.header)
    header = "".join(rf" \const{{{name}}}" for name in constraints)
    lines = [
        r"% Needs \usepackage[notipa]{ot-tableau}; for IPA, also XeLaTeX and a font that has it.",
        rf"\begin{{tableau}}{{{columns}}}",
        rf"\inp{{{underlying}}}{header}",
        *map(_candidate_line, table.rows),
        r"\end{tableau}",
    ]
    if len(table.rows) <= _LETTERED_ROWS:
        return lines
    return [r"{\renewcommand*{\rowletter}{\stepcounter{tableaurow}\thetableaurow. }", *lines, "}"]


def _candidate_line(row: list[GridCell]) -> str:
    pointer, form, *cells = row
    hand = r"[\Optimal]" if pointer.text else ""
    # Without its star, \cand would read the form as TIPA's shorthand.
    line = rf"\cand*{hand}{{{_escaped(form.text)}}}"
    for cell in cells:
        line += rf" \vio{{{cell.text}}}"
        if cell.shaded:
            line += r"\ShadeTheCell"
    return line


def _write_weighted(tableau: Tableau) -> list[str]:
    """Return a plain tabular, as ot-tableau letters every row, and two here are no candidates."""
    table = as_weighted(tableau)
    constraint_count = len(tableau.constraints)
    score_count = len(table.header) - FIRST_CONSTRAINT - constraint_count
    columns = r"|r@{\,}l||" + "c|" * constraint_count
    if score_count > 0:
        columns += "|" + "c|" * score_count

    def line(texts: list[str]) -> str:
        pointer, form, *rest = map(_escaped, texts)
        hand = _HAND if pointer else ""
        return " & ".join([hand, f"{{{form}}}", *rest]) + r" \\ \hline"

    lines = [line(table.header), *[line([cell.text for cell in row]) for row in table.rows]]
    # A double rule parts the candidates from the header, or from the weights under it.
    last_above_candidates = 1 if tableau.weights else 0
    lines[last_above_candidates] += r" \hline"
    return [
        r"% \usepackage{pifont} makes the arrow a hand. IPA needs XeLaTeX and a font that has it.",
        rf"\begin{{tabular}}{{{columns}}} \hline",
        *lines,
        r"\end{tabular}",
    ]


def write_table(table: Table) -> list[str]:
    def row(texts: list[str]) -> str:
        return " & ".join(f"{{{_escaped(text)}}}" for text in texts) + r" \\"

    return [
        rf"\begin{{tabular}}{{{'l' * len(table.header)}}}",
        row(table.header) + r" \hline",
        *[row([cell.text for cell in cells]) for cells in table.rows],
        r"\end{tabular}",
    ]
