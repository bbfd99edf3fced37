"""Bounds on how many symbols one side of a path has from each state to its end, in linear time."""

cimport cython
from libcpp.deque cimport deque

from .automaton cimport EPSILON, Arc, label_of, lower_of, target_of, upper_of
from .budget cimport spend
from .reach cimport Incoming
from .tables cimport NONE


cdef inline u32 length_of(Arc arc, bint is_lower) noexcept:
    return (lower_of(label_of(arc)) if is_lower else upper_of(label_of(arc))) != EPSILON


@cython.final
cdef class Lengths:
    def __cinit__(self, Automaton automaton not None, bint is_lower):
        cdef Incoming incoming = Incoming(automaton)
        find_least(automaton, incoming, is_lower, self.least)
        find_most(automaton, incoming, is_lower, self.most)


cdef int find_least(Automaton automaton, Incoming incoming, bint is_lower, vector[u32]& least) except -1:
    cdef deque[u32] queue
    cdef u32 state, at, source, length
    least.resize(automaton.final.size(), NONE)
    for state in range(automaton.final.size()):
        if automaton.final[state]:
            least[state] = 0
            queue.push_back(state)
    while not queue.empty():
        state = queue.front()
        queue.pop_front()
        for at in range(incoming.first[state], incoming.first[state + 1]):
            source, length = target_of(incoming.arcs[at]), length_of(incoming.arcs[at], is_lower)
            if least[state] + length < least[source]:
                least[source] = least[state] + length
                if length:
                    queue.push_back(source)
                else:
                    queue.push_front(source)
        spend(4)
    return 0


cdef int find_most(Automaton automaton, Incoming incoming, bint is_lower, vector[u32]& most) except -1:
    # A state is settled once all its successors are, which never happens before a cycle.
    cdef vector[u32] waiting, longest, ready
    cdef u32 state, at, source
    most.resize(automaton.final.size(), NONE)
    longest.resize(automaton.final.size())
    for state in range(automaton.final.size()):
        waiting.push_back(automaton.first[state + 1] - automaton.first[state])
        if not waiting.back():
            ready.push_back(state)
    while not ready.empty():
        state = ready.back()
        ready.pop_back()
        most[state] = longest[state]
        for at in range(incoming.first[state], incoming.first[state + 1]):
            source = target_of(incoming.arcs[at])
            longest[source] = max(longest[source], most[state] + length_of(incoming.arcs[at], is_lower))
            waiting[source] -= 1
            if not waiting[source]:
                ready.push_back(source)
        spend(4)
    return 0
