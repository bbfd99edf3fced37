"""Completion and highlighting."""

import pytest
from prompt_toolkit.document import Document
from pygments.lexers import get_lexer_for_filename
from pygments.token import Comment, Error, Keyword, Name, Text
from shell import ROOT, Shell

from otshell.terminal.completion import ShellCompleter

SETUP = "define Vowel a;\ndefine Voice(X) X;\nconstraint *Coda a;\n"


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("appl", ["apply"]),
        ("apply ", ["down", "up", "med"]),
        ("pr shortest", ["shortest-string", "shortest-string-size"]),
        ("regex a;\nundef", ["undefine"]),
        ("regex [a|Vo", ["Vowel", "Voice("]),
        ("X = a\n  Vow", ["Vowel"]),
        ("regex a -> b || _Vow", ["Vowel"]),
        ("constraint C _ma", ["_mark(", "_marktail("]),
        ("define Vo", []),
        ("push V", ["Vowel"]),
        ("view V", ["Vowel"]),
        ("eval Vowel >>*", ["*Coda"]),
        ("eval Vowel ", ["by"]),
        ("eval Vowel by le", ["lenient", "left-to-right"]),
        ("rank Vowel [ri", ["right-to-left"]),
        ("eval by order ", ["Vowel"]),
        ("set print-sp", ["print-space"]),
        ("set verbose ", ["ON", "OFF"]),
        ("source le", ["lessons/"]),
        ("source lessons/", ["one.script"]),
        ("source co", ["correspondence"]),
        ("print words > le", ["lessons/"]),
        ("tableau a as ma", ["markdown"]),
        ("help test fu", ["test functional"]),
        ("echo Vo", []),
        ("# Vo", []),
    ],
)
def test_completion(typed, expected, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "lessons").mkdir()
    (tmp_path / "lessons/one.script").touch()
    shell = Shell()
    shell.run(SETUP)
    found = list(ShellCompleter(shell.session).get_completions(Document(typed), None))
    assert [completion.text for completion in found] == expected
    assert all(completion.display_meta_text for completion in found)


def test_names_differ_from_symbols():
    text = "define V a;\ndef F(X) X V W; # done\n"
    kinds = {value: kind for kind, value in get_lexer_for_filename("a.script").get_tokens(text)}
    assert kinds["define"] is Keyword
    assert kinds["V"] is kinds["X"] is Name.Variable
    assert kinds["a"] is kinds["W"] is Text
    assert kinds["# done"] is Comment.Single


@pytest.mark.parametrize("path", sorted(ROOT.glob("scripts/**/*.script")))
def test_highlighting_keeps_the_text(path):
    text = path.read_text("utf-8")
    lexer = get_lexer_for_filename(path.name)
    assert Error not in {kind for kind, _ in lexer.get_tokens(text)}
    for end in range(0, len(text), 97):
        assert (
            "".join(piece for _, _, piece in lexer.get_tokens_unprocessed(text[:end])) == text[:end]
        )
