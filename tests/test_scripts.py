"""The lessons in scripts/ print what they say they do."""

import re
from pathlib import Path

from shell import Shell

SCRIPTS = Path(__file__).parent.parent / "scripts"
TRUE, FALSE = "1 (1 = TRUE, 0 = FALSE)", "0 (1 = TRUE, 0 = FALSE)"


def lesson(name):
    shell = Shell()
    text = "\n".join(shell.run(f"source {SCRIPTS / name}.script")) + "\n"
    assert "warning" not in shell.diagnostics
    return text


def states(text):
    return [int(count) for count in re.findall(r"bytes\. (\d+) states?", text)]


def test_devoicing():
    text = lesson("devoicing")
    assert "bytes. 6 states, 31 arcs" in text
    assert "/bed/ is pronounced:\nbet\n" in text
    assert "can come from:\nbed\nbet\n" in text
    assert f"rewrite rule?\n{TRUE}" in text


def test_syllables():
    assert states(lesson("syllables")) == [29, 22, 20, 17, 10, 8, 28, 23, 20]
