"""Write a derivation as a graph of its forms, in Graphviz's DOT language."""

from otshell.formats.tables.grid import EMPTY_FORM
from otshell.ot.serial.derivation import Derivation

from .dot import preamble, quoted


def write_derivation(derivation: Derivation) -> list[str]:
    """Return the lines of the graph. The input is between slashes, and final forms are in boxes."""
    lines = [*preamble("derivation", "TB"), "  node [shape=plaintext, height=0.3, margin=0.06];"]
    for number, form in enumerate(derivation.forms):
        text = f"/{form}/" if number == 0 else form
        shape = ", shape=box" if number in derivation.finals else ""
        lines.append(f"  {number} [label={quoted(text or EMPTY_FORM)}{shape}];")
        lines += [f"  {number} -> {target};" for target in derivation.onward[number]]
    return [*lines, "}"]
