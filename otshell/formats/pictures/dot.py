"""Nets in Graphviz's DOT language, drawn as the figures in the papers are."""

from collections.abc import Iterable, Mapping

from otshell.errors.width import display_width
from otshell.fst import labels
from otshell.fst.labels import EPSILON, OTHER
from otshell.fst.net import Fst

_FONT = "Times"
_LINE_WIDTH, _LOOP_WIDTH = 22, 10
_LEGEND_WIDTH = 70
_MOST_STATES, _MOST_EDGES = 150, 400
_EMPTY, _COPIED, _ANY = "ε", "@", "?"


def quoted(text: str) -> str:
    """A DOT string that shows the text as it is, but for line breaks."""
    for sign, escape in (("\\", "\\\\"), ('"', '\\"'), ("&", "&amp;"), ("\n", "\\n")):
        text = text.replace(sign, escape)
    return f'"{text}"'


def preamble(name: str, direction: str) -> list[str]:
    return [
        f"digraph {name} {{",
        f'  graph [rankdir={direction}, fontname="{_FONT}", nodesep=0.3, ranksep=0.35];',
        f'  node [fontname="{_FONT}"];',
        f'  edge [fontname="{_FONT}", arrowsize=0.7];',
    ]


def is_too_large(net: Fst) -> bool:
    """Whether dot would take many seconds, for a picture that nobody could read."""
    rows = map(net.automaton.arcs_from, range(net.state_count))
    edges = (len({target for _, target in arcs}) for arcs in rows)
    return net.state_count > _MOST_STATES or sum(edges) > _MOST_EDGES


def write_dot(net: Fst, definitions: Mapping[str, Fst]) -> list[str]:
    """Parallel arcs share an edge, and a set of symbols that has a name is shown by that name."""
    namer = _Namer(net, definitions)
    lines = [
        *preamble("net", "LR"),
        "  node [shape=circle, width=0.4, margin=0.02];",
        '  start [shape=none, label="", width=0, height=0];',
    ]
    for state in range(net.state_count):
        lines.append(f"  {state}{' [shape=doublecircle]' * net.automaton.is_final(state)};")
    lines.append("  start -> 0;")
    for state in range(net.state_count):
        parallel: dict[int, list[int]] = {}
        for label, target in net.automaton.arcs_from(state):
            parallel.setdefault(target, []).append(label)
        for target, arcs in parallel.items():
            # dot leaves no room beside a loop, so a wide label would run into other edges.
            text = _wrapped(namer.items(arcs), _LOOP_WIDTH if target == state else _LINE_WIDTH)
            lines.append(f"  {state} -> {target} [label={quoted(text)}];")
    if legend := namer.legend():
        # Each line ends in \l, which sets it flush left.
        text = "".join(quoted(line)[1:-1] + "\\l" for line in legend)
        lines.append(f'  graph [label="\\n{text}", labeljust=l, fontsize=12];')
    return [*lines, "}"]


def _wrapped(items: Iterable[str], width: int) -> str:
    lines = [""]
    for item in items:
        if lines[-1] and display_width(f"{lines[-1]} {item}") > width:
            lines.append("")
        lines[-1] += " " * bool(lines[-1]) + item
    return "\n".join(lines)


def _shown(symbol: str) -> str:
    """A symbol is itself, unless it could be taken for a sign or could not be seen."""
    if symbol in (_EMPTY, _COPIED, _ANY):
        return f'"{symbol}"'
    return "".join("␣" if c == " " else c if c.isprintable() else f"U+{ord(c):04X}" for c in symbol)


class _Namer:
    def __init__(self, net: Fst, definitions: Mapping[str, Fst]) -> None:
        self.members = net.alphabet.members
        sets = {
            name: symbols
            for name, defined in definitions.items()
            if name not in net.alphabet.class_of and len(symbols := _single_symbols(defined)) > 2
        }
        self.sets = dict(sorted(sets.items(), key=lambda item: (-len(item[1]), len(item[0]))))
        self.used: dict[str, None] = {}

    def items(self, arcs: list[int]) -> list[str]:
        """What one edge says: its copied symbols, and then its pairs."""
        copied, lowers_of = [], dict[int, list[int]]()
        changes = []
        for label in arcs:
            upper, lower = labels.classes(label)
            if labels.is_change(label):
                changes.append(upper)
            elif upper == lower:
                copied.append(upper)
            else:
                lowers_of.setdefault(upper, []).append(lower)
        # X:Y is every pair. With the copies, a change within X makes all of X:X.
        for number in [number for number in changes if number in copied and number != OTHER]:
            changes.remove(number)
            copied.remove(number)
            lowers_of.setdefault(number, []).append(number)
        uppers_of: dict[tuple[int, ...], list[int]] = {}
        for upper, lowers in lowers_of.items():
            uppers_of.setdefault(tuple(sorted(lowers)), []).append(upper)
        pairs = [
            x if x == y and x not in self.sets else f"{x}:{y}"
            for lowers, uppers in uppers_of.items()
            for x in self.names(uppers, _ANY)
            for y in self.names(lowers, _ANY)
        ]
        for number in changes:
            symbols = [*map(_shown, sorted(self.members[number])), *[_ANY] * (number == OTHER)]
            pairs += [f"{x}:{y}" for x in symbols for y in symbols if x != y or x == _ANY]
            self.used |= dict.fromkeys([_ANY] * (number == OTHER))
        return self.names(copied, _COPIED) + pairs

    def names(self, classes: Iterable[int], unknown: str) -> list[str]:
        classes = list(classes)
        symbols = {symbol for number in classes for symbol in self.members[number]}
        names = []
        for name, members in self.sets.items():
            if members <= symbols:
                symbols -= members
                names.append(name)
        signs = [unknown] * (OTHER in classes)
        self.used |= dict.fromkeys(names + signs)
        return names + [*map(_shown, sorted(symbols))] + signs + [_EMPTY] * (EPSILON in classes)

    def legend(self) -> list[str]:
        known = " ".join(_shown(s) for s in sorted(s for members in self.members for s in members))
        meanings = {
            _COPIED: f"any symbol{f' but {known}' * bool(known)}, copied",
            _ANY: f"any symbol{f' but {known}' * bool(known)}, changed",
        }
        for name in self.used.keys() & self.sets.keys():
            meanings[name] = " ".join(map(_shown, sorted(self.sets[name])))
        texts = [f"{name} = {meanings[name]}" for name in sorted(self.used)]
        return [
            line for text in texts for line in _wrapped(text.split(), _LEGEND_WIDTH).split("\n")
        ]


def _single_symbols(net: Fst) -> frozenset[str]:
    """The net's symbols if it is a plain set of them, and otherwise none."""
    automaton = net.automaton
    if net.state_count != 2 or not net.is_acceptor or automaton.uses_other:
        return frozenset()
    arcs = automaton.arcs_from(0)
    if net.has_empty_path or automaton.arcs_from(1) or any(target != 1 for _, target in arcs):
        return frozenset()
    return frozenset(s for label, _ in arcs for s in net.alphabet.members[labels.classes(label)[0]])
