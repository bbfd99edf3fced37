"""Runs the scripts in the .cases files beside it. In such a file:

=== title     begins a case; the lines above the first one begin every case
--- name      begins a file that the case can read; `--- script` returns to the script
> text        is the next line of output, in which `...` is any text and \\t is a tab
? text        is part of a warning or a note; without one, there may be none
! text        is part of the error that ends the script
"""

import re
from pathlib import Path

import pytest
from shell import ROOT, Shell

from otshell.errors import OtshellError
from otshell.interpreter.running import Quit, run_file

SCRIPTS = ROOT / "scripts"


def cases():
    for path in sorted(Path(__file__).parent.glob("*.cases")):
        preamble, *chunks = re.split(r"^=== ", path.read_text("utf-8"), flags=re.MULTILINE)
        for chunk in chunks:
            title, _, body = chunk.partition("\n")
            yield pytest.param(preamble + body, id=f"{path.stem}: {title}")


@pytest.mark.parametrize("text", list(cases()))
def test_case(text, tmp_path, monkeypatch):
    expected, files, name = {">": [], "?": [], "!": []}, {}, "script"
    for line in text.replace("$SCRIPTS", SCRIPTS.as_posix()).splitlines():
        if line.startswith("--- "):
            name = line[4:]
        elif name == "script" and (line == ">" or line[:2] in ("> ", "? ", "! ")):
            expected[line[0]].append(line[2:].replace("\\t", "\t"))
        else:
            files[name] = files.get(name, "") + line.replace("⇥", "\t") + "\n"
    for name, content in files.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(content, "utf-8")
    monkeypatch.chdir(tmp_path)

    shell, error = Shell(), ""
    try:
        run_file(shell.session, "script")
    except Quit:
        pass
    except OtshellError as failure:
        error = str(failure)

    assert bool(error) == bool(expected["!"]), error
    assert bool(shell.diagnostics) == bool(expected["?"]), shell.diagnostics
    for sign, actual in (("!", error), ("?", shell.diagnostics)):
        for part in expected[sign]:
            assert part in actual
    lines = [line.rstrip(" ") for line in shell.session.out.getvalue().splitlines()]
    patterns = [re.escape(line).replace(r"\.\.\.", ".*") for line in expected[">"]]
    for index, (pattern, line) in enumerate(zip(patterns, lines, strict=False)):
        if re.fullmatch(pattern, line):
            lines[index] = expected[">"][index]
    assert lines == expected[">"]
