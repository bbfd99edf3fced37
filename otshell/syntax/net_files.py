"""Nets that an expression reads from a file, as in @txt"words.txt"."""

from otshell.errors import OtshellError, Span, Warn
from otshell.files.decoding import read_source
from otshell.files.finding import find_file
from otshell.formats.nets import binary
from otshell.formats.nets.spaced_text import read_spaced_text
from otshell.fst.building.lexicon import Lexicon
from otshell.fst.net import Fst

from .definitions import Definitions


def net_in_file(kind: str, name: Span, definitions: Definitions, warn: Warn) -> Fst:
    if kind not in ("", "bin", "txt", "stxt"):
        raise OtshellError(f"there is no @{kind}", hint='the forms are @"f", @txt, @stxt and @re')
    path = find_file(name)
    if kind == "txt":
        return read_word_list(path, definitions, warn)
    if kind == "stxt":
        return read_spaced_text(read_source(path))
    return binary.load(path)[0].net


def read_word_list(path: str, definitions: Definitions, warn: Warn) -> Fst:
    source, lexicon = read_source(path), Lexicon(definitions.glues_marks)
    for blank in " \t":
        if blank in source.text and (at := source.text.find(f"{blank}\n")) >= 0:
            warn("as in foma, this blank is part of a word", Span(source, at, at + 1), None)
    net = lexicon.of_lines(source.text)
    definitions.glued |= frozenset(lexicon.glued)
    return net
