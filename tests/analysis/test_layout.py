"""Two rules of the code's layout that the contracts on its layers cannot state."""

import ast
from graphlib import TopologicalSorter

from shell import ROOT

from otshell.ot.theories.table import THEORIES

TREES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts): ast.parse(path.read_text("utf-8"))
    for path in (ROOT / "otshell").rglob("*.py")
}


def imported_by(module):
    """Imports in functions, and those for types, count too."""
    for node in ast.walk(TREES[module]):
        if isinstance(node, ast.ImportFrom):
            base = module.split(".")[: -node.level] if node.level else []
            source = ".".join(filter(None, [*base, node.module]))
            yield from [source, *[f"{source}.{name.name}" for name in node.names]]


def test_no_file_imports_one_that_leads_back_to_it():
    graph = {module: TREES.keys() & set(imported_by(module)) for module in TREES}
    order = list(TopologicalSorter(graph).static_order())
    assert order.index("otshell.fst.net") < order.index("otshell.analysis.value")
    assert "otshell.analysis.value" in graph["otshell.analysis.assembly"]


def test_only_the_table_of_theories_knows_their_names():
    words = {*THEORIES, *" ".join(THEORIES).split()}
    knowing = {
        module
        for module, tree in TREES.items()
        for node in ast.walk(tree)
        if isinstance(node, ast.Constant) and node.value in words
    }
    # Praat's reader hands on the name of the theory that a file has, and never tests it.
    assert knowing == {"otshell.ot.theories.table", "otshell.formats.tables.praat"}
