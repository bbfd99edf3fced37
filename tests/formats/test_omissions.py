"""A file of tableaux keeps each part of the grammar, or says that it leaves it out."""

import pytest
from shell import Shell
from tables import saved

import otshell

pytestmark = pytest.mark.usefixtures("in_own_folder")

GRAMMAR = "gen a | a:b;\nconstraint A _mark(a);\nconstraint B _mark(b);\n"
TABLE = "\t\t\tA\tB\na\ta\t{}\t1\n\tb\t{}\t\t1\n"


@pytest.mark.parametrize("command", ["tableau a", "contenders a", "typology a"])
@pytest.mark.parametrize(
    ("setting", "name", "left_out"),
    [
        ("rank B >> A", "otsoft", ""),
        ("theory hg\nweights A 1, B 3", "otsoft", "the weights"),
        ("theory hg\nweights A 1, B 3", "praat", ""),
        ("fix B >> A\nrank B >> A", "otsoft", "what `fix` says"),
        ("rank A, B", "otsoft", "which constraints are pooled"),
        ("rank A [left-to-right] >> B", "otsoft", "the directions"),
    ],
)
def test_a_part_of_the_grammar(command, setting, name, left_out):
    shell = Shell()
    shell.run(f"{GRAMMAR}{setting}\n{command} as {name} > out")
    assert f"leaves out {left_out}" in shell.diagnostics if left_out else not shell.diagnostics


@pytest.mark.parametrize(
    ("frequencies", "name", "is_lost"),
    [
        ((0, 1), "otsoft", False),
        ((1, 0), "otsoft", True),
        ((30, 70), "otsoft", True),
        ((0, 1), "praat", True),
        ((0, 0), "praat", False),
    ],
)
def test_the_frequencies_of_a_table(frequencies, name, is_lost):
    shell = Shell()
    shell.run(f"read otsoft {saved(TABLE.format(*frequencies))}\ntableau /a/ as {name}")
    assert ("leaves out the frequencies" in shell.diagnostics) == is_lost


def test_praat_s_format_keeps_what_is_fixed():
    shell = Shell()
    shell.run(f"{GRAMMAR}fix B >> A\nrank B >> A\ntableau a > out.OTGrammar")
    assert Shell().run("read praat out.OTGrammar\ntypology")[-1] == "1 languages"
    assert not shell.diagnostics


def test_a_file_for_a_spreadsheet_has_no_weights():
    shell = Shell()
    shell.run(f"{GRAMMAR}theory hg\nweights A 1, B 3\ntableau a as tsv\ntableau a > out.md")
    assert not shell.diagnostics
    shell.run("tableau a > out.csv")
    assert "this format leaves out the weights" in shell.diagnostics


def test_an_export_from_python():
    grammar = otshell.Grammar("a | a:b", {"B": "_mark(b)"}).weighted({"B": 2})
    with pytest.warns(otshell.OtshellWarning, match="leaves out the weights"):
        grammar.tableau("a").export("otsoft")
