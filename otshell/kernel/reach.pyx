"""Searches that take linear time: which states reach a final one, and whether there is a cycle."""

cimport cython

from .automaton cimport label_of, make_arc, target_of
from .budget cimport spend
from .tables cimport NONE, u8

cdef enum:
    UNSEEN, OPEN, FINISHED


@cython.final
cdef class Incoming:
    def __cinit__(self, Automaton automaton not None):
        cdef u32 count = automaton.final.size(), state, at, target, source
        cdef vector[u32] queue
        cdef size_t head = 0
        self.first.resize(count + 2)
        self.arcs.resize(automaton.arcs.size())
        for at in range(automaton.arcs.size()):
            self.first[target_of(automaton.arcs[at]) + 2] += 1
        for state in range(count):
            self.first[state + 2] += self.first[state + 1]
        self.distance.resize(count, NONE)
        for state in range(count):
            for at in range(automaton.first[state], automaton.first[state + 1]):
                target = target_of(automaton.arcs[at])
                self.arcs[self.first[target + 1]] = make_arc(label_of(automaton.arcs[at]), state)
                self.first[target + 1] += 1
            if automaton.final[state]:
                self.distance[state] = 0
                queue.push_back(state)
            spend(4)
        while head < queue.size():
            state = queue[head]
            head += 1
            for at in range(self.first[state], self.first[state + 1]):
                source = target_of(self.arcs[at])
                if self.distance[source] == NONE:
                    self.distance[source] = self.distance[state] + 1
                    queue.push_back(source)
            spend(4)


cdef int finishing_order(Automaton automaton, vector[u32]& order) except -1:
    # Lists each reachable state after its successors. Returns False, early, if it meets a cycle.
    cdef vector[u8] status
    cdef vector[u32] states, cursors
    cdef u32 state, target
    status.resize(automaton.final.size(), UNSEEN)
    status[0] = OPEN
    states.push_back(0)
    cursors.push_back(0)
    while not states.empty():
        state = states.back()
        if cursors.back() == automaton.first[state + 1]:
            status[state] = FINISHED
            order.push_back(state)
            states.pop_back()
            cursors.pop_back()
            spend(4)
            continue
        target = target_of(automaton.arcs[cursors.back()])
        cursors[cursors.size() - 1] += 1
        if status[target] == OPEN:
            return False
        if status[target] == UNSEEN:
            status[target] = OPEN
            states.push_back(target)
            cursors.push_back(automaton.first[target])
    return True


def is_acyclic(Automaton automaton not None):
    cdef vector[u32] order
    return finishing_order(automaton, order) != 0


cpdef Automaton trim(Automaton automaton):
    """Drop the states that reach no final state, but for the start."""
    cdef Incoming incoming = Incoming(automaton)
    cdef Automaton result = Automaton()
    cdef vector[u32] number
    cdef u32 state, at, target, live = 0
    number.resize(automaton.final.size(), NONE)
    for state in range(automaton.final.size()):
        if state == 0 or incoming.distance[state] != NONE:
            number[state] = live
            live += 1
    if live == automaton.final.size():
        return automaton
    result.reserve_like(automaton)
    for state in range(automaton.final.size()):
        if number[state] != NONE:
            for at in range(automaton.first[state], automaton.first[state + 1]):
                target = target_of(automaton.arcs[at])
                if incoming.distance[target] != NONE:
                    result.add_arc(label_of(automaton.arcs[at]), number[target])
            result.end_state(automaton.final[state])
    return result
