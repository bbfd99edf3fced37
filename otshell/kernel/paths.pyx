"""Counting and listing the paths of a deterministic automaton with no dead states."""

from libcpp.vector cimport vector

from .automaton cimport Automaton, label_of, target_of
from .budget cimport spend
from .reach cimport Incoming, finishing_order
from .tables cimport u32, u64

cdef u64 TOO_MANY = <u64>1 << 63
MOST_PATHS = TOO_MANY - 1


def count_paths(Automaton automaton not None, weight):
    """None if there is a cycle. An arc counts `weight(label)` times. Stops above MOST_PATHS."""
    cdef vector[u32] order, labels, letters
    cdef vector[u64] weights, counts
    cdef u32 state, at
    cdef u64 total, onward, times
    if not finishing_order(automaton, order):
        return None
    automaton.number_labels(labels, letters)
    for at in labels:
        weights.push_back(weight(at))
    counts.resize(automaton.final.size())
    for state in order:
        total = automaton.final[state]
        for at in range(automaton.first[state], automaton.first[state + 1]):
            onward, times = counts[target_of(automaton.arcs[at])], weights[letters[at]]
            if onward > (TOO_MANY - total) // times:
                total = TOO_MANY
            else:
                total += onward * times
        counts[state] = total
    return counts[0]


def all_paths(Automaton acyclic not None):
    """Yield the labels of each path, in the order of the labels."""
    cdef vector[u32] cursors, ends
    cdef u32 at, state = 0
    cdef list labels = []
    while True:
        if acyclic.final[state]:
            yield tuple(labels)
        cursors.push_back(acyclic.first[state])
        ends.push_back(acyclic.first[state + 1])
        while cursors.back() == ends.back():
            cursors.pop_back()
            ends.pop_back()
            if cursors.empty():
                return
            labels.pop()
        at = cursors.back()
        cursors[cursors.size() - 1] += 1
        labels.append(label_of(acyclic.arcs[at]))
        state = target_of(acyclic.arcs[at])
        spend(1)


def shortest_paths(Automaton automaton not None, u32 start=0):
    """Yield the labels of each path, shortest first: A* search with the exact distance to go."""
    from heapq import heappop, heappush

    cdef Incoming incoming = Incoming(automaton)
    cdef u32 state, at, target
    cdef Py_ssize_t depth, arrivals = 0
    # Among equally promising prefixes the longest goes first, so a path is found without detours.
    heap = [(0, 0, 0, start, None)]
    while heap:
        _, depth, _, state, trail = heappop(heap)
        depth = -depth
        if automaton.final[state]:
            labels, rest = [], trail
            while rest is not None:
                label, rest = rest
                labels.append(label)
            yield tuple(reversed(labels))
        for at in range(automaton.first[state], automaton.first[state + 1]):
            target = target_of(automaton.arcs[at])
            arrivals += 1
            heappush(heap, (depth + 1 + incoming.distance[target], -depth - 1, arrivals, target,
                            (label_of(automaton.arcs[at]), trail)))
        spend(64)
