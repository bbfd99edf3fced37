"""Praat's files, against Praat itself where it is installed."""

import shutil
import subprocess
from decimal import Decimal
from fractions import Fraction
from operator import mul
from pathlib import Path
from random import Random

import pytest
from generate import seeds
from shell import Shell
from tables import SHEET, saved

from otshell.errors import OtshellError

pytestmark = pytest.mark.usefixtures("in_own_folder")

PRAAT = """File type = "ooTextFile"
Object class = "OTGrammar 2"

<OptimalityTheory>
0 ! leak
3 constraints
constraint [1]: "N\\s{O}C\\s{ODA}" 100 80 1 ! NOCODA 5 "x"
constraint [2]: "Parse
(seg)" 90 90 1
constraint [3]: "Fill" 70 90 1

1 fixed rankings
   1 3

1 tableaus
input [1]: "pat" 3
   candidate [1]: "pa" 0 1 0
   candidate [2]: "pa""t" 1 0 0
   candidate [3]: "pata" 0 0 1
"""


def test_praat_s_files_are_read():
    shell = Shell()
    shown = shell.run(f"read praat {saved(PRAAT, 'utf-16')}\nrank\nwinners pat\ntypology")
    assert shown[:2] == ["Parse_(seg), Fill >> NOCODA", 'pa"t']
    assert shown[-1] == "2 languages"
    with pytest.raises(OtshellError, match="expected a number of violations, but the file ends"):
        shell.run(f"read praat {saved(PRAAT[:-3])}")


def test_what_is_written_for_praat_reads_back():
    shell = Shell()
    shell.run(f"read otsoft {saved(SHEET)}\nrank Max >> NC\ntypology > t.OTGrammar")
    assert shell.run("read otsoft t.OTGrammar\nrank\nwinners pét") == ["Max >> NC", "pét"]


@pytest.mark.skipif(not shutil.which("praat"), reason="Praat is not installed")
@pytest.mark.parametrize("ranking", ["rank Max >> NC", "rank NC >> Max"])
def test_praat_picks_the_same_winners(ranking):
    shell = Shell()
    shell.run(f"read otsoft {saved(SHEET)}\n{ranking}\ntypology > t.OTGrammar")
    Path("ask.praat").write_text(
        'Read from file: "t.OTGrammar"\nfor i to 2\nw = Get winner: i\n'
        "c$ = Get candidate: i, w\nappendInfoLine: c$\nendfor\n"
    )
    done = subprocess.run(
        ["praat", "--utf8", "--run", "ask.praat"], capture_output=True, check=True
    )
    assert done.stdout.decode().split() == shell.run("winners pét\nwinners at")


GRAMMAR = PRAAT.partition("\n\n")[2]
PAIRS = '2\n"pat" "pa" 1/4\n"pat" "pata" 0.75\n'
COLLECTION = (
    '"ooTextFile"\n"Collection" 4\n"Strings" "OTGrammar" 2 "PairDistribution" "a"\n'
    f'"OTGrammar 2" "one"\n{GRAMMAR}"PairDistribution" "first"\n{PAIRS}'
    '"PairDistribution" "second"\n1 "pat" "pa" 1\n'
)
LEARN = "fix\nrank Parse_(seg)\ntheory maxent\nlearn from file"


def test_a_pair_distribution_is_data():
    shell = Shell()
    shell.run(f"read praat {saved(PRAAT)}")
    saved(f'File type = "ooTextFile"\nObject class = "PairDistribution"\n{PAIRS}')
    assert shell.run(LEARN)[0] == "weights: Parse_(seg) 0.4055"
    with pytest.raises(OtshellError, match="`learn from` takes it"):
        shell.run("read praat file")


def test_a_collection_gives_the_first_of_each_class():
    shell = Shell()
    assert shell.run(f"read praat {saved(COLLECTION)}\n{LEARN}")[0] == "weights: Parse_(seg) 0.4055"
    assert "of 2 objects of the class PairDistribution, only this is read" in shell.diagnostics


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("1/4", "1/0", "expected a finite number"),
        ("1/4", "-1", "a frequency cannot be negative"),
        ("PairDistribution", "Table", "this Collection has no PairDistribution"),
        ('"ooTextFile"', "ooBinaryFile", "Praat's binary files"),
    ],
)
def test_a_fault_in_the_data(old, new, message):
    shell = Shell()
    shell.run(f"read praat {saved(PRAAT)}")
    with pytest.raises(OtshellError, match=message):
        shell.run(f"learn from {saved(COLLECTION.replace(old, new))}")


def test_an_exponential_grammar_has_the_winners_of_its_true_weights():
    for random in map(Random, seeds(40)):
        values = random.choices(random.choice([[0, 1, 2.5], [100, 100.4, 90, 10], [-40, -50]]), k=5)
        rows = {f"c{n}": random.choices(range(4), k=5) for n in range(6)}
        lines = ['"ooTextFile" "OTGrammar 1" <ExponentialHG> 5']
        lines += [f'"K{n}" {value} {value}' for n, value in enumerate(values)]
        lines += ['0 1 "x" 6', *[f'"{f}" {" ".join(map(str, marks))}' for f, marks in rows.items()]]
        weights = [Fraction(Decimal(value).exp()) for value in values]
        penalties = {form: sum(map(mul, weights, marks)) for form, marks in rows.items()}
        winners = [form for form in rows if penalties[form] == min(penalties.values())]
        shell = Shell()
        assert shell.run(f"read praat {saved(chr(10).join(lines))}\nwinners x") == winners
        assert len(shell.run(f"tableau x : {' '.join(rows)} as tsv")) == 7
        assert ("others are taken" in shell.diagnostics) == (max(map(abs, values)) > 3)
