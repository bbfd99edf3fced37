"""Write the necessary rankings as a Hasse diagram, in Graphviz's DOT language."""

from typing import TYPE_CHECKING

from .dot import preamble, quoted

if TYPE_CHECKING:
    from otshell.ot.all_grammars.results import Learnt


def write_hasse(learnt: "Learnt") -> list[str]:
    """Return the lines of the diagram.

    In each ranking, one of some constraints is over another. If there are several to choose from,
    their lines are dashed, and meet at an "or".
    """
    names = learnt.constraints
    lines = [
        *preamble("ranking", "TB"),
        "  node [shape=plaintext, height=0.3, margin=0.04];",
        "  edge [arrowhead=none];",
    ]
    lines += [f"  {number} [label={quoted(name)}];" for number, name in enumerate(names)]
    for index, ranking in enumerate(learnt.necessary):
        above = [names.index(name) for name in ranking.above]
        below = names.index(ranking.below[0])
        if len(above) == 1:
            lines.append(f"  {above[0]} -> {below};")
            continue
        lines.append(f'  or{index} [label="or", fontsize=11, width=0, height=0];')
        lines += [f"  {number} -> or{index} [style=dashed];" for number in above]
        lines.append(f"  or{index} -> {below} [style=dashed];")
    return [*lines, "}"]
