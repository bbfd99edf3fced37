"""This is the `otlookup` program, which stands in for foma's flookup."""

import codecs
import os
import sys
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import islice

from otshell import __version__
from otshell.errors import OtshellError
from otshell.files.decoding import encoding_of
from otshell.formats.nets import binary
from otshell.fst.labels import Side
from otshell.fst.words.lookup import SHOWN_OF_INFINITE, FlagUse, Runner, distinct

from .process import NO_FLAG, exit_status_of, read_flags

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
_CHUNK_BYTES = 1 << 18
# A batch of so many characters is worth sharing with a second thread.
_WORTH_SHARING = 1 << 15


def _outputs(runner: Runner, word: str) -> list[str]:
    if (quick := runner.backtracker.outputs(word)) is not None:
        return quick
    words, finite = runner.read(word)
    if not finite:
        print(f"note: {word} has infinitely many outputs; these are the shortest", file=sys.stderr)
    limit = None if finite else SHOWN_OF_INFINITE
    return list(islice(distinct(map("".join, words)), limit))


def _in_turn(runners: list[Runner], word: str) -> list[str]:
    """Return the distinct outputs of the last net, each net reading those of the one before."""
    words = [word]
    for runner in runners:
        words = list(dict.fromkeys(output for each in words for output in _outputs(runner, each)))
    return words


def _first_of(runners: list[Runner], word: str) -> list[str]:
    """Return the outputs of the first net that has any."""
    for runner in runners:
        if outputs := _outputs(runner, word):
            return outputs
    return []


def _decoded_chunks() -> Iterator[str]:
    """Yield standard input as it arrives. Bytes that are not UTF-8 pass through as they are."""
    data = os.read(0, _CHUNK_BYTES)
    encoding = encoding_of(data)
    errors = "surrogateescape" if encoding == "utf-8" else "replace"
    decoder = codecs.getincrementaldecoder(encoding)(errors)
    yield decoder.decode(data).removeprefix("\ufeff")
    while data:
        data = os.read(0, _CHUNK_BYTES)
        yield decoder.decode(data, final=not data)


def _batches() -> Iterator[str]:
    """Yield the whole lines that have arrived, each ending in a line feed."""
    pending: list[str] = []
    after_return = False
    for chunk in _decoded_chunks():
        if not chunk:
            continue
        # A line is answered at its CR, so the LF of a CRLF may come later.
        text = chunk.removeprefix("\n") if after_return else chunk
        after_return = chunk.endswith("\r")
        if "\r" in text:
            text = text.replace("\r\n", "\n").replace("\r", "\n")
        pending.append(text)
        if "\n" in text:
            lines, _, rest = "".join(pending).rpartition("\n")
            pending = [rest]
            yield f"{lines}\n"
    if last := "".join(pending):
        yield f"{last}\n"


def _quick_answers(runner: Runner, separator: str | None, ending: str) -> Iterator[list[str]]:
    """Yield `Backtracker.answers` for each batch. A large one is shared with a second thread."""
    layout = separator, _NO_RESULT, ending
    second_thread = None
    for lines in _batches():
        if len(lines) < _WORTH_SHARING:
            yield runner.backtracker.answers(lines, *layout)
            continue
        if not second_thread:
            from concurrent.futures import ThreadPoolExecutor

            second_thread = ThreadPoolExecutor(1)
            second_backtracker = runner.new_backtracker()
        middle = lines.index("\n", len(lines) // 2) + 1
        second_half = second_thread.submit(second_backtracker.answers, lines[middle:], *layout)
        yield runner.backtracker.answers(lines[:middle], *layout)
        yield second_half.result()


def run(arguments: list[str]) -> None:
    flags = read_flags(arguments, plain="abhiqvxS", valued="swIAP")
    values = dict(flags)
    files = [value for flag, value in flags if flag == NO_FLAG]
    if "h" in values or "v" in values:
        print(USAGE if "h" in values else f"otlookup {__version__}")
        return
    if len(files) != 1:
        raise OtshellError("expected one file of saved nets", hint="-h explains it")

    side = Side.UPPER if "i" in values else Side.LOWER
    runners = [Runner(net, side, FlagUse()) for net, _ in binary.load(files[0])]
    are_alternatives = "a" in values
    if side is Side.LOWER and not are_alternatives:
        runners.reverse()
    outputs_of = partial(_first_of if are_alternatives else _in_turn, runners)
    separator = None if "x" in values else values.get("s", "\t")
    if "S" in values:
        from .lookup_server import serve

        serve(values.get("A"), values.get("P"), separator, outputs_of)
    else:
        _answer_standard_input(runners, outputs_of, separator, ending=values.get("w", "\n"))


def _answer_standard_input(
    runners: list[Runner],
    outputs_of: Callable[[str], list[str]],
    separator: str | None,
    ending: str,
) -> None:
    """Print the outputs of each line. With no separator, the input is not repeated."""

    def answer(word: str) -> str:
        start = "" if separator is None else word + separator
        outputs = outputs_of(word) or [_NO_RESULT]
        return start + f"\n{start}".join(outputs) + f"\n{ending}"

    if len(runners) == 1:
        for pieces in _quick_answers(runners[0], separator, ending):
            # Every second piece is a word that the backtracker gave up on.
            pieces[1::2] = map(answer, pieces[1::2])
            _write(pieces)
    else:
        for lines in _batches():
            _write(map(answer, lines.split("\n")[:-1]))


def _write(pieces: Iterable[str]) -> None:
    sys.stdout.buffer.write("".join(pieces).encode(errors="surrogateescape"))
    sys.stdout.buffer.flush()


def main() -> int:
    return exit_status_of(lambda: run(sys.argv[1:]))
