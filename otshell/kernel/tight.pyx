"""Keep the cheapest paths of an automaton, whatever they read (Ellison 1994), in linear time."""

from libcpp.deque cimport deque
from libcpp.vector cimport vector

from .automaton cimport Automaton, label_of, target_of
from .budget cimport spend
from .reach cimport Incoming
from .tables cimport NONE, KeyTable, u32


def keep_cheapest(Automaton automaton not None, costly):
    """An arc costs 1 if its label is in `costly`, and otherwise nothing."""
    cdef Automaton result = Automaton()
    cdef Incoming incoming = Incoming(automaton)
    cdef KeyTable marks, kept
    cdef vector[u32] to_go
    cdef deque[u32] queue
    cdef u32 state, at, other, cost, done = 0
    for at in costly:
        marks.add(at)
    to_go.resize(automaton.final.size(), NONE)
    for state in range(automaton.final.size()):
        if automaton.final[state]:
            to_go[state] = 0
            queue.push_back(state)
    while not queue.empty():
        state = queue.front()
        queue.pop_front()
        for at in range(incoming.first[state], incoming.first[state + 1]):
            other = target_of(incoming.arcs[at])
            cost = marks.find(label_of(incoming.arcs[at])) != NONE
            if to_go[state] + cost < to_go[other]:
                to_go[other] = to_go[state] + cost
                if cost:
                    queue.push_back(other)
                else:
                    queue.push_front(other)
        spend(4)

    kept.add(0)
    while done < kept.size():
        state = kept.key(done)
        done += 1
        for at in range(automaton.first[state], automaton.first[state + 1]):
            other = target_of(automaton.arcs[at])
            cost = marks.find(label_of(automaton.arcs[at])) != NONE
            if to_go[other] != NONE and to_go[other] + cost == to_go[state]:
                result.add_arc(label_of(automaton.arcs[at]), kept.add(other))
        result.end_state(automaton.final[state])
    return result
