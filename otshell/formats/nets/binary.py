"""Read and write foma's binary format, which is also the only one that otshell saves in.

A file is gzipped text. Each net has a line of properties, its numbered symbols, and its states as
rows of numbers (kernel/rows.pyx). Nothing in a file is trusted: a loaded net is checked and
minimised.
"""

import re
import zlib
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, NamedTuple

from otshell.errors import OtshellError
from otshell.files.decoding import read_bytes
from otshell.fst import labels
from otshell.fst.alphabet import Alphabet
from otshell.fst.building.arcs import EMPTY, IDENTITY, SPECIAL, UNKNOWN, label_of, names_of
from otshell.fst.net import Fst, NamedNet
from otshell.fst.words.concrete import Concrete
from otshell.kernel.automaton import Automaton
from otshell.kernel.paths import MOST_PATHS
from otshell.kernel.relabel import relabel
from otshell.kernel.rows import read_rows, write_rows

if TYPE_CHECKING:
    from otshell.fst.words.edit_costs import EditCosts

_MAGIC = b"##foma-net 1.0##"
_HEAD = re.compile(
    re.escape(_MAGIC) + rb"\n##props##\n"
    rb"(?:-?\d+ ){2}(?P<state_count>\d{1,10}) (?:-?\d+ ){8}-?\d+ ?(?P<name>.*?)\n"
    rb"##sigma##\n(?s:(?P<symbols>.*?))^##states##\n",
    re.MULTILINE,
)
_TAIL = re.compile(rb"(?:##cmatrix##(?P<costs>[-\d\s]*))?##end##\s*")
_GZIP_MAGIC = b"\x1f\x8b"
_GZIP_WINDOW = 16 + zlib.MAX_WBITS
# Higher levels take several times as long, for files a fifth smaller.
_COMPRESSION = 1
_RESERVED_NUMBERS = {EMPTY: 0, UNKNOWN: 1, IDENTITY: 2}
# These stand in the place of a number of paths.
_CYCLIC = -1
_TOO_MANY_PATHS = -2
# A property of a net has one of these values.
_NO, _YES, _NOT_KNOWN = 0, 1, 2


class _UncheckedNet(NamedTuple):
    name: str
    alphabet: Alphabet
    automaton: Automaton
    confusions: "EditCosts | None"


def load(path: str) -> list[NamedNet]:
    """Return the nets of the file, from the bottom of the stack to the top."""
    try:
        # The text is freed before any net is minimised, which matters for a large file.
        nets = _read_nets(path)
        return [
            NamedNet(Fst(net.alphabet, net.automaton, net.confusions), net.name) for net in nets
        ]
    except (ValueError, KeyError, zlib.error):
        raise OtshellError(f"{path} is cut short or damaged") from None


def _read_nets(path: str) -> list[_UncheckedNet]:
    data = _unzipped(read_bytes(path))
    if not data.startswith(_MAGIC):
        hint = "`save stack` writes such files; for text, use `source` or one of the `read`s"
        raise OtshellError(f"{path} is not a file of saved nets", hint=hint)
    nets = []
    position = 0
    while position < len(data):
        net, position = _read_net(data, position)
        nets.append(net)
    return nets


def _unzipped(data: bytes) -> bytes:
    if not data.startswith(_GZIP_MAGIC):
        return data
    members = []
    while data:
        stream = zlib.decompressobj(_GZIP_WINDOW)
        members.append(stream.decompress(data))
        if not stream.eof:
            raise ValueError
        data = stream.unused_data
    return b"".join(members)


def _read_net(data: bytes, position: int) -> tuple[_UncheckedNet, int]:
    """Return the net that begins at this position, and the position after it."""
    head = _HEAD.match(data, position)
    if not head:
        raise ValueError
    symbols = _read_symbols(head["symbols"].decode())
    is_open = _RESERVED_NUMBERS[UNKNOWN] in symbols or _RESERVED_NUMBERS[IDENTITY] in symbols
    symbols |= {number: symbol for symbol, number in _RESERVED_NUMBERS.items()}
    rows, position = read_rows(data, head.end(), int(head["state_count"]))
    tail = _TAIL.match(data, position)
    if not tail or not all(symbols.values()):
        raise ValueError
    own_symbols = {number: symbol for number, symbol in symbols.items() if symbol not in SPECIAL}
    alphabet = Alphabet(Alphabet.of(own_symbols.values()).class_of, is_open)

    def own_label(saved_label: int) -> list[int]:
        upper, lower = saved_label >> 16, saved_label & 0xFFFF
        return [label_of(alphabet, symbols[upper], symbols[lower])]

    automaton = relabel(rows, own_label)
    confusions = None
    if tail["costs"]:
        from .cmatrix import of_numbers

        confusions = of_numbers(list(map(int, tail["costs"].split())), own_symbols)
    name = head["name"].decode(errors="replace")
    return _UncheckedNet(name, alphabet, automaton, confusions), tail.end()


def _read_symbols(text: str) -> dict[int, str]:
    """Return the symbols by their numbers."""
    # A symbol may hold a line break, so each runs up to the next line that begins with a number.
    _, *cells = re.split(r"(?:\A|\n)([0-9]{1,5}) ", text.removesuffix("\n"))
    numbers, symbols = cells[::2], cells[1::2]
    return dict(zip(map(int, numbers), symbols, strict=True))


def dump(nets: Iterable[NamedNet]) -> Iterator[bytes]:
    """Yield the bytes of a file that holds the nets, a piece at a time."""
    stream = zlib.compressobj(_COMPRESSION, wbits=_GZIP_WINDOW)
    for named in nets:
        yield from map(stream.compress, _write_net(named))
    yield stream.flush()


def _write_net(named: NamedNet) -> list[bytes]:
    net = named.net
    concrete = Concrete.of(net)
    if any(re.search(r"\n[0-9#]", symbol) for symbol in net.alphabet.class_of):
        raise OtshellError("a symbol with such a line break in it cannot be saved")
    # foma needs the symbols in order.
    symbols = [*_RESERVED_NUMBERS, *sorted(net.alphabet.class_of)]
    numbers = {symbol: number for number, symbol in enumerate(symbols)}
    pairs = {label: names_of(concrete, label) for label in concrete.automaton.label_counts()}

    def saved_label(label: int) -> list[int]:
        upper, lower = pairs[label]
        return [labels.pair(numbers[upper], numbers[lower])]

    automaton = relabel(concrete.automaton, saved_label)
    rows, row_count, final_count = write_rows(automaton)
    head = [
        "##props##",
        _properties_line(named, automaton.arc_count, row_count, final_count),
        "##sigma##",
        *_symbol_lines(numbers, pairs.values(), net.alphabet.is_open),
        "##states##",
    ]
    tail = [*_confusion_lines(net), "##end##"]
    return [_MAGIC, b"\n", _encoded(head), rows, _encoded(tail)]


def _properties_line(named: NamedNet, arc_count: int, row_count: int, final_count: int) -> str:
    net = named.net
    paths = net.path_count
    if paths is None:
        paths = _CYCLIC
    elif paths > MOST_PATHS:
        paths = _TOO_MANY_PATHS
    properties = {
        "arity": 1 if net.is_acceptor else 2,
        "arcs": arc_count,
        "states": net.state_count,
        "rows": row_count,
        "final states": final_count,
        "paths": paths,
        "deterministic": _YES,
        "pruned": _YES,
        "minimal": _YES,
        "free of epsilons": _YES,
        "free of loops": _NO if paths == _CYCLIC else _YES,
        "complete": _NOT_KNOWN,
        "name": named.name or "net",
    }
    return " ".join(map(str, properties.values()))


def _symbol_lines(
    numbers: dict[str, int], pairs: Iterable[tuple[str, str]], is_open: bool
) -> list[str]:
    """Return a line for each of the net's own symbols, and for each special one that it needs."""
    needed = {symbol for pair in pairs for symbol in pair}
    if is_open and UNKNOWN not in needed:
        needed.add(IDENTITY)
    return [
        f"{number} {symbol}"
        for symbol, number in numbers.items()
        if symbol in needed or symbol not in SPECIAL
    ]


def _confusion_lines(net: Fst) -> list[str]:
    if net.confusions is None:
        return []
    from .cmatrix import as_numbers

    return ["##cmatrix##", *map(str, as_numbers(net.confusions, net.alphabet.class_of))]


def _encoded(lines: list[str]) -> bytes:
    return "".join(f"{line}\n" for line in lines).encode()
