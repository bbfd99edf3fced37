"""Damaged input to each parser gives a result or an OtshellError, and an error changes nothing."""

import gzip
import io
import re
from pathlib import Path
from random import Random

import pytest
from generate import seeds
from shell import Shell, snapshot

from otshell.commands.common.topics import topics
from otshell.errors import OtshellError
from otshell.interpreter.running import Quit

EXAMPLES = [topic.example for topic in topics()]
EXPRESSIONS = [example.partition("\n")[0] for example in EXAMPLES if example.startswith("regex")]
GRAMMAR = "gen [a | b | a:b | b:0 | 0:a]*;\nconstraint A _mark(a);\nconstraint B _mark(b b);\n"
NET = 'regex a:b "+Pl":0 [? | "@U.F.x@" é:? "@R.F@"]* | ?:?;\n'
LEXC = """Multichar_Symbols +N @P.F.x@ ! a comment
Definitions
V = a | e ;
LEXICON Root
cat N "a gloss" ;
< V+ %> > N ;
N ;
LEXICON N
+N@P.F.x@:%0é0 # ;
END
"""
SHEET = '\t\t\tNo Coda\tMax\r\n\t\t\tNC\tMax\r\nat\tat\t1\t*\r\n\t"a"\t\t\t1\r\nb\t∅\t.5\t2\r\n'
USE_NET = "\nprint size\nprint words 3\ndown ab\nup b\ntest functional\nwrite att\nprint dot"
# What reads each kind of file, and then uses what was read.
READERS = {
    "script": "source input",
    "regex": "source input" + USE_NET,
    "lexc": "read lexc input" + USE_NET,
    "att": "read att input" + USE_NET,
    "prolog": "read prolog input" + USE_NET,
    "binary": "load stack input" + USE_NET,
    "zipped": "load stack input" + USE_NET,
    "otsoft": "read otsoft input\ntypology\ntableau at\nlearn",
    "pairs": GRAMMAR + "learn from input",
}
STRANGERS = [
    *[b"\0", b"\xff", b"\xef\xbb\xbf", b"\r", b"\t", b"\n", b" ", b"-1", b"0", b"65535"],
    *[b"99999999999999999999", b"4294967296", *[sign.encode() for sign in '\u0301²٣\u2028∅"%;<#']],
]
PIECE = re.compile(rb"[A-Za-z_]+|[0-9]+|[\xc0-\xff][\x80-\xbf]*|.", re.DOTALL)


class Enough(Exception):
    pass


class ShortOutput(io.StringIO):
    """A damaged script may ask for an astronomically long list."""

    def write(self, text):
        if self.tell() > 50_000:
            raise Enough
        return super().write(text)


def samples(kind):
    texts = {
        "script": EXAMPLES,
        "regex": EXPRESSIONS,
        "lexc": [LEXC],
        "otsoft": [SHEET],
        "pairs": ['Input;Output\nab;"b"\nbb;∅\n', "a\tb\r\nb\tb\r\n"],
    }
    if kind in texts:
        return [text.encode() for text in texts[kind]]
    Shell().run(NET + {"att": "write att", "prolog": "write prolog"}.get(kind, "ss") + " sample")
    data = Path("sample").read_bytes()
    return [gzip.decompress(data) if kind == "binary" else data]


def damaged(random, originals):
    pieces = PIECE.findall(random.choice(originals))
    for _ in range(random.choice([1, 1, 2, 3, 6])):
        donor = PIECE.findall(random.choice(originals))
        start, at = random.randrange(len(donor)), random.randint(0, len(pieces))
        new = random.choice(
            [[], [random.choice(STRANGERS)], donor[start : start + 1], donor[start : start + 8]]
        )
        pieces[at : at + random.choice([0, 1, 1, 3, 1000])] = new
    return b"".join(pieces)


@pytest.mark.parametrize("kind", READERS)
def test_damaged_input(kind, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    originals, failures = samples(kind), 0
    Path("reader").write_text(READERS[kind], "utf-8")
    for seed in seeds(250):
        data = damaged(Random(seed), originals)
        Path("input").write_bytes(data)
        shell = Shell()
        shell.run("set max-states 3000\nset max-beam 4\nset max-effort 1\nregex a;")
        shell.session.restricted, shell.session.out = True, ShortOutput()
        before = snapshot(shell)
        try:
            shell.run("source reader")
        except (Quit, Enough):
            pass
        except OtshellError as error:
            failures += 1
            assert "error: " in str(error)
            assert snapshot(shell) == before, data
        except Exception as error:
            error.add_note(f"seed {seed}: {data!r}")
            raise
    assert failures
