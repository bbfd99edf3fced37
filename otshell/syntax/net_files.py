"""Read the nets that an expression takes from a file, as in @txt"words.txt"."""

from otshell.errors import OtshellError, Span, Warn
from otshell.files.decoding import read_source
from otshell.files.finding import find_file
from otshell.formats.nets import binary
from otshell.formats.nets.spaced_text import read_spaced_text
from otshell.fst.building.lexicon import Lexicon
from otshell.fst.net import Fst

from .definitions import Definitions


def net_in_file(kind: str, name: Span, definitions: Definitions, warn: Warn) -> Fst:
    """Return the net in the named file. `kind` is what stands between the @ and the name."""
    if kind not in ("", "bin", "txt", "stxt"):
        raise OtshellError(f"there is no @{kind}", hint='the forms are @"f", @txt, @stxt and @re')
    path = find_file(name)
    if kind == "txt":
        return read_word_list(path, definitions, warn)
    if kind == "stxt":
        return read_spaced_text(read_source(path))
    return binary.load(path)[0].net


def read_word_list(path: str, definitions: Definitions, warn: Warn) -> Fst:
    """Return the net that has each line of the file as a word."""
    source = read_source(path)
    for blank in " \t":
        # Most lists have no blanks, and one character is much quicker to look for than two.
        if blank not in source.text:
            continue
        at = source.text.find(f"{blank}\n")
        if at >= 0:
            warn("as in foma, this blank is part of a word", Span(source, at, at + 1), None)
    lexicon = Lexicon(definitions.glues_marks)
    net = lexicon.of_lines(source.text)
    definitions.glued |= frozenset(lexicon.glued)
    return net
