"""A command that fails changes nothing."""

import pytest
from shell import Shell, snapshot

from otshell.commands.statements import find_command
from otshell.commands.table import FAMILIES, all_spellings
from otshell.commands.topics import topics
from otshell.errors import OtshellError

SETUP = """
define A a;
define F(X) X;
regex a:b;
gen [a:b|b:a]* | [a|b]*;
constraint *a _mark(a);
constraint *b _mark(b);
rank *b >> *a
set max-beam 4
"""


@pytest.mark.parametrize(
    "command",
    [
        "define A ~[a:b];",
        "define F(X) [;",
        "negate net",
        "compose net",
        "pop stack now",
        "gen a:%*;",
        "rank *a >> *c",
        "eval *a >> *b",
        "set max-beam wide",
        "source half.script",
    ],
)
def test_failure_changes_nothing(command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "half.script").write_text("define A b;\nclear\nset max-beam 9\ngen a;\nregex [;")
    shell = Shell()
    shell.run(SETUP)
    before = snapshot(shell)
    with pytest.raises(OtshellError):
        shell.run(command)
    assert snapshot(shell) == before


@pytest.mark.parametrize("topic", list(topics()), ids=lambda topic: topic.keys[0])
def test_help_examples_run(topic, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shell = Shell()
    printed = shell.run(topic.example.partition("\nquit")[0])
    assert printed
    assert "???" not in printed
    assert "warning" not in shell.diagnostics
    assert topic.usage in shell.run(f"help {topic.keys[0]}")


def test_a_later_family_does_not_extend_an_earlier_command():
    """Otherwise what a line means would depend on which families had been loaded."""
    spellings = all_spellings()
    extending = [words for words in spellings if len(words) == 2 and words[:1] in spellings]
    assert extending
    order = {words: FAMILIES.index(command.family) for words, command in spellings.items()}
    assert [words for words in extending if order[words] > order[words[:1]]] == []


def test_every_spelling_finds_its_command():
    for words, command in all_spellings().items():
        assert find_command(" ".join(words), 0) == (command, len(" ".join(words)))
