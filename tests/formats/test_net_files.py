"""Saved nets, other people's files, and otlookup."""

import gzip
import os
import signal
import socket
import subprocess
import sys
from itertools import product
from pathlib import Path
from random import Random

import brute
import generate
import pytest
from shell import Shell, foma, needs_foma, otshell

from otshell.errors import OtshellError
from otshell.files.saving import save

TRUE = "1 (1 = TRUE, 0 = FALSE)"
AWKWARD = ['" "', '%"', "%0", "%?", '"\\"', '"a:b"', '"+N"', "é", '"\\u0009"', "%,", ".#.", "\\d"]
FORMATS = {"stack": ("save", "load"), "att": ("write", "read"), "prolog": ("write", "read")}


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("name", FORMATS)
def test_a_net_survives_each_format(name):
    write, read = FORMATS[name]
    for seed in generate.seeds(40):
        random = Random(seed)
        x, y, z = random.sample(AWKWARD, 3)
        text = f"{generate.transducer(random)} | {x}:{y} | {z}" if seed > 1 else ["0", "∅"][seed]
        script = f"regex {text};\n{write} {name} f\n{read} {name} f\ntest equivalent"
        assert Shell().run(script) == [TRUE], text


def test_the_saved_format_of_the_first_release_opens():
    """A file as version 0.1.0 wrote it."""
    Path("old.bin").write_bytes(
        gzip.compress(Path(__file__).with_name("saved-0.1.0.txt").read_bytes())
    )
    script = 'load defined old.bin\nregex Rule;\nregex a -> "+b" || c _;\ntest equivalent'
    assert Shell().run(script + "\npush Vowel\nprint words") == [TRUE, "a", "é"]


@needs_foma
@pytest.mark.parametrize("name", FORMATS)
def test_each_tool_opens_the_other_s_files(name, tmp_path):
    write, read = FORMATS[name]
    for seed in generate.seeds(15):
        text = generate.transducer(Random(seed)) + ' | "+N":" "'
        foma(f"regex {text};\n{write} {name} theirs", tmp_path)
        shell = Shell()
        shell.run(f"regex {text};\n{write} {name} ours")
        # foma composes the loaded net, which needs its alphabet to be in order.
        again = f"{read} {name} ours\ndefine N\nregex N .o. [?|a|z]*;\nsave stack back"
        foma(again, tmp_path)
        expected = brute.relation(shell.session.top, 2, 2)
        shell.run("load stack back")
        assert brute.relation(shell.session.top, 2, 2) == expected, text
        # foma's text formats can lose what ? stands for.
        if name == "stack" or not {"?", "\\"} & set(text):
            shell.run(f"{read} {name} theirs")
            assert brute.relation(shell.session.top, 2, 2) == expected, text


@needs_foma
@pytest.mark.parametrize("align", ["OFF", "ON"])
def test_random_lexicons_against_foma(align, tmp_path):
    for seed in generate.seeds(25):
        random = Random(seed)
        lines = ["Multichar_Symbols +N +Nom ab"]
        for index, name in enumerate(["Root", "A", "B"]):
            lines.append(f"LEXICON {name}")
            for _ in range(random.randint(1, 4)):
                pieces = ["a", "b", "c", "+N", "+Nom", "%0", "% "] + ["0"] * (align == "OFF")
                sides = ["".join(random.choices(pieces, k=random.randint(1, 3))) for _ in range(2)]
                form = random.choice([sides[0], ":".join(sides), "", "< a:b (c) >"])
                lines.append(f"{form} {random.choice(['A', 'B', '#'][index:])} ;")
        Path("l.lexc").write_text("\n".join(lines) + "\n")
        script = f"set lexc-align {align}\nread lexc l.lexc\n"
        foma(f"{script}save stack theirs", tmp_path)
        shell = Shell()
        ours = shell.run(f"{script}print words")
        assert shell.run("load stack theirs\nprint words") == ours, lines


def test_a_failed_save_leaves_the_old_file():
    def chunks():
        yield b"new"
        raise KeyboardInterrupt

    Path("f").write_text("old")
    with pytest.raises(KeyboardInterrupt):
        save("f", chunks())
    assert (os.listdir(), Path("f").read_text()) == (["f"], "old")


def test_a_cut_file_is_an_error():
    Shell().run("regex a:b ?*;\nsave stack f")
    zipped = Path("f").read_bytes()
    for data in (zipped, gzip.decompress(zipped).rstrip()):
        for length in range(len(data)):
            Path("cut").write_bytes(data[:length])
            with pytest.raises(OtshellError, match=r"cut short|not a file of saved nets"):
                Shell().run("load stack cut")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(encoding, newline):
    files = {
        "s": 'read lexc l\ndefine L\nregex L | @txt"w";\nprint words',
        "l": "LEXICON Root\ncafé # ;\n",
        "w": "\ndög\n\n",
    }
    for name, text in files.items():
        Path(name).write_text(text, encoding, newline=newline)
    assert Shell().run("source s") == ["café", "dög"]


def test_a_legacy_code_page_is_named_with_its_line():
    Path("s").write_bytes("regex a;\r\nregex café;".encode("cp1252"))
    with pytest.raises(OtshellError, match=r"(?s)s:2:10: .*0xE9 is not UTF-8.*legacy code page"):
        Shell().run("source s")


@pytest.mark.parametrize(
    "command", ["system echo >f", "ss f", "words > f", "view > f.dot", "watt f"]
)
def test_restricted(command):
    done = otshell("--restricted", "-q", stdin=f"regex a;\n{command}\n")
    assert done.returncode == 1
    assert "turned off by --restricted" in done.stderr
    assert os.listdir() == []


OTLOOKUP = [
    sys.executable,
    "-c",
    "from otshell.programs.lookup_cli import main; exit(main())",
]


@needs_foma
@pytest.mark.parametrize("flags", ["", "-i", "-i -x", "-s = -w ##", "-a", "-a -i", "-b -q -I f"])
def test_otlookup_prints_what_flookup_does(flags):
    Shell().run('regex a:b | "@P.F.x@" c | d:e | x:y;\nregex b:f | c | g:e | z:y;\nsave stack f')
    ours, theirs = (
        subprocess.run(
            [*program, *flags.split(), "f"],
            input=b"a\nc\r\n\ne\ng\nf",
            capture_output=True,
            timeout=60,
        )
        for program in (OTLOOKUP, ["flookup"])
    )
    assert ours.stdout == theirs.stdout != b""


def test_otlookup_keeps_the_order_of_a_long_list():
    """Words with no output, one, several, repeated ones, and endless ones, over many batches."""
    Shell().run("regex [a | a:0 0:a | b | b:é | b:[x y] | c:0]* (d 0:d*);\nsave stack f")
    random = Random(1)
    words = ["".join(random.choices("aabcz", k=random.randrange(7))) for _ in range(90_000)]
    words[::9000] = ["d"] * 10
    done = subprocess.run(
        [*OTLOOKUP, "-i", "f"], input="\n".join(words), capture_output=True, encoding="utf-8"
    )
    spellings = {"a": ["a"], "b": ["b", "é", "xy"], "c": [""], "z": []}
    expected = {"d": ["d" * n for n in range(1, 101)]} | {
        word: sorted({*map("".join, product(*map(spellings.get, word)))}) or ["+?"]
        for word in set(words) - {"d"}
    }
    answers = ["".join(f"{word}\t{output}\n" for output in expected[word]) for word in words]
    assert done.stdout.split("\n\n")[:-1] == [answer[:-1] for answer in answers]
    assert done.stderr.count("infinitely many") == 10


def test_otlookup_answers_at_once_and_ends_quietly():
    Shell().run("regex a:b 0:c*;\nregex ?*;\nsave stack f")
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    with subprocess.Popen([*OTLOOKUP, "-b", "f"], bufsize=0, **pipes) as process:
        process.stdin.write(b"bcc\n")
        assert process.stdout.readline() == b"bcc\ta\n"
        process.stdout.close()
        process.stdin.write(b"b\n")
        assert process.stderr.read() == b""


def test_backtracking_agrees_with_the_lattice():
    for seed in generate.seeds(100):
        shell = Shell()
        shell.run(f"regex {generate.transducer(Random(seed), insertions=False)};")
        words = "".join(f"down {word}\n" for word in brute.words("abx", 3)[1:])
        spaced = shell.run(f"set print-space ON\n{words}set print-space OFF")
        assert sorted(shell.run(words)) == sorted(line.replace(" ", "") for line in spaced)


@needs_foma
def test_each_tool_opens_the_other_s_confusion_matrix(tmp_path):
    Path("m").write_text("Insert 2\nSubstitute 3\nDelete 4\nCost 1\nk:b\n:b\nt:\n")
    script = 'regex {kat} | {bat} | "ng";\nread cmatrix m\nsave stack '
    Shell().run(script + "ours\nexport cmatrix expected")
    foma(script + "theirs\nload stack ours\nexport cmatrix > from-ours\n", tmp_path)
    Shell().run("load stack theirs\nexport cmatrix from-theirs")
    texts = {Path(name).read_text() for name in ("expected", "from-ours", "from-theirs")}
    assert len(texts) == 1


def test_lexc_with_what_foma_lets_pass():
    text = "\f\nLEXICON Root\na B ;;\n\f\nc\f# ;\nLEXICON B endings\nb # ;\nEND of the file\n\x1a"
    Path("l").write_text(text)
    shell = Shell()
    assert shell.run("read lexc l\nwords") == ["ab", "c"]
    assert "l:3:6: warning: this ; ends no entry" in shell.diagnostics
    assert "the name of a lexicon is one word" in shell.diagnostics


def test_a_failed_append_leaves_the_old_file():
    def chunks():
        yield b"more" * 10_000
        raise OtshellError("no")

    Path("log").write_text("old")
    with pytest.raises(OtshellError):
        save("log", chunks(), appends=True)
    assert Path("log").read_text() == "old"


def test_a_terminated_save_leaves_no_draft():
    code = (
        "import os, signal; from otshell.files.saving import save;"
        "save('f', (os.kill(os.getpid(), signal.SIGTERM) or b'x' for _ in range(9)))"
    )
    assert subprocess.run([sys.executable, "-c", code]).returncode == -signal.SIGTERM
    assert os.listdir() == []


def looked_up(data, *flags):
    return subprocess.run([*OTLOOKUP, *flags, "f"], input=data, capture_output=True, timeout=60)


@pytest.mark.parametrize("newline", [b"\n", b"\r", b"\r\n"])
def test_otlookup_takes_any_line_end(newline):
    Shell().run("regex a:b;\nsave stack f")
    count = 30_000
    assert looked_up((b"b" + newline) * count).stdout == b"b\ta\n\n" * count


def test_otlookup_stops_at_exponentially_many_spellings():
    Shell().run("regex x:[[a | aa]^60];\nsave stack f")
    done = looked_up(b"x\n", "-i")
    assert (done.returncode, b"too many spellings" in done.stderr) == (1, True)


def test_the_server_is_on_loopback_unless_asked():
    Shell().run("regex a:b | c:b;\nsave stack f")
    with subprocess.Popen([*OTLOOKUP, "-S", "-P", "0", "f"], stdout=subprocess.PIPE) as server:
        try:
            *_, address, _, port = server.stdout.readline().decode().split()
            assert address == "127.0.0.1"
            with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as client:
                client.settimeout(30)
                for word, answer in {b"b\n": b"b\ta\nb\tc\n", b"\xff": b"\xff\t?+\n"}.items():
                    client.sendto(word, (address, int(port)))
                    assert client.recv(1000) == answer
            assert b"cannot serve" in looked_up(b"", "-S", "-P", port).stderr
        finally:
            server.terminate()
    assert b"a port is a number" in looked_up(b"", "-S", "-P", "http").stderr
