"""Winners and tableaux against scoring every candidate, and the formats of a tableau."""

import csv
from html.parser import HTMLParser
from pathlib import Path
from random import Random

import generate
import pytest
from grammars import random_grammar
from shell import Shell

from otshell.errors.width import display_width
from otshell.formats.tables import tsv


def rows(shell, command):
    lines = [line.split("\t") for line in shell.run(f"{command} as tsv")[1:]]
    return {form: (winner == "1", [int(n) for n in counts]) for form, winner, *counts in lines}


def test_random_tableaux():
    for seed in generate.seeds(60):
        random = Random(seed)
        grammar, shell = random_grammar(random, pooling=False), Shell()
        # With c silent, one form has several candidates.
        shell.run(grammar.script + "pron c -> 0;")
        inputs = [item for item in grammar.candidates().items() if item[1]]
        for word, candidates in random.sample(inputs, min(4, len(inputs))):
            scores = {}
            for candidate in sorted(candidates, key=grammar.profile):
                scores.setdefault(candidate.replace("c", ""), grammar.profile(candidate))
            best = min(scores.values())
            truth = {form: (score == best, score) for form, score in scores.items()}
            winners = {form for form in scores if scores[form] == best}
            assert set(shell.run(f"winners {word}")) == winners

            named = random.sample(sorted(scores), min(3, len(scores)))
            forms = " ".join(f'"{form}"' for form in named)
            expected = {form: truth[form] for form in [*named, *winners]}
            assert rows(shell, f'tableau "{word}" : {forms}') == expected, grammar.script

            telling = rows(shell, f'tableau "{word}"')
            assert telling.items() <= truth.items()
            eliminated = [
                [score for score in scores.values() if score[:i] == best[:i] and score[i] > best[i]]
                for i in range(len(best))
            ]
            losers = [score for is_winner, score in telling.values() if not is_winner]
            assert sorted(losers) == sorted(min(group) for group in eliminated if group)


def test_a_long_input():
    shell = Shell()
    shell.run("define S a|b;\nsource correspondence\nconstraint *ab Ban(a b);")
    shell.run("rank Ident, Dep >> *ab >> Max")
    word = "a" * 501 + "b" * 499
    assert shell.run(f"winners {word}") == ["a" * 501]
    assert rows(shell, f"tableau {word}")["a" * 501] == (True, [0, 0, 0, 499])


def test_columns_line_up_with_combining_marks():
    lines = Shell().run("gen a:{t̪ʰã} | a:{日本} | a:x;\nconstraint *ɛ̃ _mark(x);\ntableau a")
    assert len({display_width(line.replace("┼", "│").split("│")[0]) for line in lines}) == 1


AWKWARD = ["-ta", "=ni", "=1+1", "@SUM(A1)", '"q', "<i>&", "a|b", "_x_", "\\n{%}"]


@pytest.fixture
def awkward(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    forms = " | ".join(" ".join(f"%{c}" for c in form) for form in AWKWARD)
    shell = Shell()
    shell.run(f"gen a:[{forms}];\nconstraint =A1+<b>_ ?*;")
    return shell


def test_tsv_guards_formulas_but_not_suffixes(awkward):
    awkward.run("tableau a > t.tsv")
    header, *body = csv.reader(Path("t.tsv").read_text().splitlines(), delimiter="\t")
    assert header == ["/a/", "winner", "'=A1+<b>_"]
    guarded = {"=1+1": "'=1+1", "@SUM(A1)": "'@SUM(A1)"}
    assert {row[0] for row in body} == {guarded.get(form, form) for form in AWKWARD}


@pytest.mark.parametrize(
    "text", ["-ta", "=ni=ka", "-(t)a", "-ma51", "+Pl", "-ʔa:", "-", "-ta̰", "-ta(n)", "=t(a:)"]
)
def test_affixes_are_left_alone(text):
    assert tsv.line([text]) == text


@pytest.mark.parametrize(
    "text",
    [
        "=A1",
        "=now()",
        "-2+3",
        "+cmd|x!a",
        ' =f("x")',
        "'=1",
        "=sum(a1)",
        "=sum(d:d)",
        "-summe (d:d)",
        "=(len(x))",
        "+n(true)",
    ],
)
def test_formulas_are_guarded_and_read_back(text):
    assert tsv.line([text]) == f"'{text}"
    assert tsv.unguarded(f"'{text}") == text


def test_html_keeps_text(awkward):
    awkward.run("tableau a > t.html")
    parser, found = HTMLParser(), set()
    parser.handle_data = found.add
    parser.feed(Path("t.html").read_text())
    assert found >= {*AWKWARD, "=A1+<b>_"}


def test_markdown_and_latex_escape_text(awkward):
    markdown = "\n".join(awkward.run("tableau a as markdown"))
    assert all(text in markdown for text in [r"a\|b", r"\_x\_", r"\<i\>\&"])
    assert r"{\textbackslash{}n\{\%\}}" in "\n".join(awkward.run("tableau a as latex"))
