"""Write nets in Graphviz's DOT language, drawn as the figures in the papers are."""

from collections.abc import Iterable, Mapping

from otshell.errors.width import display_width
from otshell.fst.net import Fst

from .edge_labels import EdgeLabeller

_FONT = "Times"
_LINE_WIDTH = 22
# dot leaves no room beside a loop, so a wide label would run into other edges.
_LOOP_WIDTH = 10
_LEGEND_WIDTH = 70
_MOST_STATES = 150
_MOST_EDGES = 400


def quoted(text: str) -> str:
    """Return a DOT string that shows the text as it is, but for line breaks."""
    for sign, escape in (("\\", "\\\\"), ('"', '\\"'), ("&", "&amp;"), ("\n", "\\n")):
        text = text.replace(sign, escape)
    return f'"{text}"'


def preamble(name: str, direction: str) -> list[str]:
    """Return the first lines of a graph. `direction` is "LR" for across, or "TB" for down."""
    return [
        f"digraph {name} {{",
        f'  graph [rankdir={direction}, fontname="{_FONT}", nodesep=0.3, ranksep=0.35];',
        f'  node [fontname="{_FONT}"];',
        f'  edge [fontname="{_FONT}", arrowsize=0.7];',
    ]


def is_too_large(net: Fst) -> bool:
    """Say whether dot would take many seconds, for a picture that nobody could read."""
    if net.state_count > _MOST_STATES:
        return True
    edge_count = sum(len(_labels_by_target(net, state)) for state in range(net.state_count))
    return edge_count > _MOST_EDGES


def write_dot(net: Fst, definitions: Mapping[str, Fst]) -> list[str]:
    """Return the lines of the net's graph.

    Parallel arcs share an edge, and a set of symbols that has a name is shown by that name.
    """
    labeller = EdgeLabeller(net, definitions)
    lines = [
        *preamble("net", "LR"),
        "  node [shape=circle, width=0.4, margin=0.02];",
        '  start [shape=none, label="", width=0, height=0];',
    ]
    for state in range(net.state_count):
        shape = " [shape=doublecircle]" if net.automaton.is_final(state) else ""
        lines.append(f"  {state}{shape};")
    lines.append("  start -> 0;")
    for state in range(net.state_count):
        for target, arc_labels in _labels_by_target(net, state).items():
            width = _LOOP_WIDTH if target == state else _LINE_WIDTH
            text = _wrapped(labeller.items(arc_labels), width)
            lines.append(f"  {state} -> {target} [label={quoted(text)}];")
    if legend := labeller.legend():
        lines.append(_legend_line(legend))
    return [*lines, "}"]


def _labels_by_target(net: Fst, state: int) -> dict[int, list[int]]:
    labels: dict[int, list[int]] = {}
    for label, target in net.automaton.arcs_from(state):
        labels.setdefault(target, []).append(label)
    return labels


def _legend_line(entries: list[str]) -> str:
    text = ""
    for entry in entries:
        for line in _wrapped(entry.split(), _LEGEND_WIDTH).split("\n"):
            # A line that ends in \l is set flush left.
            text += quoted(line)[1:-1] + "\\l"
    return f'  graph [label="\\n{text}", labeljust=l, fontsize=12];'


def _wrapped(items: Iterable[str], width: int) -> str:
    """Return the items with spaces between them, and line breaks to keep them within the width."""
    lines = [""]
    for item in items:
        if not lines[-1]:
            lines[-1] = item
        elif display_width(f"{lines[-1]} {item}") > width:
            lines.append(item)
        else:
            lines[-1] += f" {item}"
    return "\n".join(lines)
