"""Pictures."""

import os
from pathlib import Path
from xml.etree import ElementTree

import pytest
from shell import Shell, needs_dot, otshell

from otshell.errors import OtshellError
from otshell.fst.memo import Memo


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("TMPDIR", str(tmp_path))


def texts(path):
    return {node.text for node in ElementTree.parse(path).iter() if node.tag.endswith("}text")}


def test_parallel_arcs_share_a_label_and_sets_have_names():
    source = "\n".join(Shell().run("define V a|e|i;\nregex [V | b | V:0 | c:d] ?:x;\nprint dot"))
    assert '0 -> 1 [label="V b V:ε c:d"]' in source
    assert "V = a e i" in source
    assert "2 [shape=doublecircle]" in source


def test_the_two_unknown_symbols_differ():
    source = "\n".join(Shell().run("regex ? [?:? - ?];\nprint dot"))
    assert '0 -> 1 [label="@"]' in source
    assert '1 -> 2 [label="?:?"]' in source


@needs_dot
def test_symbols_come_out_as_themselves():
    Shell().run('regex %" "\\" %< %{ ʃ:ŋ "\\N" "&amp;" "a\\nb";\nview > net.svg')
    assert texts("net.svg") >= {'"', "\\", "<", "{", "ʃ:ŋ", "\\N", "&amp;", "a\\nb"}


@needs_dot
@pytest.mark.parametrize(("name", "start"), [("a.png", b"\x89PNG"), ("a.PDF", b"%PDF")])
def test_formats(name, start):
    Shell().run(f"define A a;\nview A > {name}")
    assert Path(name).read_bytes().startswith(start)


@needs_dot
def test_with_no_display_the_path_is_printed(monkeypatch):
    for variable in ("DISPLAY", "WAYLAND_DISPLAY"):
        monkeypatch.delenv(variable, raising=False)
    assert "a:b" in texts(otshell("-q", stdin="regex a:b;\nview").stdout.strip())


@needs_dot
def test_the_viewer_does_not_block(tmp_path, monkeypatch):
    """This viewer cannot end until the test reads from it, which is after otshell has ended."""
    os.mkfifo("opened")
    (tmp_path / "xdg-open").write_text('#!/bin/sh\necho "$1" > opened\n')
    (tmp_path / "xdg-open").chmod(0o755)
    monkeypatch.setenv("PATH", f"{tmp_path}{os.pathsep}{os.environ['PATH']}")
    monkeypatch.setenv("DISPLAY", "unused")
    assert otshell("-q", stdin="regex a:b;\nview\necho done").stdout == "done\n"
    assert "a:b" in texts(Path("opened").read_text().strip())


def test_without_graphviz_the_source_is_written(monkeypatch):
    monkeypatch.setenv("PATH", "")
    Path("a.dot").write_text("mine")
    shell = Shell()
    shell.run("regex a;\nview > a.png")
    assert "install" in shell.diagnostics
    assert Path("a.dot").read_text() == "mine"
    assert Path("a-2.dot").read_text().startswith("digraph")


@needs_dot
def test_a_large_net_needs_insisting():
    shell = Shell()
    with pytest.raises(OtshellError, match="view anyway"):
        shell.run("regex a^200;\nview > a.svg")
    shell.run("view anyway > a.svg")
    assert "200" in texts("a.svg")


LEARNT = """
gen a:b | a:c;
define X b;
constraint *c _mark(c);
rank _mark(X) >> *c
learn a -> b
"""


@pytest.mark.parametrize(
    "change",
    [
        "gen a:b | a:c | a:d;",
        "pron c -> b;",
        "constraint *c _mark(c c);",
        "define X c;",
        "rank *c",
        "undominated *c",
        "fix *c >> _mark(X)",
        "learn a -> b, a -> c",
        "theory hg\nlearn a -> c",
        "theory maxent\nlearn a -> c",
        "theory serial ot",
    ],
)
def test_a_ranking_of_an_earlier_grammar_is_not_drawn(change, tmp_path):
    shell = Shell()
    shell.run(LEARNT + change)
    with pytest.raises(OtshellError, match="no ranking has been learnt"):
        shell.run(f"view ranking > {tmp_path / 'ranking.dot'}")


def test_a_ranking_is_drawn_after_what_leaves_it_true(tmp_path):
    shell = Shell()
    shell.run(LEARNT + "rank _mark(X) >> *c\ndefine Y a;\nconstraint Unranked _mark(a);\neval")
    shell.session.workspace.memo = Memo()
    shell.run(f"view ranking > {tmp_path / 'ranking.dot'}")
    assert "1 -> 0" in (tmp_path / "ranking.dot").read_text()


def test_a_ranking_is_not_drawn_once_a_constraint_has_followed_its_net():
    shell, definition = Shell(), "define D [+voice -son];\n"
    shell.run(f"segments p b a;\n{definition}constraint *D Ban(D);\nrank *D >> Ident(voice)")
    shell.run("segments p k b g a;\nlearn ba -> pa, ga -> ga\nview ranking > ranking.dot")
    with pytest.raises(OtshellError, match="since the grammar changed"):
        shell.run(f"{definition}view ranking > ranking.dot")


def test_a_fit_of_an_earlier_grammar_says_so():
    shell = Shell()
    shell.run(LEARNT + "theory maxent\nprior 0 1\nlearn a -> b\nprint fit")
    assert not shell.diagnostics
    shell.run("gen a:b | a:d;\nprint fit")
    assert "the grammar has changed since this fit" in shell.diagnostics
