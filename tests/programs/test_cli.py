"""The program as a process: flags, streams and exit status."""

import re
import shlex
import subprocess
import sys

import pytest
from shell import needs_foma, otshell

from otshell import __version__


def test_results_and_diagnostics_are_apart(tmp_path):
    (tmp_path / "s").write_text("regex a:b;\ndown a\naply down a\ndown a\n")
    done = otshell("-q", "-f", "s", cwd=tmp_path)
    assert (done.returncode, done.stdout) == (1, "b\n")
    assert done.stderr.startswith("s:3:1: error: there is no command aply\n")
    assert "did you mean apply?" in done.stderr


def test_flags_run_in_order(tmp_path):
    (tmp_path / "s").write_text("regex A b;")
    done = otshell("-e", "define A a;", "-l", "s", "-ewords", "-qs", stdin="echo no", cwd=tmp_path)
    assert (done.returncode, done.stdout) == (0, "ab\n")


def test_standard_input_follows_the_flags():
    done = otshell("-q", "-p", "-r", "-e", "define A a;", stdin="regex A\n  b; words\nregex\n];\n")
    assert (done.returncode, done.stdout) == (1, "ab\n")
    assert done.stderr.startswith("<stdin>:4:1: error:")


def test_an_unfinished_statement_on_standard_input():
    done = otshell(stdin="echo a\nregex a\n| b\n")
    assert done.returncode == 1
    assert done.stderr.startswith("<stdin>:3:4: error: expected a ;")


def test_sizes_are_reported_unless_quiet():
    lines = otshell(stdin="define A a;\nregex A*;").stdout.splitlines()
    assert lines[0].startswith("defined A: ")
    assert lines[1].endswith(" bytes. 1 state, 1 arc, Cyclic.")


def test_version():
    assert otshell("-v").stdout == f"otshell {__version__}\n"


@pytest.mark.parametrize("arguments", [["-x"], ["-f"], ["nowhere"], ["."]])
def test_a_bad_command_line(arguments):
    done = otshell(*arguments)
    assert done.returncode == 1
    assert done.stderr.startswith("otshell: error: ")


def start(*arguments):
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    return subprocess.Popen([sys.executable, "-m", "otshell", *arguments], **pipes)


def test_a_program_can_converse():
    with start("-q") as process:
        process.stdin.write(b"regex a:b;\ndown a\n")
        process.stdin.flush()
        assert process.stdout.readline() == b"b\n"


def test_a_closed_pipe_ends_it_quietly():
    with start("-q", "-e", "regex [a|b]^30;", "-e", "words", "-s") as process:
        assert process.stdout.readline() == b"a" * 30 + b"\n"
        process.stdout.close()
        assert process.stderr.read() == b""


def in_bash(command, folder):
    program = f"{shlex.quote(sys.executable)} -m otshell -q -e 'regex a;'"
    return subprocess.run(
        ["bash", "-c", command.replace("OTSHELL", program)],
        cwd=folder,
        capture_output=True,
        text=True,
    )


@pytest.mark.parametrize("target", ["/dev/stdout", "/dev/fd/3", "log"])
def test_writing_to_a_log_that_is_open_adds_to_it(target, tmp_path):
    (tmp_path / "log").write_text("old\n")
    opening = "3>>" if "3" in target else ">>"
    in_bash(f"OTSHELL -e 'words > {target}' -e 'words > {target}' -s {opening} log", tmp_path)
    assert (tmp_path / "log").read_text() == "old\na\na\n"


def test_closed_streams(tmp_path):
    done = in_bash("OTSHELL -e words -s >&-", tmp_path)
    assert (done.returncode, done.stderr) == (1, "otshell: error: standard output is closed\n")
    assert in_bash("OTSHELL -e 'save stack f' -s >&- 2>&- <&-", tmp_path).returncode == 0
    assert in_bash("OTSHELL -e 'load stack f' -e words -s", tmp_path).stdout == "a\n"


CONVERSATION = """\
define A a | b;
define F(X) X;
regex A d;
down ad

apply up
zz
END;
bogus
regex [;
test identity
test null
save stack f
pop
pop
words
set print-space ON
source nowhere
"""


@needs_foma
@pytest.mark.parametrize("flags", ["", "-q", "-p", "-r"])
def test_under_the_name_foma_it_converses_as_foma_does(flags, tmp_path):
    program = tmp_path / "foma"
    program.write_text("import sys; from otshell.programs.cli import main; sys.exit(main())")

    def printed(*command):
        options = {"cwd": tmp_path, "capture_output": True, "text": True}
        text = subprocess.run([*command, *flags.split()], input=CONVERSATION, **options).stdout
        return re.sub(r"\d+ bytes", "", text).splitlines()[4 * (flags in ("", "-r")) :]

    assert printed(sys.executable, program) == printed("foma")
    assert printed(sys.executable, "-m", "otshell", "--foma") == printed("foma")
