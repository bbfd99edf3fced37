"""Tables in LaTeX. A tableau uses the package ot-tableau."""

from otshell.ot.one_input.tableau import Tableau

from .grid import Table
from .tableau_grid import as_stars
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
    header = "".join(rf" \const{{{_escaped(name)}}}" for name in table.header[2:])
    lines = [
        r"% Needs \usepackage[notipa]{ot-tableau}; for IPA, also XeLaTeX and a font that has it.",
        rf"\begin{{tableau}}{{{columns}}}",
        rf"\inp{{{_escaped(table.header[1])}}}{header}",
    ]
    for pointer, form, *cells in table.rows:
        marks = "".join(rf" \vio{{{cell.text}}}" + r"\ShadeTheCell" * cell.shaded for cell in cells)
        hand = r"[\Optimal]" * bool(pointer.text)
        # Without its star, \cand would read the form as TIPA's shorthand.
        lines.append(rf"\cand*{hand}{{{_escaped(form.text)}}}{marks}")
    lines.append(r"\end{tableau}")
    if len(table.rows) <= _LETTERED_ROWS:
        return lines
    return [r"{\renewcommand*{\rowletter}{\stepcounter{tableaurow}\thetableaurow. }", *lines, "}"]


def _write_weighted(tableau: Tableau) -> list[str]:
    """A plain tabular, as ot-tableau letters every row, and two rows here are no candidates."""
    header, rows, *_ = as_weighted(tableau)
    count = len(tableau.constraints)

    def line(texts: list[str]) -> str:
        pointer, form, *rest = map(_escaped, texts)
        return " & ".join([_HAND * bool(pointer), f"{{{form}}}", *rest]) + r" \\ \hline"

    scores = "|" + "c|" * (len(header) - 2 - count) if header[2 + count :] else ""
    lines = [line(header), *[line([cell.text for cell in row]) for row in rows]]
    lines[bool(tableau.weights)] += r" \hline"
    return [
        r"% \usepackage{pifont} makes the arrow a hand. IPA needs XeLaTeX and a font that has it.",
        rf"\begin{{tabular}}{{|r@{{\,}}l||{'c|' * count}{scores}}} \hline",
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
