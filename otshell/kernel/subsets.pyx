"""Determinisation by the subset construction (Rabin and Scott 1959), a subset at a time.

Labels are opaque here, so a transducer becomes deterministic in its pairs. The cost is the total
size of the subsets that are expanded, which can be exponential.
"""

cimport cython
from libcpp.algorithm cimport sort

from .automaton cimport label_of, make_arc, target_of
from .budget cimport check_size, spend
from .simulation cimport determinize_small, is_small
from .tables cimport NONE

cdef enum:
    # Members take about as much memory as arcs, so they count against the same limit.
    MEMBERS_PER_ARC = 2
    # Past this many, simulation.pyx is worth its cost.
    SUBSETS_PER_STATE = 8
    FEW_SUBSETS = 200


@cython.final
cdef class Subsets:
    def __cinit__(self, Automaton nfa not None, bint keep_passing_states=False):
        cdef vector[u32] start
        self.nfa = nfa
        self.keep_passing_states = keep_passing_states
        nfa.number_labels(self.labels, self.letters)
        self.buckets.resize(self.labels.size())
        self.closure_of_state.resize(nfa.final.size(), NONE)
        self.sets.reserve(nfa.final.size())
        if nfa.has_empty_moves:
            self.unclosed.reserve(nfa.final.size())
            self.visited.reserve(nfa.final.size())
        start.push_back(0)
        self.number(start)

    cdef int expand(self, u32 subset, vector[Arc]& arcs) except -1:
        # Appends the subset's arcs, sorted, and numbers the subsets that they lead to.
        cdef size_t member, begin = arcs.size(), work = 1
        cdef u32 state, at, letter
        cdef Arc arc
        for member in range(self.sets.begin(subset), self.sets.end(subset)):
            state = self.sets.item(member)
            work += self.nfa.first[state + 1] - self.nfa.first[state]
            for at in range(self.nfa.first[state], self.nfa.first[state + 1]):
                arc = self.nfa.arcs[at]
                if label_of(arc):
                    letter = self.letters[at]
                    if self.buckets[letter].empty():
                        self.touched.push_back(letter)
                    self.buckets[letter].push_back(target_of(arc))
        for letter in self.touched:
            arcs.push_back(make_arc(self.labels[letter], self.number(self.buckets[letter])))
            self.buckets[letter].clear()
        self.touched.clear()
        sort(arcs.begin() + begin, arcs.end())
        check_size(self.sets.size(), self.sets.begin(self.sets.size()) // MEMBERS_PER_ARC)
        return spend(work)

    cdef u32 number(self, vector[u32]& states) except? 0xFFFFFFFF:
        cdef u32 state, unclosed
        if states.size() == 1:
            state = states[0]
            if self.closure_of_state[state] == NONE:
                self.closure_of_state[state] = self.close(states)
            return self.closure_of_state[state]
        if not self.nfa.has_empty_moves:
            return self.close(states)
        for state in states:
            self.unclosed.insert(state)
        unclosed = self.unclosed.commit()
        if unclosed == self.closure_of_set.size():
            self.closure_of_set.push_back(self.close(states))
        return self.closure_of_set[unclosed]

    cdef u32 close(self, vector[u32]& states) except? 0xFFFFFFFF:
        cdef u32 state, at, end, subset
        cdef size_t member
        cdef bint final = False
        if self.nfa.has_empty_moves:
            for state in states:
                if self.visited.insert(state):
                    self.stack.push_back(state)
            while not self.stack.empty():
                state = self.stack.back()
                self.stack.pop_back()
                at, end = self.nfa.first[state], self.nfa.first[state + 1]
                while at < end and label_of(self.nfa.arcs[at]) == 0:
                    if self.visited.insert(target_of(self.nfa.arcs[at])):
                        self.stack.push_back(target_of(self.nfa.arcs[at]))
                    at += 1
                if at < end or self.nfa.final[state] or self.keep_passing_states:
                    self.sets.insert(state)
            self.visited.clear()
        else:
            for state in states:
                self.sets.insert(state)
        subset = self.sets.commit()
        if subset == self.final.size():
            for member in range(self.sets.begin(subset), self.sets.end(subset)):
                final |= self.nfa.final[self.sets.item(member)]
            self.final.push_back(final)
        return subset


cpdef Automaton determinize(Automaton nfa):
    if nfa.deterministic:
        return nfa
    cdef Subsets subsets = Subsets(nfa)
    cdef Automaton result = Automaton()
    cdef u32 subset = 0
    cdef size_t many = SUBSETS_PER_STATE * nfa.final.size() + FEW_SUBSETS if is_small(nfa) else NONE
    while subset < subsets.sets.size():
        if subset > many:
            return determinize_small(nfa)
        subsets.expand(subset, result.arcs)
        result.end_state(subsets.final[subset])
        subset += 1
    return result
