"""Tables as people save them: OTSoft's tableaux, and two columns of data."""

import pytest
from shell import Shell

from otshell.errors import OtshellError

SHEET = (
    "\t\t\tNo Coda\tMax\n\t\t\tNC\tMax\n"
    "pét\tpét\t1\t1\t0\n\tpé\t0\t0\t1\n\tp\t0\t0\t2\nat\tat\t1\t1\t0\n\ta\t0\t0\t1\n"
)
SHOW = "tableau pét : pét pé p as tsv\ntableau at : at a as tsv\nlearn\n"
SHOWN = [
    *["/pét/\twinner\tNC\tMax", "pét\t0\t1\t0", "pé\t1\t0\t1", "p\t0\t0\t2"],
    *["/at/\twinner\tNC\tMax", "at\t0\t1\t0", "a\t1\t0\t1"],
    *["strata: Max >> NC", "necessary:", "  Max >> NC   /pét/: pét must beat pé"],
]
ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "cp1252"]


@pytest.fixture(autouse=True)
def in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def saved(text, encoding="utf-8"):
    with open("file", "w", encoding=encoding, newline="") as file:
        file.write(text)
    return "file"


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
        ("\t\t\tNo", "\t\tNo", "1:1: error: expected the names|begin in the fourth cell"),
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
