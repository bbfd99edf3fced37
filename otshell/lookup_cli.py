"""The `otlookup` command, which stands in for foma's flookup."""

import codecs
import os
import sys
from collections.abc import Callable, Iterator
from itertools import islice

from otshell import __version__
from otshell.errors import OtshellError
from otshell.formats import binary
from otshell.formats.text import encoding_of
from otshell.fst.labels import Side
from otshell.fst.lookup import SHOWN_OF_INFINITE, FlagUse, Runner
from otshell.process import guarded, read_flags

USAGE = """\
usage: otlookup [OPTIONS] FILE

Applies each line of standard input to the nets that `save stack` wrote, upwards. Several nets are
applied in turn, as if composed.

  -i      apply downwards
  -a      try the nets as alternatives, and take the first that has an output
  -x      do not repeat the input
  -s TEXT put TEXT between input and output, not a tab
  -w TEXT put TEXT after each input's outputs, not an empty line
  -b      answer at once (it always does)
  -v      print the version
  -h      print this help"""

_NO_RESULT = "+?"
_CHUNK_BYTES = 1 << 16

Apply = Callable[[str], list[str]]


def _applier(runner: Runner) -> Apply:
    quick = runner.backtracker.outputs

    def apply(word: str) -> list[str]:
        outputs = quick(word)
        if outputs is None:
            words, finite = runner.read(word)
            if not finite:
                note = f"{word} has infinitely many outputs; these are the shortest"
                print(f"note: {note}", file=sys.stderr)
            outputs = [
                *dict.fromkeys(map("".join, islice(words, None if finite else SHOWN_OF_INFINITE)))
            ]
        return outputs

    return apply


def _in_turn(appliers: list[Apply]) -> Apply:
    def apply(word: str) -> list[str]:
        words = [word]
        for applier in appliers:
            words = list(dict.fromkeys(output for each in words for output in applier(each)))
        return words

    return apply if len(appliers) > 1 else appliers[0]


def _first_of(appliers: list[Apply]) -> Apply:
    return lambda word: next(filter(None, (applier(word) for applier in appliers)), [])


def _batches() -> Iterator[list[str]]:
    """The whole lines that have arrived. Bytes that are not UTF-8 pass through as they are."""
    data = os.read(0, _CHUNK_BYTES)
    encoding = encoding_of(data)
    errors = "surrogateescape" if encoding == "utf-8" else "replace"
    decoder = codecs.getincrementaldecoder(encoding)(errors)
    pending = [decoder.decode(data).removeprefix("\ufeff")]
    while data:
        if "\n" in pending[-1]:
            *lines, rest = "".join(pending).replace("\r\n", "\n").split("\n")
            pending = [rest]
            yield lines
        data = os.read(0, _CHUNK_BYTES)
        pending.append(decoder.decode(data, final=not data))
    if last := "".join(pending):
        yield [last.removesuffix("\r")]


def run(arguments: list[str]) -> None:
    flags = read_flags(arguments, "abhiqvxS", "swIAP")
    values, files = dict(flags), [value for flag, value in flags if not flag]
    if "h" in values or "v" in values:
        print(USAGE if "h" in values else f"otlookup {__version__}")
        return
    if values.keys() & set("SAP"):
        raise OtshellError("flookup's server mode is not supported")
    if len(files) != 1:
        raise OtshellError("expected one file of saved nets", hint="-h explains it")
    side = Side.UPPER if "i" in values else Side.LOWER
    appliers = [_applier(Runner(net, side, FlagUse())) for net, _ in binary.load(files[0])]
    if "a" in values:
        apply = _first_of(appliers)
    else:
        apply = _in_turn(appliers if side is Side.UPPER else appliers[::-1])

    separator, ending, echoes = values.get("s", "\t"), values.get("w", "\n"), "x" not in values
    for words in _batches():
        parts = []
        for word in words:
            for output in apply(word) or [_NO_RESULT]:
                parts.append(f"{word}{separator}{output}\n" if echoes else f"{output}\n")
            parts.append(ending)
        sys.stdout.buffer.write("".join(parts).encode(errors="surrogateescape"))
        sys.stdout.buffer.flush()


def main() -> int:
    return guarded(lambda: run(sys.argv[1:]))
