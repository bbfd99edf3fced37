"""The `otlookup` command, which stands in for foma's flookup."""

import codecs
import os
import sys
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

from otshell import __version__
from otshell.errors import OtshellError
from otshell.files.decoding import encoding_of
from otshell.formats.nets import binary
from otshell.fst.labels import Side
from otshell.fst.words.lookup import SHOWN_OF_INFINITE, FlagUse, Runner, distinct

from .process import guarded, read_flags

USAGE = """\
usage: otlookup [OPTIONS] FILE

Applies each line of standard input to the nets that `save stack` wrote, upwards. Several nets are
applied in turn, as if composed.

  -i      apply downwards
  -a      try the nets as alternatives, and take the first that has an output
  -x      do not repeat the input
  -s TEXT put TEXT between input and output, not a tab
  -w TEXT put TEXT after each input's outputs, not an empty line
  -S      serve over UDP: a datagram holds a word, and gets its outputs
  -A ADDR serve at this address, not at 127.0.0.1
  -P PORT serve at this port, not at 6062
  -b      answer at once (it always does)
  -v      print the version
  -h      print this help"""

_NO_RESULT = "+?"
_CHUNK_BYTES, _WORTH_SHARING = 1 << 18, 1 << 15


def _outputs(runner: Runner, word: str) -> list[str]:
    if (quick := runner.backtracker.outputs(word)) is not None:
        return quick
    words, finite = runner.read(word)
    if not finite:
        print(f"note: {word} has infinitely many outputs; these are the shortest", file=sys.stderr)
    return [*islice(distinct(map("".join, words)), None if finite else SHOWN_OF_INFINITE)]


def _in_turn(runners: list[Runner], word: str) -> list[str]:
    words = [word]
    for runner in runners:
        words = list(dict.fromkeys(output for each in words for output in _outputs(runner, each)))
    return words


def _first_of(runners: list[Runner], word: str) -> list[str]:
    return next(filter(None, (_outputs(runner, word) for runner in runners)), [])


def _batches() -> Iterator[str]:
    """The whole lines that have arrived. Bytes that are not UTF-8 pass through as they are."""
    data = os.read(0, _CHUNK_BYTES)
    encoding = encoding_of(data)
    errors = "surrogateescape" if encoding == "utf-8" else "replace"
    decoder = codecs.getincrementaldecoder(encoding)(errors)
    pending = [decoder.decode(data).removeprefix("\ufeff")]
    after_return = False
    while data:
        # A line is answered at its CR, so the LF of a CRLF may come later.
        text = pending[-1].removeprefix("\n" * after_return)
        after_return = pending[-1].endswith("\r") or (after_return and not pending[-1])
        pending[-1] = text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text
        if "\n" in pending[-1]:
            lines, _, rest = "".join(pending).rpartition("\n")
            pending = [rest]
            yield f"{lines}\n"
        data = os.read(0, _CHUNK_BYTES)
        pending.append(decoder.decode(data, final=not data))
    if last := "".join(pending):
        yield f"{last}\n"


def _quick_answers(runner: Runner, *layout: Any) -> Iterator[list[str]]:
    """`Backtracker.answers` for each batch. A large one is shared with a second thread."""
    helper = None
    for lines in _batches():
        if len(lines) < _WORTH_SHARING:
            yield runner.backtracker.answers(lines, *layout)
            continue
        if not helper:
            from concurrent.futures import ThreadPoolExecutor

            helper, twin = ThreadPoolExecutor(1), runner.new_backtracker()
        middle = lines.index("\n", len(lines) // 2) + 1
        later = helper.submit(twin.answers, lines[middle:], *layout)
        yield runner.backtracker.answers(lines[:middle], *layout)
        yield later.result()


def run(arguments: list[str]) -> None:
    flags = read_flags(arguments, "abhiqvxS", "swIAP")
    values, files = dict(flags), [value for flag, value in flags if not flag]
    if "h" in values or "v" in values:
        print(USAGE if "h" in values else f"otlookup {__version__}")
        return
    if len(files) != 1:
        raise OtshellError("expected one file of saved nets", hint="-h explains it")
    side = Side.UPPER if "i" in values else Side.LOWER
    runners = [Runner(net, side, FlagUse()) for net, _ in binary.load(files[0])]
    apply = _first_of if "a" in values else _in_turn
    if apply is _in_turn and side is Side.LOWER:
        runners.reverse()
    separator, ending = None if "x" in values else values.get("s", "\t"), values.get("w", "\n")

    def answer(word: str) -> str:
        start = "" if separator is None else word + separator
        return start + f"\n{start}".join(apply(runners, word) or [_NO_RESULT]) + f"\n{ending}"

    if "S" in values:
        from .lookup_server import serve

        serve(values.get("A"), values.get("P"), separator, lambda word: apply(runners, word))
    if len(runners) == 1:
        for pieces in _quick_answers(runners[0], separator, _NO_RESULT, ending):
            pieces[1::2] = map(answer, pieces[1::2])
            _write(pieces)
    else:
        for lines in _batches():
            _write(map(answer, lines.split("\n")[:-1]))


def _write(pieces: Iterable[str]) -> None:
    sys.stdout.buffer.write("".join(pieces).encode(errors="surrogateescape"))
    sys.stdout.buffer.flush()


def main() -> int:
    return guarded(lambda: run(sys.argv[1:]))
