"""Tables as people save them: OTSoft's tableaux, and two columns of data."""

import re
from pathlib import Path

import openpyxl
import pytest
from shell import Shell
from tables import ENCODINGS, SHEET, SHOW, SHOWN, saved

from otshell.errors import OtshellError

pytestmark = pytest.mark.usefixtures("in_own_folder")


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize(
    "text",
    [
        SHEET,
        SHEET.replace("\n", "\r\n") + "\x1a",
        SHEET.replace("\n", "\t\t\n\t \t\r"),
        SHEET.replace("\t0\n", "\n").replace("\t0", "\t "),
        SHEET.replace("\t2", "\t*!*").replace("\t1\n", "\t*\n"),
        SHEET.replace("\n\tp", "\npét\tp"),
        SHEET.replace("\tp\t0\t0\t2\n", "") + "pét\tp\t0\t0\t2\n",
        SHEET.replace("\t\t\tNo Coda\tMax\n", ""),
        SHEET.replace("\t\t\t", "Input\tCandidate\tFrequency\t"),
        SHEET.replace("pét\t1\t1", '"pét"\t0,25\t1.0'),
        SHEET.replace("\t", ";"),
        SHEET.replace("\t", ","),
        "My tableaux\n" + SHEET,
        re.sub(r"(?m)^(?=.)", "\t", SHEET),
        re.sub(r"(?m)^(.*?)\t(.*?)\t", r"\2\t\1\t", SHEET).replace("\t\t\t", "SR\tUR\tn\t"),
        "sep=;\n" + SHEET.replace("\t", ";"),
        SHEET.replace("\t", ",").replace("No Coda", '"No;\nCoda, ""really"""'),
        SHEET.replace("\t\t\t", "\t\tfreq\t"),
        SHEET.replace("\t\t\tNo", "UR\t\t\tNo"),
        SHEET.replace("\nat", "\n/** a comment\nat") + "[end of tableaux]\n[minimal weight]\t1\n",
        re.sub(r"(?m)(?<=\t)([12])(?=(\t0)?$)", r"-\1", SHEET),
        SHEET.replace("\npét", "\n\t\t\t2\t1,5\npét"),
        "weights\t\t\t2\t1.5\n" + SHEET,
        re.sub(r"(?m)^(\w+)\t", r"/\1/\t", re.sub(r"(?m)^(\w*)\t(\w+)", r"\1\t[\2]", SHEET)),
    ],
)
def test_a_sheet_in_any_shape(text, encoding):
    shell = Shell()
    assert shell.run(f"read otsoft {saved(text, encoding)}\n{SHOW}") == SHOWN
    assert ("Windows-1252" in shell.diagnostics) == (encoding == "cp1252")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("\t2", "\ttwo", "5:8: error: expected violations, but found two"),
        ("\t2", "\t-2", "5:8: error: expected violations"),
        ("\t2", "\t1.5", "5:8: error: expected violations"),
        ("\t2", "\t2\t1", "5:10: error: this cell is under no constraint"),
        ("\t2", "\t99999999", "5:8: error: a cell can hold at most"),
        ("at\t1", "at\tyes", "6:7: error: expected a frequency, but found yes"),
        ("\tp\t", "\t\t", "5:2: error: expected a candidate"),
        ("\npét\t", "\n\t", "3:1: error: expected an input"),
        ("\t\t\tNo", "\t\tNo", "begin in the fourth cell"),
        (SHEET[: SHEET.index("pét")], "", "1:1: error: expected the names of the constraints"),
        ("No Coda\tMax\n\t\t\tNC", "Max\tMax\n\t\t\tMax", "two constraints are named Max"),
        (SHEET, "", "file is empty"),
    ],
)
def test_a_wrong_cell_is_named(old, new, message):
    shell = Shell()
    shell.run("gen a;")
    with pytest.raises(OtshellError, match=message):
        shell.run(f"read otsoft {saved(SHEET.replace(old, new))}")
    assert shell.run("winners a") == ["a"]


@pytest.mark.parametrize("command", ["tableau a", "contenders a", "typology a"])
def test_what_is_written_reads_back(command):
    forms = ["{=SUM(A1)}", "{-ta}", "0", '{"x}', "{ŋ̊a}", "{1}", "{a,b}"]
    shell = Shell()
    shell.run(f"gen {' | '.join(f'a:[{form} T{n}]' for n, form in enumerate(forms))};")
    shell.run(f"pron {' | '.join(f'T{n}' for n in range(len(forms)))} -> 0;")
    shell.run("".join(f"constraint =C({n}) _mark(T{n});" for n in range(len(forms))))
    before = shell.run("contenders a as tsv")
    assert len(before) == 1 + len(forms)
    shell.run(f"{command} > out.otsoft\nread otsoft out.otsoft")
    assert shell.run("contenders a as tsv") == before


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize("header", ["", "Input|Output\n", "UR|SR\n", "underlying form|surface\n"])
@pytest.mark.parametrize("separator", ["\t", ",", ";"])
def test_data_in_two_columns(separator, header, encoding):
    text = f'{header}é|"x,y"\n|\n\n b | v |\n'.replace("|", separator).replace("\n", "\r\n")
    shell = Shell()
    shell.run("gen é:{x,y} | é:z | b:v | b:w;\ndefine X _mark(x);\ndefine Z _mark(z);\nrank X >> Z")
    assert shell.run(f"learn from {saved(text, encoding)}")[0] == "strata: Z >> X"
    assert "b -> v wins only in a tie with w" in shell.diagnostics
    assert "header" not in shell.diagnostics


def test_workbooks_and_commas_are_written():
    shell = Shell()
    shell.run("gen a:{=1+1} | a:{é,} | a:{51};\nconstraint *5 _mark(5);")
    shell.run("tableau a > t.xlsx\ntableau a > t.csv\ncontenders a as otsoft > o.xlsx")
    sheet = openpyxl.load_workbook("t.xlsx").active
    assert list(sheet.values) == [
        ("/a/", "winner", "*5"),
        ("=1+1", 1, 0),
        ("é,", 1, 0),
        ("51", 0, 1),
    ]
    assert sheet["A2"].data_type == "s"
    assert Path("t.csv").read_text("utf-8") == '\ufeff/a/,winner,*5\n\'=1+1,1,0\n"é,",1,0\n51,0,1\n'
    assert shell.run("read otsoft o.xlsx\nwinners a") == ["=1+1", "é,"]


def test_quotes_as_marks_of_stress():
    text = '\t\t\tA\n"pa\t"pa\t1\t1\n\tpa"\t\t2\n"ta\t"ta,"\t1\n'
    shell = Shell()
    assert shell.run(f'read otsoft {saved(text)}\nwinners "pa') == ['"pa']


def test_a_table_with_no_frequencies():
    shell = Shell()
    text = "Input\tCandidate\tNoCoda\tMax\ntat\ttat\t1\t\n\tta\t\t1\n"
    assert shell.run(f"read otsoft {saved(text)}\nrank\nwinners tat") == ["NoCoda >> Max", "ta"]
    assert not shell.diagnostics
    shell.run(f"read otsoft {saved(text.replace('NoCoda', 'Zahl'))}")
    assert "Zahl is taken for a constraint" in shell.diagnostics


def test_both_spellings_of_an_accent_are_one_input():
    text = SHEET.replace("\n\tpé\t", "\npe\u0301t\tpe\u0301\t")
    assert Shell().run(f"read otsoft {saved(text)}\n{SHOW}") == SHOWN


def test_an_input_that_comes_again():
    text = saved("\t\t\tA\tB\nt\tw\t1\t1\n\tx\t\t\t1\nt\ty\t1\t\t2\n\tz\t\t2\n")
    shell = Shell()
    assert len(shell.run(f"read otsoft {text}\ntypology as tsv")[0].split()) == 2
    assert "file:4:1: warning: t comes again" in shell.diagnostics
    shell.run(f"set merge-tableaux OFF\nread otsoft {text}")
    assert shell.run("typology as tsv")[0] == "/t/\t/t(2)/\tranking"


@pytest.mark.parametrize(
    "counts",
    [
        ("9", "10"),
        ("0,25", "0,5"),
        ("999", "1,000"),
        ("7 %", "0.5"),
        ("2,5", "1.000"),
        ("1,234", "1,5"),
    ],
)
@pytest.mark.parametrize("command", ["learn", "learn from file"])
def test_the_most_frequent_form_can_be_the_winner(counts, command):
    shell = Shell()
    shell.run("read otsoft " + saved("\t\t\tA\tB\nt\tx\t{}\t1\n\ty\t{}\t\t1\n".format(*counts)))
    assert shell.run(command)[0].startswith("no ranking")
    assert "set most-frequent ON" in shell.diagnostics
    assert shell.run(f"set most-frequent ON\n{command}\nwinners t")[-1] == "y"


@pytest.mark.parametrize(
    "text",
    [
        "UR,SR,Count\n/at/,[a],3\n/at/,[at],0\n",
        "at\ta\t1\n\tat\t0\n",
        "n;SR;UR\n0;at;at\n2,5;a;at\n",
    ],
)
def test_data_with_frequencies(text):
    shell = Shell()
    shell.run(f"read otsoft {saved(SHEET)}")
    assert shell.run(f"learn from {saved(text)}")[0] == "strata: NC >> Max"
    assert not shell.diagnostics


@pytest.mark.parametrize(
    ("counts", "share", "warning"),
    [
        (("1.200", "3"), 1.2 / 4.2, "1.200 is read as a decimal, less than 2"),
        (("1,200", "300"), 0.8, "1,200 is read as 1200"),
        (("1.200", "0.3"), 0.8, ""),
        (("1.200", "300,0"), 0.8, ""),
    ],
)
def test_a_sign_that_may_stand_for_thousands(counts, share, warning):
    shell = Shell()
    shell.run("read otsoft " + saved("\t\t\tA\nt\tx\t{}\n\ty\t{}\t1\n".format(*counts)))
    shell.run("theory maxent\nlearn")
    assert shell.run("print fit as tsv")[1].split("\t")[3] == f"{share:.4f}"
    assert warning in shell.diagnostics
    assert ("is read as" in shell.diagnostics) == bool(warning)


@pytest.mark.parametrize(
    ("row", "weights", "warning"),
    [
        ("1,234\t2,5", ["NC 1.234, Max 2.5"], ""),
        ("1,234\t2", ["NC 1234, Max 2"], "1,234 is read as 1234"),
        ("-2\t−1.5", ["NC 2, Max 1.5"], "all negative, so their signs are dropped"),
        ("2\t-1.5", [], "3:6: warning: some weights are negative, so none is kept"),
        ("\t3", ["NC 0, Max 3"], "this weight is missing"),
    ],
)
def test_a_row_of_weights(row, weights, warning):
    shell = Shell()
    text = SHEET.replace("\npét", f"\n\t\t\t{row}\npét")
    assert shell.run(f"read otsoft {saved(text)}\nweights") == weights
    assert warning in shell.diagnostics
    assert bool(shell.diagnostics) == bool(warning)


@pytest.mark.parametrize("frequency", ["9" * 400, "1e99", "1e-99"])
@pytest.mark.parametrize("command", ["learn", "learn from file", "learn t -> x {}, t -> y 1"])
def test_a_frequency_past_the_limit(frequency, command):
    shell = Shell()
    shell.run("read otsoft " + saved(f"\t\t\tA\nt\tx\t{frequency}\n\ty\t1\t1\n"))
    with pytest.raises(OtshellError, match="the frequency of this form is past the limit"):
        shell.run("theory maxent\n" + command.format(frequency))


def test_frequencies_at_the_limits():
    shell = Shell()
    shell.run("read otsoft " + saved("\t\t\tA\nt\tx\t3e49\n\ty\t1e49\t1\nu\tx\t1e-50\n"))
    assert shell.run("theory maxent\nlearn")[0].startswith("weights: A 1.0986")
