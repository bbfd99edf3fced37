"""Nets that an expression reads from a file, as in @txt"words.txt"."""

import os
from typing import TYPE_CHECKING

from otshell.errors import OtshellError, Span, Warn
from otshell.formats import binary
from otshell.formats.paths import find_file
from otshell.formats.spaced_text import read_spaced_text
from otshell.formats.text import read_source
from otshell.fst.lexicon import Lexicon
from otshell.fst.net import Fst

from .definitions import Definitions

if TYPE_CHECKING:
    from .compiler import Compiler


def net_in_file(compiler: "Compiler", kind: str, name: Span) -> Fst:
    if kind not in ("", "bin", "txt", "stxt", "re"):
        raise OtshellError(f"there is no @{kind}", hint='the forms are @"f", @txt, @stxt and @re')
    path = find_file(name)
    if kind == "txt":
        return read_word_list(path, compiler.definitions, compiler.warn)
    if kind == "stxt":
        return read_spaced_text(read_source(path))
    if kind != "re":
        return binary.load(path)[0].net
    if os.path.realpath(path) in compiler.files:
        raise OtshellError(f"{path} reads itself, and would never end")
    source = read_source(path)
    compiler.files.append(os.path.realpath(path))
    try:
        return compiler.compile_text(source, 0, len(source.text))[0]
    finally:
        compiler.files.pop()


def read_word_list(path: str, definitions: Definitions, warn: Warn) -> Fst:
    source, lexicon = read_source(path), Lexicon(definitions.glues_marks)
    for blank in " \t":
        if (at := source.text.find(f"{blank}\n")) >= 0:
            warn("as in foma, this blank is part of a word", Span(source, at, at + 1), None)
    net = lexicon.of_lines(source.text)
    definitions.glued |= frozenset(lexicon.glued)
    return net
