"""foma's binary format, which is also the only one that otshell saves in.

It is gzipped text. Each net has a line of properties, its numbered symbols, and its states as rows
of numbers (kernel/rows.pyx). Nothing in a file is trusted: a loaded net is checked and minimised.
"""

import re
import zlib
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from otshell.errors import OtshellError
from otshell.files.decoding import read_bytes
from otshell.fst import labels
from otshell.fst.alphabet import Alphabet
from otshell.fst.building.arcs import EMPTY, IDENTITY, SPECIAL, UNKNOWN, label_of, names_of
from otshell.fst.net import Fst, Named
from otshell.fst.words.concrete import Concrete
from otshell.kernel.automaton import Automaton
from otshell.kernel.paths import MOST_PATHS
from otshell.kernel.relabel import relabel
from otshell.kernel.rows import read_rows, write_rows

if TYPE_CHECKING:
    from otshell.fst.words.edit_costs import Confusions

_MAGIC = b"##foma-net 1.0##"
_HEAD = re.compile(
    re.escape(_MAGIC) + rb"\n##props##\n(?:-?\d+ ){2}(\d{1,10}) (?:-?\d+ ){8}-?\d+ ?(.*?)\n"
    rb"##sigma##\n(?s:(.*?))^##states##\n",
    re.MULTILINE,
)
_TAIL = re.compile(rb"(?:##cmatrix##([-\d\s]*))?##end##\s*")
_GZIP_WINDOW = 16 + zlib.MAX_WBITS
# Higher levels take several times as long, for files a fifth smaller.
_COMPRESSION = 1
_CYCLIC, _TOO_MANY_PATHS = -1, -2

# The parts of a net, and its name.
_Unchecked = tuple[tuple[Alphabet, Automaton, "Confusions | None"], str]


def load(path: str) -> list[Named]:
    """The nets of the file, from the bottom of the stack to the top."""
    try:
        # The text is freed before any net is minimised, which matters for a large file.
        return [Named(Fst(*parts), name) for parts, name in _read_nets(path)]
    except (ValueError, KeyError, zlib.error):
        raise OtshellError(f"{path} is cut short or damaged") from None


def _read_nets(path: str) -> list[_Unchecked]:
    data = _unzipped(read_bytes(path))
    if not data.startswith(_MAGIC):
        hint = "`save stack` writes such files; for text, use `source` or one of the `read`s"
        raise OtshellError(f"{path} is not a file of saved nets", hint=hint)
    nets, position = [], 0
    while position < len(data):
        net, position = _read_net(data, position)
        nets.append(net)
    return nets


def _unzipped(data: bytes) -> bytes:
    if not data.startswith(b"\x1f\x8b"):
        return data
    members = []
    while data:
        stream = zlib.decompressobj(_GZIP_WINDOW)
        members.append(stream.decompress(data))
        if not stream.eof:
            raise ValueError
        data = stream.unused_data
    return b"".join(members)


def _read_net(data: bytes, position: int) -> tuple[_Unchecked, int]:
    head = _HEAD.match(data, position)
    if not head:
        raise ValueError
    # A symbol may hold a line break, so each runs up to the next line that begins with a number.
    _, *cells = re.split(r"(?:\A|\n)([0-9]{1,5}) ", head[3].decode().removesuffix("\n"))
    symbols = dict(zip(map(int, cells[::2]), cells[1::2], strict=True))
    is_open = 1 in symbols or 2 in symbols
    symbols |= {0: EMPTY, 1: UNKNOWN, 2: IDENTITY}
    rows, position = read_rows(data, head.end(), int(head[1]))
    tail = _TAIL.match(data, position)
    if not tail or not all(symbols.values()):
        raise ValueError
    alphabet = Alphabet.of(symbol for symbol in symbols.values() if symbol not in SPECIAL)
    alphabet = Alphabet(alphabet.class_of, is_open)
    automaton = relabel(rows, lambda x: [label_of(alphabet, symbols[x >> 16], symbols[x & 0xFFFF])])
    confusions = None
    if tail[1]:
        from .cmatrix import of_numbers

        own = {number: symbol for number, symbol in symbols.items() if symbol not in SPECIAL}
        confusions = of_numbers([*map(int, tail[1].split())], own)
    return ((alphabet, automaton, confusions), head[2].decode(errors="replace")), tail.end()


def dump(nets: Iterable[Named]) -> Iterator[bytes]:
    stream = zlib.compressobj(_COMPRESSION, wbits=_GZIP_WINDOW)
    for named in nets:
        yield from map(stream.compress, _write_net(named))
    yield stream.flush()


def _write_net(named: Named) -> list[bytes]:
    net, concrete = named.net, Concrete.of(named.net)
    if any(re.search(r"\n[0-9#]", symbol) for symbol in net.alphabet.class_of):
        raise OtshellError("a symbol with such a line break in it cannot be saved")
    # foma needs the symbols in order.
    numbers = {
        s: n for n, s in enumerate([EMPTY, UNKNOWN, IDENTITY, *sorted(net.alphabet.class_of)])
    }
    pairs = {x: names_of(concrete, x) for x in concrete.automaton.label_counts()}
    used = {symbol for pair in pairs.values() for symbol in pair}
    if net.alphabet.is_open and UNKNOWN not in used:
        used.add(IDENTITY)
    automaton = relabel(
        concrete.automaton, lambda x: [labels.pair(*map(numbers.__getitem__, pairs[x]))]
    )
    rows, row_count, final_count = write_rows(automaton)
    paths = net.path_count
    paths = _CYCLIC if paths is None else _TOO_MANY_PATHS if paths > MOST_PATHS else paths
    properties = [
        *(
            1 if net.is_acceptor else 2,
            automaton.arc_count,
            net.state_count,
            row_count,
            final_count,
        ),
        # Deterministic, pruned, minimal, free of epsilons, free of loops; completeness unknown.
        *(paths, 1, 1, 1, 1, int(paths != _CYCLIC), 2, named.name or "net"),
    ]
    lines = [
        "##props##",
        " ".join(map(str, properties)),
        "##sigma##",
        *[
            f"{n} {symbol}"
            for symbol, n in numbers.items()
            if symbol in used or symbol not in SPECIAL
        ],
        "##states##",
    ]
    ending: list[object] = ["##end##"]
    if net.confusions:
        from .cmatrix import as_numbers

        ending[:0] = ["##cmatrix##", *as_numbers(net.confusions, net.alphabet.class_of)]
    head, tail = ("".join(f"{line}\n" for line in part).encode() for part in (lines, ending))
    return [_MAGIC, b"\n", head, rows, tail]
