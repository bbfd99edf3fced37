"""Charts of features, as they are published."""

import pytest
from shell import Shell
from tables import saved

from otshell.errors import OtshellError

pytestmark = pytest.mark.usefixtures("in_own_folder")

CHART = ",syllabic,voice,high\nt,-,-,0\nd,-,+,0\ni,+,+,+\n"
VALUES = {
    "t": {"syllabic": False, "voice": False},
    "d": {"syllabic": False, "voice": True},
    "i": {"syllabic": True, "voice": True, "high": True},
}


def read(text):
    shell = Shell()
    shell.run(f"read features {saved(text)}")
    return shell.session.state.definitions.chart, shell.diagnostics


def transposed(text):
    rows = [line.split(",") for line in text.splitlines()]
    return "\n".join(map(",".join, zip(*rows, strict=True)))


def with_column(place, *texts):
    rows = [line.split(",") for line in CHART.splitlines()]
    pairs = zip(rows, texts, strict=True)
    return "\n".join(",".join([*row[:place], text, *row[place:]]) for row, text in pairs)


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (CHART, ""),
        (CHART.replace("+", "'+").replace("-", "−"), ""),
        (CHART + "t,-,-,\n", ""),
        (CHART + "t,-,+,0\n", "t comes again with other values"),
        (with_column(1, "name", "a stop", "its twin", "a vowel"), "under name is not +, - or 0"),
        (with_column(1, "code", "0074", "0064", "0069"), "under code"),
        (with_column(4, "", "", "rare", ""), "under no heading"),
        (with_column(0, "", "1", "2", "3"), "under no heading"),
        (with_column(0, "ARPAbet", "T", "D", "IY").replace(",,", ",IPA,"), "under ARPAbet"),
        ("# after Hayes, with changes\n" + CHART, "1:1: warning: this is taken for a comment"),
        (CHART.replace("\ni", "\n# vowels, at last\ni"), "4:1: warning: this is taken for a"),
        (CHART.replace("\ni", "\nVowels\ni"), "taken for a comment"),
        (CHART.replace("\nt", "\n,major,laryngeal,place\nt"), "taken for a comment"),
        (CHART + "Total,1,2,1\n", "taken for a comment"),
        (CHART.replace("0", "x"), "2:7: warning: x is read as 0"),
        (CHART.replace("0", '"+,-"').replace("i,+,+", 'i,"-,+","+,+"'), "a contour such as +,-"),
        (CHART.replace("\nt", "\nStop\nt"), "taken for a comment"),
        (",Major,,Place\n" + CHART, "1:1: warning: this is taken for a comment"),
        (with_column(4, "Notes", "-", "rare", "-"), "under Notes"),
        (with_column(0, "Description", "a stop", "its twin", "a vowel"), "under Description"),
        ("voice,syllabic,high,\n-,-,0,t\n+,-,0,d\n+,+,+,i", ""),
        (transposed("No,1,2,3\n" + CHART), "a column for each segment"),
        (transposed(",Major,Laryngeal,Place\n" + CHART), "a column for each segment"),
        (transposed(CHART), "a column for each segment"),
        (transposed(with_column(1, "name", "stop", "stop", "vowel")), "under name"),
    ],
)
def test_a_chart_in_any_shape(text, warning):
    chart, diagnostics = read(text)
    assert chart == VALUES
    assert warning in diagnostics
    assert bool(diagnostics) == bool(warning)


def test_features_that_are_not_ours_down_the_side():
    chart, _ = read(",t,a\nsilbisch,-,+\nstimmhaft,-,+\n")
    assert chart["t"] == {"silbisch": False, "stimmhaft": False}


def test_the_corner_may_say_which_way_it_goes():
    assert list(read("Feature,P,AA\nvoiced,-,+\nfricative,-,-\nvowel,-,+\n")[0]) == ["P", "AA"]
    assert list(read("Feature,F1,F2\np,-,+\na,-,-\n")[0]) == ["p", "a"]


def test_tones_with_the_names_of_features():
    assert list(read(",upper,raised\nhigh,+,+\nmid,+,-\nlow,-,-\n")[0]) == ["high", "mid", "low"]


def test_segments_that_look_like_something_else():
    chart, diagnostics = read(",syllabic,F1\n#,0,0\n∅,,\ndr,-,+\nschwa,+,-\n")
    assert "∅ has no values, but is taken for a segment" in diagnostics
    assert list(chart) == ["#", "∅", "dr", "schwa"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (CHART.replace("d,-,+", "d,-,yes"), "3:5: error: expected .* but found yes"),
        (transposed(CHART.replace("d,-,+", "d,-,yes")), "3:9: error: expected .* but found yes"),
        (CHART.replace("+", "x").replace("-", ""), "x may stand for \\+ or for 0"),
        (CHART.replace("high", "voi"), "voice is named twice"),
        (CHART + "a,+,+,-,-\n", "5:9: error: this cell is under no feature"),
        (CHART.replace("\nd", "\n"), "expected a segment"),
        (CHART.replace("\nd", "\n#NAME?"), "the cell A3 holds the error"),
        (CHART.partition("\n")[2], "expected the names of some features"),
    ],
)
def test_a_fault_is_named(text, message):
    with pytest.raises(OtshellError, match=message):
        read(text)
