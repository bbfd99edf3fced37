"""The real program, driven through a pseudo-terminal and read off an emulated screen."""

import os
import re
import sys
import time

import pexpect
import pyte
import pytest
from shell import otshell

PATIENCE = 30


class Terminal:
    def __init__(self, folder, *arguments, **environment):
        self.screen = pyte.Screen(100, 50)
        self.stream = pyte.Stream(self.screen)
        self.raw = ""
        environment = {"TERM": "xterm-256color", "OTSHELL_HISTORY": "history"} | environment
        self.child = pexpect.spawn(
            sys.executable,
            ["-m", "otshell", *arguments],
            cwd=folder,
            env={key: value for key, value in os.environ.items() if key != "NO_COLOR"}
            | environment,
            encoding="utf-8",
            codec_errors="replace",
            dimensions=(50, 100),
        )
        # The screen answers when the program asks where the cursor is.
        self.screen.write_process_input = self.child.send

    @property
    def text(self):
        return "\n".join(line.rstrip() for line in self.screen.display)

    def wait_for(self, pattern):
        deadline = time.monotonic() + PATIENCE
        while not re.search(pattern, self.text):
            assert time.monotonic() < deadline, f"no {pattern!r} in:\n{self.text}"
            try:
                data = self.child.read_nonblocking(65536, timeout=0.05)
            except pexpect.TIMEOUT:
                continue
            self.raw += data
            self.stream.feed(data)

    def type(self, keys, then):
        self.child.send(keys)
        self.wait_for(then)

    def leave(self):
        self.child.sendeof()
        self.child.expect(pexpect.EOF, timeout=PATIENCE)
        self.child.close()
        return self.child.exitstatus


@pytest.fixture
def start(tmp_path):
    started = []

    def start(*arguments, **environment):
        started.append(Terminal(tmp_path, *arguments, **environment))
        started[-1].wait_for(r"otshell\[\d\]:")
        return started[-1]

    yield start
    for terminal in started:
        terminal.child.close(force=True)


def test_a_statement_goes_on_to_its_semicolon(start):
    terminal = start()
    terminal.type("regex a:b\r", then=r"a:b\n +\.\.\.")
    terminal.type("| c;\r", then=r"2 paths\.\notshell\[1\]:\n")
    terminal.wait_for("top: 2 states, 2 arcs")
    assert terminal.leave() == 0


def test_completion(start):
    terminal = start("-e", "define Vowel a|e;")
    terminal.type("rege\t", then=r"\]: regex\n")
    terminal.type(" b Vo\t", then="regex b Vowel\n")
    terminal.type(";\r", then=r"otshell\[1\]:\n")
    terminal.type("test \t", then="functional +Test whether the top net gives")


@pytest.mark.parametrize("wrapping", ["\x1b[200~{}\x1b[201~\r", "{}"], ids=["bracketed", "plain"])
def test_a_pasted_script_runs_whole(start, wrapping):
    script = "# rules\rdefine A a -> b\r\t|| c _;\r\rregex A;\rdown\rca\rEND;\rdown caa\r"
    start("-q").type(wrapping.format(script), then=r"\ncb\n(.|\n)*cba\n")


def test_ctrl_c_stops_a_compilation_and_changes_nothing(start):
    terminal = start("-e", "regex x:y;", "-e", "define A kept;", "-e", "set max-states 200000000")
    terminal.type("define A [a|b]* a [a|b]^40;\r", then=r"define A: [\d,]+ states")
    terminal.type("\x03", then=r"interrupted\notshell\[1\]:\n")
    assert not re.search(r"define A: [\d,]+ states", terminal.text)
    terminal.type("regex A; print words\r", then=r"\nkept\notshell\[2\]:")


def test_an_error_does_not_end_the_shell(start):
    terminal = start()
    terminal.type("aply down a\r", then=r"did you mean apply\?\notshell\[0\]:\n")
    terminal.type("echo alive\r", then="\nalive\n")


def test_ctrl_d_leaves_apply_mode_and_then_the_shell(start):
    terminal = start("-e", "regex a:b;")
    terminal.type("apply up\r", then="apply up>\n")
    terminal.type("b\r", then="apply up> b\na\napply up>\n")
    terminal.type("\x04", then=r"apply up>\notshell\[1\]:\n")
    assert terminal.leave() == 0


def test_history_lasts_between_runs(start):
    first = start()
    first.type("echo remembered\r", then=r"\nremembered\notshell\[0\]:\n")
    first.type("echo later\r", then=r"\nlater\notshell\[0\]:\n")
    first.leave()
    start().type("\x1b[A", then=r"\]: echo later")
    start().type("echo rem", then=r"\]: echo remembered")
    start().type("\x12mem", then=r"\]: echo remembered|mem': echo remembered")


@pytest.mark.parametrize("no_color", ["", "1"])
def test_no_color(start, no_color):
    terminal = start(NO_COLOR=no_color)
    terminal.type("regex ];\r", then="error:")
    assert bool(re.search(r"\x1b\[[\d;]*(38;5|3\d)[;m]", terminal.raw)) != bool(no_color)


def test_without_line_editing(start):
    terminal = start("-r")
    terminal.type("regex a\r", then=r"\.\.\.")
    terminal.type("];\r", then=r"error:(.|\n)*otshell\[0\]:")
    assert terminal.leave() == 0


def test_a_batch_run_is_plain_and_imports_no_terminal_library(monkeypatch):
    monkeypatch.setenv("PYTHONPROFILEIMPORTTIME", "1")
    done = otshell(stdin="gen a;\neval\nprint dot\ntableau a\nhelp\nregex ];")
    assert "otshell.commands" in done.stderr
    assert not re.search("prompt_toolkit|pygments|graphviz|\x1b", done.stdout + done.stderr.lower())


def test_a_large_tie_is_abridged_on_a_terminal_and_whole_in_a_pipe(start):
    gen = "gen [a:x | a:y]*;"
    start("-e", gen).type("winners aaaaaaaaaa\r", then=r"xxxxxxxyxx\n\.\.\.\n.*1,024 forms tie")
    assert len(otshell("-q", "-e", gen, "-e", "winners aaaaaaaaaa").stdout.split()) == 1024


@pytest.mark.parametrize("flags", [[], ["-r"]])
def test_a_byte_that_is_not_utf_8_is_an_ordinary_error(start, flags):
    terminal = start(*flags)
    os.write(terminal.child.child_fd, b"regex \xe9;\r")
    terminal.wait_for("0xE9 is not UTF-8")
    terminal.type("regex a;\r", then=r"otshell\[1\]:")


def test_a_history_that_cannot_be_written(start):
    terminal = start(OTSHELL_HISTORY="/dev/full")
    terminal.type("regex a;\r", then=r"otshell\[1\]:")
    assert "Traceback" not in terminal.raw
