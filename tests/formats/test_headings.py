"""Which column holds the frequencies, and what is passed over: notes, statistics and totals."""

import pytest
from shell import Shell
from tables import SHEET, SHOW, SHOWN, saved

from otshell.errors import OtshellError

pytestmark = pytest.mark.usefixtures("in_own_folder")

GRAMMAR = "gen a | a:b;\nconstraint B _mark(b);\ntheory maxent\n"
NINE_TO_ONE, EVEN = "weights: B 2.1972", "weights: B 0.0000"


@pytest.mark.parametrize(
    ("text", "weights", "warning"),
    [
        *[
            (f"Input,Output,{heading}\na,a,90\na,b,10", NINE_TO_ONE, "")
            for heading in ("Responses", "occurrences", "Hits", "No. of responses")
        ],
        ("UR,SR,Response\na,a,yes\na,b,no", EVEN, ""),
        ("UR,SR,Zahl\na,a,90\na,b,10", EVEN, "under Zahl are ignored, and each row counts once"),
        ("UR,SR,Country,Count\na,a,Iran,90\na,b,Iran,10", NINE_TO_ONE, ""),
        (
            "UR,SR,Hits,Tokens,Types\na,a,1,90,1\na,b,1,10,1",
            NINE_TO_ONE,
            "under Hits, Types are ignored, and the frequencies are those under Tokens",
        ),
        ("UR,SR,tab.prob,prob\na,a,1,9\na,b,1,1", NINE_TO_ONE, "those under prob"),
        ("UR,SR,n\na,a,90\na,b,10\nTotal,,100", NINE_TO_ONE, "4:1: warning: this row is taken for"),
        ("UR,SR,Total,Responses\na,a,100,90\na,b,100,10", NINE_TO_ONE, "those under Responses"),
        ("UR,SR,tab.prob\na,a,9\na,b,1", NINE_TO_ONE, "the frequencies are taken from tab.prob"),
        ("a,a,90\n,b,10\n,Total,100", NINE_TO_ONE, "taken for totals"),
        ("UR,SR,n\na,a,90,as in Tehran\na,b,10", NINE_TO_ONE, "2:8: warning: this column is taken"),
        ("a,a,90,rare\na,b,10", NINE_TO_ONE, "taken for notes"),
        ("a,a,see above\na,b", EVEN, "taken for notes"),
        ("word,form,Notes,Zahl\na,a,x,90\na,b,,10", NINE_TO_ONE, "taken for notes"),
    ],
)
def test_data(text, weights, warning):
    shell = Shell()
    assert shell.run(f"{GRAMMAR}learn from {saved(text)}")[0] == weights
    assert warning in shell.diagnostics
    assert shell.diagnostics.count("warning") == bool(warning)


@pytest.mark.parametrize(
    ("text", "ranking", "warning"),
    [
        ("Input,Output,Responses,B\na,a,90\na,b,10,1", "B", ""),
        ("Input,Output,B,Occurrences\na,a,,90\na,b,1,10", "B", ""),
        ("Input,Output,*Count,Freq,B\na,a,,90\na,b,,10,1", "*Count >> B", ""),
        (
            "input,output,probability,tab.prob,B\na,a,.9,1\na,b,.1,1,1",
            "tab.prob >> B",
            "tab.prob is taken for a constraint, and the frequencies are those under probability",
        ),
        (
            "input,output,tab.prob,probability,B\na,a,.5,.9\na,b,.5,.1,1",
            "B",
            "tab.prob holds no violations, so it is passed over",
        ),
        (",,,B,Total\na,a,90,,0\n,b,10,1,1", "B >> Total", "Total is taken for a constraint"),
        (",,,B,Z\na,a,90,,1.1\n,b,10,1,1.1", "B", "Z holds no violations"),
        (",,,B,NoCounterfeeding,F\na,a,90\n,b,10,1,1,1", "B >> NoCounterfeeding >> F", ""),
        (",,,B,,,x\na,a,90\n,b,10,1", "B >> x", "x is taken for a constraint"),
        (",,,B,Notes\n,,,2,from a book\na,a,90,,so\n,b,10,1", "B", "taken for notes"),
        (",,,B,Harmony\na,a,90,,0\n,b,10,1,2.2", "B", "Harmony holds no violations"),
    ],
)
def test_tableaux(text, ranking, warning):
    shell = Shell()
    assert shell.run(f"read otsoft {saved(text)}\nrank") == [ranking]
    assert warning in shell.diagnostics
    assert shell.diagnostics.count("warning") == bool(warning)
    assert shell.run("rank B\ntheory maxent\nlearn")[0] == NINE_TO_ONE


def with_column(heading, note):
    lines = SHEET.splitlines()
    return "\n".join([f"{lines[0]}\t{heading}", *lines[1:3], f"{lines[3]}\t{note}", *lines[4:]])


@pytest.mark.parametrize(
    ("text", "passed_over"),
    [
        (with_column("Notes", "?"), "notes"),
        (with_column("Comments", ""), "notes"),
        (with_column("Faith notes", "the faithful one"), "notes"),
        (SHEET + "Total violations\t\t\t**\t****\n", "totals"),
        (with_column("", "check"), "notes"),
        (with_column("Speaker", "the older one"), "notes"),
        (SHEET + "Total\t\t2\t2\t4\n", "totals"),
        (SHEET + "\t\t2\t2\t4\n", "totals"),
        (SHEET.replace("\nat", "\n\tSum\t1\t1\t3\nat") + "\tSum\t1\t1\t1\n", "totals"),
    ],
)
def test_notes_and_totals_beside_tableaux(text, passed_over):
    shell = Shell()
    assert shell.run(f"read otsoft {saved(text)}\n{SHOW}") == SHOWN
    assert f"is taken for {passed_over}, and is passed over" in shell.diagnostics


@pytest.mark.parametrize("heading", ["Responses", "Count"])
@pytest.mark.parametrize("cell", ["#REF!", "30/40", "-30"])
def test_frequencies_that_cannot_be_read_are_not_passed_over(heading, cell):
    text = f"UR,SR,{heading},Total\na,a,{cell},75\na,b,{cell},25"
    with pytest.raises(OtshellError, match="file:2:5: error"):
        Shell().run(f"{GRAMMAR}learn from {saved(text)}")


def test_a_harmony_is_no_frequency():
    shell = Shell()
    shell.run("read otsoft " + saved("Input,Output,Harmony,B\na,a,0,\n,b,2.5,1"))
    with pytest.raises(OtshellError, match="no candidate is a winner"):
        shell.run("learn")


def test_a_form_in_lower_case_is_no_total_though_it_adds_up():
    shell, text = Shell(), "\t\t\tA\nsumo\tsumo\t\t1\n\tsu\t\t1\n\tsum\t\t2\n"
    assert shell.run(f"read otsoft {saved(text)}\ntableau sumo : sum as tsv")[-1] == "sum\t0\t2"
    assert "sum is taken for a form" in shell.diagnostics


def test_a_form_that_is_spelt_like_a_total():
    shell, text = Shell(), "\t\t\tA\nsumo\tsumo\t1\t2\n\tsu\t\t2\n\tsum\t\t1\n"
    assert shell.run(f"read otsoft {saved(text)}\nwinners sumo") == ["sum"]
    assert not shell.diagnostics


@pytest.mark.parametrize(
    "text", [with_column("Lazy", "two"), with_column("N", "two"), SHEET + "\t\t2\t2\t5\n"]
)
def test_a_slip_is_still_an_error(text):
    with pytest.raises(OtshellError, match=r"expected (violations|a candidate)"):
        Shell().run(f"read otsoft {saved(text)}")


def test_a_weight_that_is_no_number_is_an_error():
    path = saved("a\tb\tMax\tDep\n\t\tx\t1\nin\tout\t1\t0\n")
    with pytest.raises(OtshellError, match="expected a weight, but found x"):
        Shell().run(f"read otsoft {path}")


@pytest.mark.parametrize("text", ["\t\tNotes\nin\tout\tsome words\n", "\t\tFreq\nin\tout\t3\n"])
def test_a_table_with_no_constraint_gets_a_warning(text):
    shell = Shell()
    shell.run(f"read otsoft {saved(text)}")
    assert "names no constraint" in shell.diagnostics
