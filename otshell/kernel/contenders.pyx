"""The violation profiles that win under some ranking, among one input's candidates (Riggle 2004).

Each state keeps the profiles of the paths to it that some ranking prefers to all the others. The
rest can be dropped, as whatever follows adds the same to each. No profile that is passed on is
bounded by an earlier one, so loops end (Dickson's lemma). A state costs the square of its profiles.
"""

cimport cython
from libcpp.algorithm cimport sort
from libcpp.pair cimport pair
from libcpp.queue cimport priority_queue
from libcpp.vector cimport vector

from .automaton cimport EPSILON, Automaton, label_of, target_of, upper_of
from .budget cimport check_size, spend
from .tables cimport NONE, KeyTable, SequenceTable, low, pack, u8, u32, u64


def best_profiles(Automaton lattice not None, marks, vector[int] directions, bint simply=False):
    """`marks` has the label of each constraint's marks. The lattice has no dead state.

    A profile has a tuple for each constraint, and the lesser tuple is the better. It is the count
    alone if the direction is 0, and else the count at each position, from the left if that is 1.
    `simply` keeps each profile that no one other is as good as throughout: weights may prefer those.
    """
    cdef Search search = Search(lattice, marks, directions)
    cdef u32 number
    cdef size_t constraint
    search.simply = simply
    search.run()
    return [
        tuple([search.cells(number, constraint) for constraint in range(directions.size())])
        for number in search.kept.back()
    ]


@cython.final
cdef class Search:
    cdef Automaton lattice
    cdef bint simply
    cdef KeyTable marks, seen
    cdef vector[int] directions
    # The cells of constraint c are those from starts[c] up to starts[c + 1].
    cdef SequenceTable profiles
    cdef vector[u32] starts
    # By state, with one more that follows the final ones. `waiting` came in that many `batches`.
    cdef vector[u32] position, batches
    cdef vector[vector[u32]] kept, waiting
    cdef priority_queue[u64] queue

    def __cinit__(self, Automaton lattice, marks, vector[int] directions):
        self.lattice, self.directions = lattice, directions
        for label in marks:
            self.marks.add(label)
        length = self.find_positions()
        self.starts.push_back(0)
        for direction in directions:
            self.starts.push_back(self.starts.back() + (length + 1 if direction else 1))
        self.kept.resize(self.position.size())
        self.waiting.resize(self.position.size())
        self.batches.resize(self.position.size())

    cdef u32 find_positions(self) except? 0:
        # How much of the input each state has read. Returns the input's length.
        cdef vector[u32] stack = [0]
        cdef u32 state, at, target, length = 0
        self.position.resize(self.lattice.final.size(), NONE)
        self.position[0] = 0
        while not stack.empty():
            state = stack.back()
            stack.pop_back()
            length = max(length, self.position[state])
            for at in range(self.lattice.first[state], self.lattice.first[state + 1]):
                target = target_of(self.lattice.arcs[at])
                if self.position[target] == NONE:
                    self.position[target] = self.position[state] + (
                        upper_of(label_of(self.lattice.arcs[at])) != EPSILON)
                    stack.push_back(target)
        self.position.push_back(length + 1)
        return length

    cdef int run(self) except -1:
        cdef vector[u32] fresh
        cdef u32 state, at, end = self.lattice.final.size()
        for at in range(self.starts.back()):
            self.profiles.push(0)
        fresh.push_back(self.profiles.commit())
        self.send(fresh, 0, NONE)
        while not self.queue.empty():
            state = low(~self.queue.top())
            self.queue.pop()
            self.admit(state, fresh)
            if state == end:
                continue
            for at in range(self.lattice.first[state], self.lattice.first[state + 1]):
                self.send(fresh, target_of(self.lattice.arcs[at]), self.marked_cell(state, at))
            if self.lattice.final[state]:
                self.send(fresh, end, NONE)
        return 0

    cdef u32 marked_cell(self, u32 state, u32 at) noexcept:
        cdef u32 constraint = self.marks.find(label_of(self.lattice.arcs[at]))
        if constraint == NONE:
            return NONE
        if self.directions[constraint] > 0:
            return self.starts[constraint] + self.position[state]
        return self.starts[constraint + 1] - 1 + self.directions[constraint] * self.position[state]

    cdef int send(self, vector[u32]& numbers, u32 target, u32 cell) except -1:
        cdef size_t before = self.waiting[target].size(), begin
        cdef u32 number, at, count
        for number in numbers:
            if cell != NONE:
                begin = self.profiles.begin(number)
                for at in range(self.starts.back()):
                    self.profiles.push(self.profiles.item(begin + at) + (at == cell))
                number = self.profiles.commit()
            count = self.seen.size()
            if self.seen.add(pack(target, number)) == count:
                self.waiting[target].push_back(number)
        if self.waiting[target].size() > before:
            self.batches[target] += 1
            if before == 0:
                # Earlier positions go first, so that little is passed on only to be beaten later.
                self.queue.push(~pack(self.position[target], target))
        check_size(self.seen.size() // 4, self.profiles.begin(self.profiles.size()))
        return spend(1 + numbers.size())

    cdef int admit(self, u32 state, vector[u32]& fresh) except -1:
        # Moves the waiting profiles that can win to `kept`, and lists them in `fresh`.
        cdef vector[u32] everyone = self.kept[state]
        cdef vector[vector[u32]] ranks
        cdef vector[u8] out
        cdef size_t old = everyone.size(), index
        everyone.insert(everyone.end(), self.waiting[state].begin(), self.waiting[state].end())
        out.resize(everyone.size())
        if old or self.batches[state] > 1:
            ranks.resize(self.directions.size())
            for index in range(ranks.size()):
                self.rank(everyone, index, ranks[index])
            mark_bounded(ranks, self.simply, out)
        fresh.clear()
        self.kept[state].clear()
        for index in range(everyone.size()):
            if not out[index]:
                self.kept[state].push_back(everyone[index])
                if index >= old:
                    fresh.push_back(everyone[index])
        self.waiting[state].clear()
        self.waiting[state].shrink_to_fit()
        self.batches[state] = 0
        return 0

    cdef tuple cells(self, u32 number, size_t constraint):
        cdef size_t begin = self.profiles.begin(number), at
        return tuple([self.profiles.item(begin + at)
                      for at in range(self.starts[constraint], self.starts[constraint + 1])])

    cdef int rank(self, vector[u32]& numbers, size_t constraint, vector[u32]& ranks) except -1:
        # Numbers from 0, with no gap, that order the profiles as the constraint does.
        cdef vector[pair[u64, u32]] ordered
        cdef u32 cell, index, rank
        ranks.assign(numbers.size(), 0)
        ordered.resize(numbers.size())
        for cell in range(self.starts[constraint], self.starts[constraint + 1]):
            for index in range(numbers.size()):
                ordered[index].first = pack(
                    ranks[index], self.profiles.item(self.profiles.begin(numbers[index]) + cell))
                ordered[index].second = index
            sort(ordered.begin(), ordered.end())
            rank = 0
            for index in range(ordered.size()):
                rank += index > 0 and ordered[index].first != ordered[index - 1].first
                ranks[ordered[index].second] = rank
        return spend(numbers.size())


cdef int mark_bounded(vector[vector[u32]]& ranks, bint simply, vector[u8]& out) except -1:
    # A profile wins if it can shed all its rivals, each time by a constraint on which it is best.
    # Sets of profiles are rows of bits. Row r of below[c] has those that rank under r on c.
    cdef size_t words = out.size() // 64 + 1, index, column, at, left, before
    cdef vector[vector[u64]] below
    cdef vector[u64] rivals
    cdef vector[u32] unused
    cdef const u64* better
    cdef u64 found
    below.resize(ranks.size())
    for column in range(ranks.size()):
        for index in range(out.size()):
            at = (ranks[column][index] + 1) * words
            if below[column].size() < at + words:
                below[column].resize(at + words)
            below[column][at + index // 64] |= <u64>1 << index % 64
        for at in range(words, below[column].size()):
            below[column][at] |= below[column][at - words]
    for index in range(out.size()):
        rivals.assign(words, ~<u64>0)
        unused.clear()
        for column in range(ranks.size()):
            if not simply:
                unused.push_back(column)
                continue
            better = below[column].data() + (ranks[column][index] + 1) * words
            for at in range(words):
                rivals[at] &= better[at]
        if simply and ranks.size():
            rivals[index // 64] ^= <u64>1 << index % 64
            for at in range(words):
                out[index] |= rivals[at] != 0
        while not unused.empty() and not out[index]:
            left, before = 0, unused.size()
            for column in unused:
                better, found = below[column].data() + ranks[column][index] * words, 0
                for at in range(words):
                    found |= rivals[at] & better[at]
                if found:
                    unused[left] = column
                    left += 1
                    continue
                for at in range(words):
                    rivals[at] &= better[words + at]
            out[index] = left == before
            unused.resize(left)
        spend(words)
    return 0
