"""Lexicons in lexc (Beesley and Karttunen 2003), as foma reads them."""

import re
from functools import cached_property

from otshell.errors import OtshellError, Source, Span
from otshell.errors.suggestions import did_you_mean
from otshell.fst.building.lexicon import Lexicon
from otshell.fst.net import Fst

from .compiler import Compiler

_GAP = r"(?:[ \t\n]++|!.*+)*+"
_WORD = r'(?:[^ \t\n;!"<%]++|%(?s:.))++'
_HEADINGS = ("LEXICON", "Lexicon", "Multichar_Symbols", "Definitions")
_HEADING = rf"(?:{'|'.join(_HEADINGS)})(?![^ \t\n!])"
_ENDING = rf'{_GAP}(?:"[^"\n]*+"{_GAP})?;'
_FILLER = re.compile(_GAP)
_REGEX_ENTRY = re.compile(
    rf"""<((?:%(?s:.)|"[^"\n]*+"|\{{[^}}\n]*+\}}|!.*+|[^%;])*?)>{_GAP}({_WORD}){_ENDING}"""
)
_SECTION = re.compile(rf"(?:LEXICON|Lexicon)[ \t\n]+({_WORD})|Multichar_Symbols|Definitions")
_SYMBOL = re.compile(rf"{_GAP}(?!{_HEADING})((?:[^ \t\n!%]++|%(?s:.))++)")
_DEFINITION = re.compile(rf"{_GAP}(?!{_HEADING})([^\s=;]+){_GAP}=")
_END = re.compile(rf"END(?![^ \t\n!])(?![^\n]*;)|(?:LEXICON|Lexicon){_GAP}\Z")
_AFTER_HEADING = re.compile(rf"[ \t]*(?:LEXICON|Lexicon)[ \t]+{_WORD}[ \t]+")
_EXTRA_WORDS = rf"(?:{_WORD}[ \t]++)+?(?={_WORD}[ \t]++{_WORD}{_ENDING})"
_END_OF_WORD = "#"
_MOST_WARNINGS = 20


def compile_lexc(source: Source, compiler: Compiler, align: bool) -> Fst:
    """Its Definitions join the compiler's, as in foma."""
    source = Source(source.name, source.text.replace("\f", " "))
    return compiler.with_premises(_Reader(source, compiler, align).read())


class _Reader:
    def __init__(self, source: Source, compiler: Compiler, align: bool) -> None:
        self.source = source
        self.compiler = compiler
        self.position = 0
        # Each lexicon's number and where it is first named; and those that have a heading.
        self.numbers = {_END_OF_WORD: 0}
        self.first_uses: dict[str, Span] = {}
        self.headings: dict[str, Span] = {}
        self.filled: set[int] = set()
        self.skipped = 0
        self.lexicon = Lexicon(compiler.definitions.glues_marks, align)

    def read(self) -> Fst:
        text = self.source.text
        while self.skip_filler() < len(text) and not self.at_end():
            section = _SECTION.match(text, self.position)
            if not section:
                raise self.fault()
            self.position = section.end()
            if section[1]:
                self.headings.setdefault(section[1], Span(self.source, *section.span(1)))
                self.entries(self.number(*section.span(1)))
            elif section[0] == "Definitions":
                self.definitions()
            else:
                while found := _SYMBOL.match(text, self.position):
                    self.position = found.end()
                    self.lexicon.declare(re.sub(r"%((?s:.))", r"\1", found[1]))
        if not self.headings:
            raise OtshellError(f"there is no LEXICON in {self.source.name}")
        root = "Root" if "Root" in self.headings else next(iter(self.headings))
        self.check_links(root)
        self.headings.pop(_END_OF_WORD, None)
        self.compiler.definitions.glued |= frozenset(self.lexicon.glued)
        return self.lexicon.linked(
            self.numbers[root], [n not in self.headings for n in self.numbers]
        )

    def skip_filler(self) -> int:
        found = _FILLER.match(self.source.text, self.position)
        self.position = found.end() if found else self.position
        return self.position

    def at_end(self) -> bool:
        return bool(_END.match(self.source.text, self.position))

    def number(self, start: int, end: int) -> int:
        name = self.source.text[start:end]
        if name not in self.numbers:
            self.numbers[name] = len(self.numbers)
            self.first_uses[name] = Span(self.source, start, end)
        return self.numbers[name]

    def definitions(self) -> None:
        while found := _DEFINITION.match(self.source.text, self.position):
            net, self.position = self.compiler.compile_text(self.source, found.end(), None)
            self.compiler.define(found[1], net)
            while self.source.text.startswith(";", self.position):
                self.skip_stray_words()

    def entries(self, lexicon: int) -> None:
        text = self.source.text
        while True:
            position = self.lexicon.add_entries(
                lexicon, text, self.position, _HEADINGS, self.number
            )
            if position > self.position:
                self.filled.add(lexicon)
            self.position = position
            if found := _REGEX_ENTRY.match(text, self.skip_filler()):
                net, _ = self.compiler.compile_text(self.source, *found.span(1))
                self.lexicon.add_net(lexicon, net, self.number(*found.span(2)))
                self.position = found.end()
                self.filled.add(lexicon)
            elif not self.skip_stray_words():
                return

    def skip_stray_words(self) -> bool:
        """foma keeps only the last two words before a semicolon, and real lexicons lean on that.

        Words that may be an entry without its semicolon are never skipped.
        """
        text = self.source.text
        if self.position == len(text) or _SECTION.match(text, self.position):
            return False
        line_start, message = text.rfind("\n", 0, self.position) + 1, "as in foma, this is ignored"
        if found := re.compile(";").match(text, self.position):
            message, hint = (
                "this ; ends no entry, and is ignored",
                "foma stops reading the file here",
            )
        elif _AFTER_HEADING.fullmatch(text, line_start, self.position) and (
            found := re.compile(r"[^;!\n]+(?=!|$)", re.MULTILINE).match(text, self.position)
        ):
            hint = "the name of a lexicon is one word"
        elif found := re.compile(r"#[^;\n]*$", re.MULTILINE).match(text, self.position):
            hint = "a comment in lexc begins with !"
        elif found := re.compile(_EXTRA_WORDS).match(text, self.position):
            hint = "an entry is `form Continuation ;`, and a space in a form is written `% `"
            if not self.lexicon_names.isdisjoint(re.findall(_WORD, found[0])[1:]):
                return False
        else:
            return False
        self.skipped += 1
        if self.skipped <= _MOST_WARNINGS:
            span = Span(self.source, found.start(), found.start() + len(found[0].rstrip()))
            more = "; no more such places are shown" * (self.skipped == _MOST_WARNINGS)
            self.compiler.warn(message + more, span, hint)
        self.position = found.end()
        return True

    @cached_property
    def lexicon_names(self) -> set[str]:
        return {_END_OF_WORD, *_SECTION.findall(self.source.text)}

    def fault(self) -> OtshellError:
        """What is wrong with the text here, which is neither an entry nor a heading."""
        text, start = self.source.text, self.position
        line = re.compile(r"(?:%.|[^!\n])*").match(text, start)
        content = (line[0] if line else "").rstrip()
        span = Span(self.source, start, start + len(content))
        first_word = content.split()[0] if content.split() else ""
        if hint := did_you_mean(first_word, ["LEXICON", "Multichar_Symbols", "Definitions"]):
            return OtshellError(f"there is no heading {first_word}", span, hint)
        if not self.headings:
            return OtshellError("expected Multichar_Symbols, Definitions or LEXICON", span)
        if ";" not in content:
            return OtshellError(
                "this entry does not end in ;", Span(self.source, span.end, span.end)
            )
        hint = 'an entry is `form Continuation ;`. In a form, put % before a space or any of ;!"<%'
        return OtshellError("this is not an entry", span, hint)

    def check_links(self, root: str) -> None:
        warn = self.compiler.warn
        if root != "Root":
            warn(f"there is no LEXICON Root, so words begin in {root}", self.headings[root], None)
        for name, span in self.first_uses.items():
            if name not in self.headings:
                hint = did_you_mean(name, self.headings)
                warn(f"there is no LEXICON {name}, so words end here, as in foma", span, hint)
            elif self.numbers[name] not in self.filled and span != self.headings[name]:
                warn(f"LEXICON {name} has no entries, so no word goes this way", span, None)
