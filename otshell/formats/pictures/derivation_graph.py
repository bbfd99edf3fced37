"""A derivation as a graph of its forms, in Graphviz's DOT language."""

from otshell.formats.tables.grid import EMPTY_FORM
from otshell.ot.serial.derivation import Derivation

from .dot import preamble, quoted


def write_derivation(derivation: Derivation) -> list[str]:
    """The final forms are in boxes."""
    lines = [*preamble("derivation", "TB"), "  node [shape=plaintext, height=0.3, margin=0.06];"]
    for number, form in enumerate(derivation.forms):
        label = quoted((form or EMPTY_FORM) if number else f"/{form}/")
        lines.append(f"  {number} [label={label}{', shape=box' * (number in derivation.finals)}];")
        lines += [f"  {number} -> {target};" for target in derivation.onward[number]]
    return [*lines, "}"]
