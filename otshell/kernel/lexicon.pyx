"""Compile word lists and linked lexicons, in time linear in their entries.

An entry is a string of labels between two *links*, which are labels above every pair of classes:
the lexicon that it is in, and the one that continues it. All entries go into one minimal acyclic
automaton, and `follow_links` then turns each final link into a jump.
"""

cimport cython
from cpython.unicode cimport PyUnicode_FindChar
from libcpp.vector cimport vector

from .automaton cimport EDGE, EPSILON, Automaton, label_of, make_label, target_of
from .budget cimport spend
from .scan cimport Entry, ends_heading, scan_entry
from .strings cimport accept_strings
from .tables cimport u8, u32
from .trie cimport Trie, as_text, code_points, is_combining

cdef u32 LINK = 0xF0000000u
FIRST_LINK = LINK

cdef enum:
    NEWLINE = 10
    ESCAPE = 37  # %
    ZERO = 48
    COLON = 58
    SIMPLE = 0x800


cdef inline bint has(Trie trie, const vector[u32]& points, u32* number) noexcept:
    return trie.longest(points.data(), points.size(), number) == points.size()


@cython.final
cdef class Entries:
    # Symbols are numbered as they are met, from EDGE + 1. Only `declared` ones are looked for.
    cdef readonly list symbols, glued
    cdef Trie declared, met
    cdef Py_ssize_t symbol_limit
    cdef object overflow
    cdef bint glue_marks, align
    cdef vector[u32] labels, points, name, plain, upper, lower
    cdef vector[u8] escaped
    # The number of each small code point that has been met, and begins no declared symbol.
    cdef vector[u32] simple

    def __cinit__(self, Py_ssize_t symbol_limit, overflow, bint glue_marks, bint align):
        """`overflow()` makes the error for too many symbols.

        With `glue_marks`, a symbol takes the combining marks after it, and is listed in `glued`.
        """
        self.overflow = overflow
        self.symbols, self.glued = [], []
        self.declared, self.met = Trie(), Trie()
        self.simple.resize(SIMPLE)
        self.symbol_limit, self.glue_marks, self.align = symbol_limit, glue_marks, align

    def declare(self, str symbol not None):
        code_points(symbol, 0, len(symbol), self.points)
        self.declared.slot(self.points.data(), self.points.size())[0] = 1
        self.simple.assign(SIMPLE, 0)

    cdef u32 number(self, const u32* points, size_t length, bint is_glued) except 0:
        cdef u32 number = 0
        if self.met.longest(points, length, &number) == length:
            return number
        if len(self.symbols) >= self.symbol_limit:
            raise self.overflow()
        self.symbols.append(as_text(points, length))
        if is_glued:
            self.glued.append(self.symbols[-1])
        number = EDGE + len(self.symbols)
        self.met.slot(points, length)[0] = number
        return number

    cdef inline bint is_simple(self, vector[u32]& text, size_t at) noexcept:
        return text[at] < SIMPLE and self.simple[text[at]] and not (
            at + 1 < text.size() and is_combining(text[at + 1]))

    cdef int split(self, vector[u32]& text, bint has_zeros, vector[u32]& symbols) except -1:
        cdef size_t at = 0, end, unglued
        cdef u32 unused
        symbols.clear()
        while at < text.size():
            if self.is_simple(text, at):
                symbols.push_back(self.simple[text[at]])
                at += 1
                continue
            end = at + self.declared.longest(&text[at], text.size() - at, &unused)
            end = unglued = end + (end == at)
            if has_zeros and end == at + 1 and text[at] == ZERO and not self.escaped[at]:
                symbols.push_back(EPSILON)
            else:
                while self.glue_marks and end < text.size() and is_combining(text[end]):
                    end += 1
                symbols.push_back(self.number(&text[at], end - at, end > unglued))
                if end == at + 1 and ZERO != text[at] < SIMPLE and not self.declared.first[text[at]]:
                    self.simple[text[at]] = symbols.back()
            at = end
        return spend(text.size())

    def add_lines(self, str text not None):
        """Each line that is not empty is a word, with no links."""
        cdef Py_ssize_t begin = 0, end
        cdef u32 symbol
        self.labels.reserve(len(text) + 1)
        while begin < len(text):
            end = PyUnicode_FindChar(text, NEWLINE, begin, len(text), 1)
            end = len(text) if end < 0 else end
            if end > begin:
                code_points(text, begin, end, self.points)
                self.split(self.points, False, self.upper)
                for symbol in self.upper:
                    self.labels.push_back(make_label(symbol, symbol))
                self.labels.push_back(0)
            begin = end + 1

    def add_entries(self, u32 lexicon, str text not None, size_t position, headings, link_at):
        """Add entries up to one of the `headings`, or to what is no entry, and return that place.

        `link_at(begin, end)` gives the number of the lexicon whose name is there in the text.
        """
        cdef Trie stops = Trie(), links = Trie()
        cdef Entry entry
        cdef u32 link = 0
        cdef size_t first_end
        for heading in headings:
            code_points(heading, 0, len(heading), self.points)
            stops.slot(self.points.data(), self.points.size())[0] = 1
        while scan_entry(text, position, &entry):
            code_points(text, entry.link, entry.link_end, self.name)
            code_points(text, entry.begin, entry.form_end, self.points)
            first_end = entry.link_end if self.points.empty() else entry.form_end
            if has(stops, self.name if self.points.empty() else self.points, &link):
                if ends_heading(text, first_end):
                    break
            if not has(links, self.name, &link):
                link = 1 + link_at(entry.link, entry.link_end)
                links.slot(self.name.data(), self.name.size())[0] = link
            self.add_entry(lexicon, link - 1)
            position = entry.end
        return position

    cdef int add_entry(self, u32 lexicon, u32 continuation) except -1:
        # The form in `points` is upper:lower, or one side for both. % escapes, and 0 is empty.
        cdef size_t at = 0
        cdef bint paired = False, is_escape
        self.plain.clear()
        self.escaped.clear()
        while at < self.points.size():
            if self.points[at] == COLON and not paired:
                paired = True
                self.split(self.plain, True, self.upper)
                self.plain.clear()
                self.escaped.clear()
            else:
                is_escape = self.points[at] == ESCAPE and at + 1 < self.points.size()
                self.escaped.push_back(is_escape)
                at += is_escape
                self.plain.push_back(self.points[at])
            at += 1
        self.split(self.plain, True, self.lower)
        self.labels.push_back(LINK + lexicon)
        if paired and self.align:
            self.pair_alike()
        else:
            self.pair_in_step(self.upper if paired else self.lower, self.lower)
        self.labels.push_back(LINK + continuation)
        self.labels.push_back(0)
        return spend(1)

    cdef int add_pair(self, u32 upper, u32 lower) except -1:
        if upper or lower:
            self.labels.push_back(make_label(upper, lower))
        return 0

    cdef int pair_in_step(self, const vector[u32]& upper, const vector[u32]& lower) except -1:
        cdef size_t at
        for at in range(max(upper.size(), lower.size())):
            self.add_pair(upper[at] if at < upper.size() else 0, lower[at] if at < lower.size() else 0)
        return 0

    cdef int pair_alike(self) except -1:
        # Along a longest common subsequence; all else is paired with epsilon.
        cdef size_t rows = self.upper.size() + 1, width = self.lower.size() + 1, i, j
        cdef vector[u32] common, backwards
        common.resize(rows * width)
        for i in range(1, rows):
            for j in range(1, width):
                if self.upper[i - 1] == self.lower[j - 1]:
                    common[i * width + j] = common[(i - 1) * width + j - 1] + 1
                else:
                    common[i * width + j] = max(common[(i - 1) * width + j], common[i * width + j - 1])
            spend(width)
        i, j = rows - 1, width - 1
        while i or j:
            if i and j and self.upper[i - 1] == self.lower[j - 1]:
                i, j = i - 1, j - 1
                backwards.push_back(make_label(self.upper[i], self.lower[j]))
            elif i and common[i * width + j] == common[(i - 1) * width + j]:
                i -= 1
                backwards.push_back(make_label(self.upper[i], EPSILON))
            else:
                j -= 1
                backwards.push_back(make_label(EPSILON, self.lower[j]))
        while not backwards.empty():
            if backwards.back():
                self.labels.push_back(backwards.back())
            backwards.pop_back()
        return 0

    def automaton(self):
        """This takes the entries, so it can be called once."""
        cdef vector[u32] labels
        labels.swap(self.labels)
        return accept_strings(labels)


def follow_links(Automaton entries not None, u32 root, vector[u8] ends_word):
    """The words that begin in the lexicon `root`. `ends_word` says of each link whether it may."""
    cdef Automaton result = Automaton()
    cdef vector[vector[u32]] starts
    cdef u32 state, at, label, start
    cdef bint final
    starts.resize(ends_word.size())
    for at in range(entries.first[1]):
        starts.at(label_of(entries.arcs[at]) - LINK).push_back(target_of(entries.arcs[at]))
    for start in starts.at(root):
        result.add_arc(0, start)
    result.end_state(False)
    for state in range(1, entries.final.size()):
        final = False
        for at in range(entries.first[state], entries.first[state + 1]):
            label = label_of(entries.arcs[at])
            if label < LINK:
                result.arcs.push_back(entries.arcs[at])
                continue
            final |= ends_word.at(label - LINK)
            for start in starts[label - LINK]:
                result.add_arc(0, start)
        result.end_state(final)
    return result
