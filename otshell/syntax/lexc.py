"""Read lexicons in lexc (Beesley and Karttunen 2003), as foma reads them."""

import re
from functools import cached_property
from typing import NamedTuple

from otshell.errors import OtshellError, Source, Span
from otshell.errors.suggestions import did_you_mean
from otshell.fst.building.lexicon import Lexicon
from otshell.fst.net import Fst

from .compiler import Compiler

# A gap is any amount of white space and comments.
_GAP = r"(?:[ \t\n]++|!.*+)*+"
_WORD = r'(?:[^ \t\n;!"<%]++|%(?s:.))++'
_HEADINGS = ("LEXICON", "Lexicon", "Multichar_Symbols", "Definitions")
_HEADING = rf"(?:{'|'.join(_HEADINGS)})(?![^ \t\n!])"
# An entry ends in a semicolon, perhaps after a gloss in quotes.
_ENDING = rf'{_GAP}(?:"[^"\n]*+"{_GAP})?;'
_FILLER = re.compile(_GAP)
_REGEX = r"""(?:%(?s:.)|"[^"\n]*+"|\{[^}\n]*+\}|!.*+|[^%;])*?"""
_REGEX_ENTRY = re.compile(rf"<(?P<regex>{_REGEX})>{_GAP}(?P<continuation>{_WORD}){_ENDING}")
_SECTION = re.compile(
    rf"(?:LEXICON|Lexicon)[ \t\n]+(?P<lexicon>{_WORD})|Multichar_Symbols|Definitions"
)
_SYMBOL = re.compile(rf"{_GAP}(?!{_HEADING})(?P<symbol>(?:[^ \t\n!%]++|%(?s:.))++)")
_DEFINITION = re.compile(rf"{_GAP}(?!{_HEADING})(?P<name>[^\s=;]+){_GAP}=")
_END = re.compile(rf"END(?![^ \t\n!])(?![^\n]*;)|(?:LEXICON|Lexicon){_GAP}\Z")
_AFTER_HEADING = re.compile(rf"[ \t]*(?:LEXICON|Lexicon)[ \t]+{_WORD}[ \t]+")
# Few files need these patterns, so they are compiled only when they are used.
_REST_OF_HEADING = r"(?m)[^;!\n]+(?=!|$)"
_HASH_COMMENT = r"(?m)#[^;\n]*$"
_EXTRA_WORDS = rf"(?:{_WORD}[ \t]++)+?(?={_WORD}[ \t]++{_WORD}{_ENDING})"
_LINE_BEFORE_COMMENT = r"(?:%.|[^!\n])*"
_END_OF_WORD = "#"
_MOST_WARNINGS = 20


def compile_lexc(source: Source, compiler: Compiler, align: bool) -> Fst:
    """Return the net of a lexc file. Its Definitions join the compiler's, as in foma."""
    source = Source(source.name, source.text.replace("\f", " "))
    return compiler.with_premises(_Reader(source, compiler, align).read())


class _StrayText(NamedTuple):
    """Stray text is part of no entry. It is skipped, with a warning."""

    match: re.Match[str]
    hint: str
    message: str = "as in foma, this is ignored"


class _Reader:
    """A reader goes once through a lexc file. The kernel reads the plain entries for it."""

    def __init__(self, source: Source, compiler: Compiler, align: bool) -> None:
        self.source = source
        self.text = source.text
        self.compiler = compiler
        self.position = 0
        # These hold, by a lexicon's name, its number, its first mention and its first heading.
        self.numbers = {_END_OF_WORD: 0}
        self.first_uses: dict[str, Span] = {}
        self.headings: dict[str, Span] = {}
        self.lexicons_with_entries: set[int] = set()
        self.stray_count = 0
        self.builder = Lexicon(compiler.definitions.glues_marks, align)

    def read(self) -> Fst:
        self.skip_filler()
        while not self.at_end():
            self.read_section()
            self.skip_filler()
        if not self.headings:
            raise OtshellError(f"there is no LEXICON in {self.source.name}")
        root = "Root" if "Root" in self.headings else next(iter(self.headings))
        self.check_links(root)
        self.compiler.definitions.glued |= frozenset(self.builder.glued)
        ends_word = [name == _END_OF_WORD or name not in self.headings for name in self.numbers]
        return self.builder.linked(self.numbers[root], ends_word)

    def skip_filler(self) -> None:
        if found := _FILLER.match(self.text, self.position):
            self.position = found.end()

    def at_end(self) -> bool:
        return self.position >= len(self.text) or bool(_END.match(self.text, self.position))

    def match_here(self, pattern: str) -> re.Match[str] | None:
        return re.compile(pattern).match(self.text, self.position)

    def lexicon_number(self, start: int, end: int) -> int:
        """Return the number of the lexicon that is named there. A new name gets the next one."""
        name = self.text[start:end]
        if name not in self.numbers:
            self.numbers[name] = len(self.numbers)
            self.first_uses[name] = Span(self.source, start, end)
        return self.numbers[name]

    def read_section(self) -> None:
        heading = _SECTION.match(self.text, self.position)
        if not heading:
            raise self.syntax_error()
        self.position = heading.end()
        if heading["lexicon"]:
            name = Span(self.source, *heading.span("lexicon"))
            self.headings.setdefault(name.text, name)
            self.read_entries(self.lexicon_number(name.start, name.end))
        elif heading.group() == "Definitions":
            self.read_definitions()
        else:
            self.read_multichar_symbols()

    def read_multichar_symbols(self) -> None:
        while found := _SYMBOL.match(self.text, self.position):
            self.position = found.end()
            unescaped = re.sub(r"%((?s:.))", r"\1", found["symbol"])
            self.builder.declare(unescaped)

    def read_definitions(self) -> None:
        while found := _DEFINITION.match(self.text, self.position):
            net, self.position = self.compiler.compile_text(self.source, found.end(), None)
            self.compiler.define(found["name"], net)
            while self.text.startswith(";", self.position):
                self.skip_stray_text()

    def read_entries(self, lexicon: int) -> None:
        while True:
            self.read_plain_entries(lexicon)
            self.skip_filler()
            if entry := _REGEX_ENTRY.match(self.text, self.position):
                self.add_regex_entry(lexicon, entry)
            elif not self.skip_stray_text():
                return

    def read_plain_entries(self, lexicon: int) -> None:
        start = self.position
        self.position = self.builder.add_entries(
            lexicon, self.text, start, _HEADINGS, self.lexicon_number
        )
        if self.position > start:
            self.lexicons_with_entries.add(lexicon)

    def add_regex_entry(self, lexicon: int, entry: re.Match[str]) -> None:
        net, _ = self.compiler.compile_text(self.source, *entry.span("regex"))
        continuation = self.lexicon_number(*entry.span("continuation"))
        self.builder.add_net(lexicon, net, continuation)
        self.lexicons_with_entries.add(lexicon)
        self.position = entry.end()

    def skip_stray_text(self) -> bool:
        """Skip any stray text here, with a warning, and say whether there was some."""
        stray = self.find_stray_text()
        if stray is None:
            return False
        self.stray_count += 1
        if self.stray_count <= _MOST_WARNINGS:
            message = stray.message
            if self.stray_count == _MOST_WARNINGS:
                message += "; no more such places are shown"
            end = self.position + len(stray.match.group().rstrip())
            self.compiler.warn(message, Span(self.source, self.position, end), stray.hint)
        self.position = stray.match.end()
        return True

    def find_stray_text(self) -> _StrayText | None:
        """Return the text here that is to be ignored, if there is any.

        foma keeps only the last two words before a semicolon, and real lexicons lean on that.
        Words that may be an entry without its semicolon are never ignored.
        """
        if self.position == len(self.text) or _SECTION.match(self.text, self.position):
            return None
        if found := self.match_here(";"):
            message = "this ; ends no entry, and is ignored"
            return _StrayText(found, "foma stops reading the file here", message)
        line_start = self.text.rfind("\n", 0, self.position) + 1
        follows_heading = _AFTER_HEADING.fullmatch(self.text, line_start, self.position)
        if follows_heading and (found := self.match_here(_REST_OF_HEADING)):
            return _StrayText(found, "the name of a lexicon is one word")
        if found := self.match_here(_HASH_COMMENT):
            return _StrayText(found, "a comment in lexc begins with !")
        if found := self.match_here(_EXTRA_WORDS):
            possible_continuations = re.findall(_WORD, found.group())[1:]
            if self.lexicon_names.isdisjoint(possible_continuations):
                hint = "an entry is `form Continuation ;`, and a space in a form is written `% `"
                return _StrayText(found, hint)
        return None

    @cached_property
    def lexicon_names(self) -> set[str]:
        """Return the name of every lexicon in the file, whether or not it has been read yet."""
        return {_END_OF_WORD, *_SECTION.findall(self.text)}

    def syntax_error(self) -> OtshellError:
        """Return what is wrong with the text here, which is neither an entry nor a heading."""
        line = self.match_here(_LINE_BEFORE_COMMENT)
        content = line.group().rstrip() if line else ""
        span = Span(self.source, self.position, self.position + len(content))
        first_word = content.split()[0] if content else ""
        if hint := did_you_mean(first_word, ["LEXICON", "Multichar_Symbols", "Definitions"]):
            return OtshellError(f"there is no heading {first_word}", span, hint)
        if not self.headings:
            return OtshellError("expected Multichar_Symbols, Definitions or LEXICON", span)
        if ";" not in content:
            return OtshellError("this entry does not end in ;", span._replace(start=span.end))
        hint = 'an entry is `form Continuation ;`. In a form, put % before a space or any of ;!"<%'
        return OtshellError("this is not an entry", span, hint)

    def check_links(self, root: str) -> None:
        """Warn of a missing Root, and of continuations that are missing or empty."""
        warn = self.compiler.warn
        if root != "Root":
            warn(f"there is no LEXICON Root, so words begin in {root}", self.headings[root], None)
        for name, span in self.first_uses.items():
            is_empty = self.numbers[name] not in self.lexicons_with_entries
            if name not in self.headings:
                hint = did_you_mean(name, self.headings)
                warn(f"there is no LEXICON {name}, so words end here, as in foma", span, hint)
            elif is_empty and span != self.headings[name]:
                warn(f"LEXICON {name} has no entries, so no word goes this way", span, None)
