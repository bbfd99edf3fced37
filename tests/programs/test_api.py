"""The public Python names. docs/python.md has the ordinary uses, and test_docs.py runs those."""

import subprocess
import sys
from xml.etree import ElementTree

import pytest
from shell import needs_dot

import otshell
from otshell import Grammar, Net, OtshellError, OtshellWarning, Shell, regex


def test_the_public_names():
    """A name may be added here, but none may go."""
    expected = {
        "Grammar": "contenders eval ranked ranking tableau winners",
        "Net": "arc_count down draw inverse is_equivalent is_functional load lower save star "
        "state_count up upper words",
        "Row": "count form index is_winner marks",
        "Shell": "grammar regex run source top",
        "Tableau": "export",
    }
    others = {"OtshellError", "OtshellWarning", "__version__", "regex"}
    assert set(otshell.__all__) == expected.keys() | others
    for name, attributes in expected.items():
        assert [a for a in dir(getattr(otshell, name)) if a[0] != "_"] == attributes.split()


def test_importing_the_package_loads_nothing_else():
    code = "import otshell, sys; print([m for m in sys.modules if m.startswith('otshell.')])"
    assert subprocess.check_output([sys.executable, "-c", code]) == b"[]\n"


def test_operators():
    a, b = regex("a"), regex("b")
    assert (a + b | b).words() == ["ab", "b"]
    assert ((a | b) & ~a).words() == ((a | b) - a).words() == ["b"]
    assert (regex("a:b") @ regex("b:c")).inverse().down("c") == ["a"]
    assert (regex("a:b").upper() + regex("a:b").lower()).star().words(3) == ["", "ab", "abab"]
    with pytest.raises(OtshellError, match="needs a language"):
        ~regex("a:b")
    with pytest.raises(TypeError, match="expected a Net"):
        a | "b"


def test_nothing_is_cut_or_guessed_in_silence():
    with pytest.raises(OtshellError, match="infinite"):
        regex("a 0:b*").down("a")
    with pytest.raises(OtshellError, match="1:4: error: expected one expression only"):
        regex("a; b")
    with pytest.raises(OtshellError, match="this is a transducer"):
        regex("a:b").words()
    with pytest.warns(OtshellWarning, match="did you mean Vowel"):
        regex("Vowl", Vowel=regex("a"))


def test_flags_are_obeyed():
    net = regex('"@P.F.x@" a:b "@R.F.x@" | a:c "@R.F@"; # a comment')
    assert net.down("a") == ["b"]
    assert net.is_functional()
    assert net.is_equivalent(regex("a:b"))


def test_saving_and_loading(tmp_path):
    regex("a:b*").save(tmp_path / "net")
    assert Net.load(tmp_path / "net").down("aa") == ["bb"]
    Shell().run(f"regex a;\nregex b;\nsave stack {tmp_path / 'two'}")
    with pytest.raises(OtshellError, match="holds 2 nets"):
        Net.load(tmp_path / "two")


def test_a_failed_script_changes_nothing(tmp_path):
    shell = Shell(restricted=True)
    shell["A"] = regex("a")
    with pytest.raises(OtshellError, match="<script>:2:1: error: system is turned off"):
        shell.run("define A b;\nsystem true")
    assert shell["A"].words() == ["a"]
    (tmp_path / "s").write_text("regex A A;\napply down\naa\n")
    assert shell.source(tmp_path / "s") == "aa\n"
    assert shell.run("echo one\nquit\necho two") == "one\n"


def test_a_grammar_never_changes():
    shell = Shell()
    shell.run("gen a:b | a:c;\nconstraint *b _mark(b);\nconstraint *c _mark(c);")
    grammar = shell.grammar
    shell.run("rank *c >> *b")
    assert grammar.ranked("*c >> *b").winners("a") == shell.grammar.winners("a") == ["b"]
    assert grammar.winners("a") == grammar.eval("counting 1").down("a") == ["c"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"gen": "a:%*", "constraints": {}}, "GEN writes"),
        ({"gen": "a", "constraints": {"No Coda": "a"}}, "cannot hold a space"),
        ({"gen": "a", "constraints": {"Max": "a"}, "ranking": "Mux"}, "did you mean Max"),
    ],
)
def test_a_bad_grammar(arguments, message):
    with pytest.raises(OtshellError, match=message):
        Grammar(**arguments)


def test_what_a_notebook_shows(monkeypatch):
    tableau = Grammar("a:%< | a:b", {"*b": "_mark(b)"}).tableau("a")
    cells = [cell.text for cell in ElementTree.fromstring(tableau._repr_html_()).iter("td")]
    assert cells == ["☞", "<", None, None, "b", "*!"]
    assert regex("[a|b]* a [a|b]^10")._repr_svg_() is None
    monkeypatch.setenv("PATH", "")
    assert regex("a")._repr_svg_() is None


@needs_dot
def test_pictures(tmp_path):
    net = regex("a:ʃ")
    net.draw(tmp_path / "net.svg")
    assert (tmp_path / "net.svg").read_text("utf-8") == net._repr_svg_()
    assert "a:ʃ" in ElementTree.fromstring(net._repr_svg_()).itertext()
