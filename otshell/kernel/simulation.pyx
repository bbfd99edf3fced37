"""The subset construction for a small automaton that has a great many subsets.

A state *simulates* another if it can match each of its moves, and so accepts all that the other
does. Each subset takes in the states that its members simulate, so subsets that differ only in
those are one (van Glabbeek and Ploeger 2008). Sets are rows of bits.
"""

cimport cython
from libcpp.vector cimport vector

from .automaton cimport label_of, target_of
from .budget cimport check_size, spend
from .tables cimport KeyTable, RowTable, lowest_bit, u32

cdef enum:
    MOST_WIDTH = 64
    MOST_WORDS = 1 << 21
    BATCH = 16


cdef bint is_small(Automaton nfa) except -1:
    cdef size_t count = nfa.final.size()
    return count < 32 * MOST_WIDTH and nfa.arcs.size() * (count // 32 + 1) <= MOST_WORDS


cdef inline bint has(const u32* row, u32 state) noexcept:
    return row[state >> 5] >> (state & 31) & 1


cdef inline void put(u32* row, u32 state) noexcept:
    row[state >> 5] |= <u32>1 << (state & 31)


cdef inline void unite(u32* row, const u32* other, size_t width) noexcept:
    cdef size_t at
    for at in range(width):
        row[at] |= other[at]


@cython.final
cdef class Rows:
    """The automaton without its empty moves, and without the states that have no others."""

    cdef Automaton nfa
    cdef size_t width
    cdef KeyTable labels
    # The moves of state s are those from first[s] up to first[s + 1]: a letter, and a row of targets.
    cdef vector[u32] first, letters, targets
    cdef vector[u32] starts, finals, kept
    # For each state, the row of those that it simulates.
    cdef vector[u32] below
    # Where each letter was last put by `expand`.
    cdef vector[u32] places

    def __cinit__(self, Automaton nfa):
        cdef vector[u32] closures
        cdef u32 state, at, label
        self.nfa, self.width = nfa, nfa.final.size() // 32 + 1
        self.finals.resize(self.width)
        self.kept.resize(self.width)
        self.close(closures)
        self.starts.assign(closures.begin(), closures.begin() + self.width)
        for state in range(nfa.final.size()):
            self.first.push_back(self.letters.size())
            label = 0
            for at in range(nfa.first[state], nfa.first[state + 1]):
                if label_of(nfa.arcs[at]) != label:
                    label = label_of(nfa.arcs[at])
                    self.letters.push_back(self.labels.add(label))
                    self.targets.resize(self.targets.size() + self.width)
                if label:
                    unite(self.row(self.letters.size() - 1),
                          &closures[target_of(nfa.arcs[at]) * self.width], self.width)
        self.first.push_back(self.letters.size())
        self.places.resize(self.labels.size())

    cdef inline u32* row(self, size_t move) noexcept:
        return self.targets.data() + move * self.width

    cdef int close(self, vector[u32]& closures) except -1:
        cdef Automaton nfa = self.nfa
        cdef vector[u32] seen, stack
        cdef u32 start, state, at
        closures.resize(nfa.final.size() * self.width)
        for start in range(nfa.final.size()):
            seen.assign(self.width, 0)
            stack.push_back(start)
            while not stack.empty():
                state = stack.back()
                stack.pop_back()
                if has(seen.data(), state):
                    continue
                put(seen.data(), state)
                at = nfa.first[state]
                while at < nfa.first[state + 1] and not label_of(nfa.arcs[at]):
                    stack.push_back(target_of(nfa.arcs[at]))
                    at += 1
                if nfa.final[state] or at < nfa.first[state + 1]:
                    put(&closures[start * self.width], state)
                    put(self.kept.data(), state)
                spend(1 + at - nfa.first[state])
            if nfa.final[start]:
                put(self.finals.data(), start)
        return 0

    cdef int lower(self, const u32* row, u32* lowered) except -1:
        # Adds to `lowered` what the row's states simulate.
        cdef size_t word
        cdef u32 bits
        for word in range(self.width):
            bits = row[word]
            while bits:
                unite(lowered, &self.below[(word * 32 + lowest_bit(bits)) * self.width], self.width)
                bits &= bits - 1
        return spend(self.width)

    cdef int simulate(self) except -1:
        # From all pairs, take away those where a move has no match, until none is left.
        cdef size_t width = self.width, word
        cdef vector[u32] lowered, move_on
        cdef u32 upper, state, move, bits
        cdef bint changed = True
        for upper in range(self.nfa.final.size()):
            for word in range(width):
                self.below.push_back(self.kept[word] & ~(0 if self.nfa.final[upper] else self.finals[word]))
        while changed:
            changed = False
            for upper in range(self.nfa.final.size() - 1, -1, -1):
                # For each letter, one more than the place of its row in `lowered`, or 0.
                move_on.assign(self.labels.size(), 0)
                lowered.assign((self.first[upper + 1] - self.first[upper]) * width, 0)
                for move in range(self.first[upper], self.first[upper + 1]):
                    move_on[self.letters[move]] = 1 + move - self.first[upper]
                    self.lower(self.row(move), &lowered[(move - self.first[upper]) * width])
                for word in range(width):
                    bits = self.below[upper * width + word]
                    while bits:
                        state = word * 32 + lowest_bit(bits)
                        bits &= bits - 1
                        if not self.is_matched(state, move_on, lowered):
                            self.below[upper * width + word] ^= <u32>1 << (state & 31)
                            changed = True
                spend(self.nfa.final.size())
        return 0

    cdef inline bint is_matched(self, u32 state, vector[u32]& move_on, vector[u32]& lowered) noexcept:
        cdef u32 move, place, beyond
        cdef size_t word
        for move in range(self.first[state], self.first[state + 1]):
            place, beyond = move_on[self.letters[move]], 0
            if not place:
                return False
            for word in range(self.width):
                beyond |= self.row(move)[word] & ~lowered[(place - 1) * self.width + word]
            if beyond:
                return False
        return True

    cdef int saturate(self, u32* row) except -1:
        cdef vector[u32] lowered = vector[u32](self.width)
        self.lower(row, lowered.data())
        unite(row, lowered.data(), self.width)
        return 0

    cdef bint is_final(self, const u32* subset) noexcept:
        cdef size_t word
        for word in range(self.width):
            if subset[word] & self.finals[word]:
                return True
        return False

    cdef int expand(self, const u32* subset, vector[u32]& letters, vector[u32]& reached) except -1:
        # Appends each letter that the subset can read, and the row that it then reaches.
        cdef size_t width = self.width, begin = letters.size(), word, at
        cdef u32 pending[MOST_WIDTH]
        cdef u32 state, move, letter, place
        for word in range(width):
            pending[word] = subset[word]
        for word in range(width):
            while pending[word]:
                state = word * 32 + lowest_bit(pending[word])
                # Those that it simulates add nothing.
                for at in range(word, width):
                    pending[at] &= ~self.below[state * width + at]
                for move in range(self.first[state], self.first[state + 1]):
                    letter = self.letters[move]
                    place = self.places[letter]
                    if not begin <= place < letters.size() or letters[place] != letter:
                        place = self.places[letter] = letters.size()
                        letters.push_back(letter)
                        reached.resize(reached.size() + width)
                    unite(&reached[place * width], self.row(move), width)
        return 0


cdef Automaton determinize_small(Automaton nfa):
    cdef Rows rows = Rows(nfa)
    cdef Automaton result = Automaton()
    cdef RowTable subsets
    # For a batch of subsets: the letter of each move, the row that it reaches, and where each ends.
    cdef vector[u32] letters, reached, ends
    cdef size_t width = rows.width, at, move, subset
    rows.simulate()
    for move in range(rows.letters.size()):
        rows.saturate(rows.row(move))
    rows.saturate(rows.starts.data())
    subsets.width = width
    subsets.add(rows.starts.data())
    while result.final.size() < subsets.size():
        for subset in range(result.final.size(), min(subsets.size(), result.final.size() + BATCH)):
            rows.expand(subsets.row(subset), letters, reached)
            ends.push_back(letters.size())
        for move in range(letters.size()):
            subsets.prefetch(&reached[move * width])
        move = 0
        for at in range(ends.size()):
            while move < ends[at]:
                result.add_arc(rows.labels.key(letters[move]), subsets.add(&reached[move * width]))
                move += 1
            result.end_state(rows.is_final(subsets.row(result.final.size())))
        letters.clear()
        reached.clear()
        ends.clear()
        check_size(subsets.size(), subsets.size() * width // 2)
    return result
