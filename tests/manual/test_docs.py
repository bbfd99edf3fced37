"""The manual's examples print what it says. A `text` block after an `otshell` one is the output."""

import doctest
import re
import runpy

import pytest
from shell import ROOT, Shell, needs_dot

from otshell.errors import OtshellError, Source
from otshell.interpreter.running import run_source

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
EXAMPLE = re.compile(r"```otshell\n(.*?)```\n(?:\n```text\n(.*?)```\n)?", re.DOTALL)


def printed(session, script):
    """Results and diagnostics together, as the prompt shows them."""
    session.err, start = session.out, session.out.tell()
    try:
        run_source(session, Source("<prompt>", script))
    except OtshellError as error:
        session.print(str(error))
    return session.out.getvalue()[start:]


def pages_with(text):
    return [
        pytest.param(page, id=page.name, marks=[needs_dot] * ("view >" in content))
        for page in PAGES
        if text in (content := page.read_text("utf-8"))
    ]


@pytest.mark.parametrize("page", pages_with("```otshell"))
def test_scripts(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    session = Shell().session
    for script, expected in EXAMPLE.findall(page.read_text("utf-8")):
        assert printed(session, script) == expected


def test_python():
    blocks = re.findall(r"(?s)```pycon\n(.*?)```", (ROOT / "docs/python.md").read_text("utf-8"))
    test = doctest.DocTestParser().get_doctest("\n".join(blocks), {}, "python.md", None, 0)
    failed, attempted = doctest.DocTestRunner().run(test)
    assert attempted
    assert not failed


def test_the_generated_pages_are_current():
    for name, text in runpy.run_path(str(ROOT / "docs/generate.py"))["pages"]().items():
        assert (ROOT / "docs" / name).read_text("utf-8") == text, "run docs/generate.py"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    text = re.sub(r"(?s)```.*?```|`[^`\n]*`", "", page.read_text("utf-8"))
    for path, anchor in re.findall(r"\]\(([\w./-]+)(?:#([\w-]+))?\)", text):
        target = page.parent / path
        assert target.exists()
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text("utf-8"))
            assert anchor in [heading.lower().replace(" ", "-") for heading in headings]
