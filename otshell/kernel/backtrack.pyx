"""Look words up by plain backtracking, which for ordinary words is far quicker than lookup.pyx.

It gives up on a word that takes too many steps, as one with a loop or much ambiguity does, and on
one whose spelling needs a closer look. The caller then takes the slow way.
Each thread needs a backtracker of its own.
"""

cimport cython
from libcpp.algorithm cimport sort, unique
from libcpp.vector cimport vector

from .automaton cimport (
    OTHER, Automaton, is_change, is_copy, label_of, lower_of, make_label, target_of, upper_of,
)
from .budget cimport spend
from .flags cimport Flag, Setting, obey
from .lookup cimport Lookup
from .tables cimport u8, u32
from .trie cimport Trie, as_text, code_points, is_combining

cdef enum:
    MOST_STEPS = 50000
    # The search recurses on the C stack.
    DEEPEST = 1000
    STEPS_BETWEEN_CHECKS = 1 << 20
    NEWLINE = 10
    LAST_ASCII = 127


cdef struct Token:
    # A symbol that the net does not know has the number 0.
    u32 number, symbol_class, begin, end


cdef struct Output:
    const u32* begin
    const u32* end


cdef bint precedes(Output first, Output second) noexcept nogil:
    while first.begin < first.end and second.begin < second.end and first.begin[0] == second.begin[0]:
        first.begin += 1
        second.begin += 1
    return second.begin < second.end and (first.begin == first.end or first.begin[0] < second.begin[0])


cdef bint is_same(Output earlier, Output later) noexcept nogil:
    return not precedes(earlier, later)


cdef inline int extend(vector[u32]& text, vector[u32]& more) except -1 nogil:
    text.insert(text.end(), more.begin(), more.end())
    return 0


@cython.final
cdef class Backtracker:
    cdef Lookup lookup
    cdef Automaton net
    cdef Trie trie
    cdef vector[vector[u32]] names
    cdef vector[u32] classes, word, output
    cdef vector[Token] tokens
    cdef vector[Setting] settings
    # For each state: whether it has an arc that reads no input.
    cdef vector[u8] has_free_moves
    cdef bint respells
    # How many are left. Below 0, it has given up.
    cdef long steps
    # The outputs so far, end to end.
    cdef vector[u32] found
    cdef vector[size_t] ends
    cdef vector[Output] distinct
    # How `answers` writes them.
    cdef bint repeats_word
    cdef vector[u32] separator, missing, ending

    def __cinit__(self, Lookup lookup not None, names, vector[u32] classes, bint respells):
        """`classes` has the class of each symbol that input may hold, by number, and else 0.

        `respells` says that a letter which the net lacks may be known to it in another spelling.
        """
        self.lookup, self.net, self.classes, self.respells = lookup, lookup.net, classes, respells
        cdef u32 state, begin, end
        self.has_free_moves.resize(lookup.net.final.size())
        for state in range(lookup.net.final.size()):
            begin, end = lookup.net.first[state], lookup.net.first[state + 1]
            if begin < end:
                self.has_free_moves[state] = (
                    upper_of(label_of(lookup.net.arcs[begin])) == 0
                    or upper_of(label_of(lookup.net.arcs[end - 1])) >= lookup.first_flag)
        self.trie = Trie()
        self.settings.resize(lookup.feature_count)
        for number, name in enumerate(names):
            code_points(name, 0, len(name), self.word)
            self.names.push_back(self.word)
            if <size_t>number < classes.size() and classes[number]:
                self.trie.slot(self.word.data(), self.word.size())[0] = number

    def outputs(self, str text not None):
        """The distinct outputs in order, or None if it gives up."""
        cdef Output output
        code_points(text, 0, len(text), self.word)
        finished = self.search()
        spend(MOST_STEPS - self.steps)
        if not finished:
            return None
        return [as_text(output.begin, output.end - output.begin) for output in self.distinct]

    def answers(self, str lines not None, separator, str missing not None, str ending not None):
        """A line for each output of each line, or else for `missing`, and then the ending.

        Each begins with the word and the separator, unless that is None. In the list that is
        returned, such text alternates with the words that it gives up on. Other threads may run.
        """
        cdef vector[u32] given, text
        cdef size_t at = 0
        cdef list pieces = []
        code_points(lines, 0, len(lines), given)
        self.repeats_word = separator is not None
        code_points(separator or "", 0, len(separator or ""), self.separator)
        code_points(missing, 0, len(missing), self.missing)
        code_points(ending, 0, len(ending), self.ending)
        while at < given.size():
            with nogil:
                at = self.answer_some(given, at, text)
            spend(STEPS_BETWEEN_CHECKS)
            if self.steps < 0:
                pieces.append(as_text(text.data(), text.size()))
                pieces.append(as_text(self.word.data(), self.word.size()))
                text.clear()
        return [*pieces, as_text(text.data(), text.size())]

    cdef size_t answer_some(self, vector[u32]& lines, size_t at, vector[u32]& text) except 0 nogil:
        # Returns where it stopped: at the end, after much work, or after a word that it gave up on.
        cdef size_t begin
        cdef long work = 0
        cdef Output output
        while at < lines.size() and work < STEPS_BETWEEN_CHECKS:
            begin = at
            while at < lines.size() and lines[at] != NEWLINE:
                at += 1
            self.word.assign(lines.begin() + begin, lines.begin() + at)
            at += 1
            if not self.search():
                break
            work += MOST_STEPS - self.steps
            if self.distinct.empty():
                self.distinct.push_back(
                    Output(self.missing.data(), self.missing.data() + self.missing.size()))
            for output in self.distinct:
                if self.repeats_word:
                    extend(text, self.word)
                    extend(text, self.separator)
                text.insert(text.end(), output.begin, output.end)
                text.push_back(NEWLINE)
            extend(text, self.ending)
        return at

    cdef int list_distinct(self) except -1 nogil:
        cdef size_t begin = 0, end
        self.distinct.clear()
        for end in self.ends:
            self.distinct.push_back(Output(self.found.data() + begin, self.found.data() + end))
            begin = end
        if self.distinct.size() > 1:
            sort(self.distinct.begin(), self.distinct.end(), &precedes)
            self.distinct.erase(
                unique(self.distinct.begin(), self.distinct.end(), &is_same), self.distinct.end())
        return 0

    cdef bint search(self) except -1 nogil:
        cdef size_t at = 0, length
        cdef size_t count = 0
        cdef u32 number
        cdef Token* token
        self.steps = -1
        self.tokens.resize(self.word.size())
        while at < self.word.size():
            number = 0
            length = self.trie.longest(&self.word[at], self.word.size() - at, &number)
            if is_combining(self.word[at]) or (not length and self.respells and self.word[at] > LAST_ASCII):
                return False
            token = &self.tokens[count]
            token.number, token.symbol_class = number, self.classes[number] if number else OTHER
            token.begin, token.end = at, at + length + (length == 0)
            at, count = token.end, count + 1
        self.tokens.resize(count)
        self.steps = MOST_STEPS
        self.found.clear()
        self.ends.clear()
        self.output.clear()
        self.settings.assign(self.settings.size(), 0)
        self.visit(0, 0, 0)
        if self.steps < 0:
            return False
        self.list_distinct()
        return True

    cdef int visit(self, u32 state, u32 position, u32 depth) except -1 nogil:
        # While the one way on is to copy a symbol, there is nothing to come back to.
        cdef u32 at, end, label, start = position
        while position < self.tokens.size() and not self.has_free_moves[state]:
            label, end = self.tokens[position].symbol_class, self.net.first[state + 1]
            at = self.net.seek(state, make_label(label, 0))
            if at == end or label_of(self.net.arcs[at]) != make_label(label, label) or (
                    at + 1 < end and upper_of(label_of(self.net.arcs[at + 1])) == label):
                break
            state, position = target_of(self.net.arcs[at]), position + 1
        if position > start:
            self.output.insert(self.output.end(), self.word.begin() + self.tokens[start].begin,
                               self.word.begin() + self.tokens[position - 1].end)
        return self.branch(state, position, depth)

    cdef int branch(self, u32 state, u32 position, u32 depth) except -1 nogil:
        cdef u32 at = self.net.first[state], end = self.net.first[state + 1], read
        cdef Flag flag
        cdef Setting old
        self.steps = -1 if depth > DEEPEST else self.steps - 1
        if self.steps < 0:
            return 0
        if position == self.tokens.size() and self.net.final[state]:
            extend(self.found, self.output)
            self.ends.push_back(self.found.size())
        while at < end and upper_of(label_of(self.net.arcs[at])) == 0:
            self.take(at, NULL, position, depth)
            at += 1
        if position < self.tokens.size():
            read = self.tokens[position].symbol_class
            at = self.net.seek(state, make_label(read, 0))
            while at < end and upper_of(label_of(self.net.arcs[at])) == read:
                self.take(at, &self.tokens[position], position + 1, depth)
                at += 1
        while end > at and upper_of(label_of(self.net.arcs[end - 1])) >= self.lookup.first_flag:
            end -= 1
            flag = self.lookup.flags[upper_of(label_of(self.net.arcs[end])) - self.lookup.first_flag]
            if flag.operation == 0:
                self.take(end, NULL, position, depth)
                continue
            old = self.settings[flag.feature]
            if obey(flag, self.settings.data()):
                self.take(end, NULL, position, depth)
            self.settings[flag.feature] = old
        return 0

    cdef inline int take(self, u32 at, Token* token, u32 position, u32 depth) except -1 nogil:
        cdef u32 label = label_of(self.net.arcs[at]), target = target_of(self.net.arcs[at]), number
        cdef size_t length = self.output.size()
        if token and is_copy(label):
            for at in range(token.begin, token.end):
                self.output.push_back(self.word[at])
            self.visit(target, position, depth + 1)
            self.output.resize(length)
            return 0
        for number in self.lookup.members[lower_of(label)]:
            if not (is_change(label) and number == token.number):
                extend(self.output, self.names[number])
                self.visit(target, position, depth + 1)
                self.output.resize(length)
        return 0
