"""A command that fails changes nothing."""

import subprocess
import sys

import pytest
from shell import Shell, snapshot

from otshell.errors import OtshellError
from otshell.interpreter.registry import all_spellings
from otshell.interpreter.statements import find_command
from otshell.interpreter.topics import topics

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


@pytest.mark.parametrize("line", ["re lexc f", "read otsoft f", "view ranking", "test exact"])
def test_what_a_line_means_does_not_depend_on_what_is_loaded(line):
    code = (
        "import sys; from otshell.interpreter.statements import find_command as find;"
        "find('re a', 0); find('view', 0);"
        f"print(find({line!r}, 0)[0].name, 'otshell.commands.nets.listing' in sys.modules)"
    )
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert done.stdout == f"{find_command(line, 0)[0].name} False\n"
    assert len(find_command(line, 0)[0].name.split()) == 2


def test_every_spelling_finds_its_command():
    for words, command in all_spellings().items():
        assert find_command(" ".join(words), 0) == (command, len(" ".join(words)))
