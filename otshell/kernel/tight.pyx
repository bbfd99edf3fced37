"""Keep the cheapest paths of an automaton, whatever they read (Ellison 1994), by Dijkstra's search."""

from libc.stdint cimport UINT64_MAX
from libcpp.pair cimport pair
from libcpp.queue cimport priority_queue
from libcpp.vector cimport vector

from .automaton cimport Automaton, label_of, target_of
from .budget cimport spend
from .reach cimport Incoming
from .tables cimport NONE, KeyTable, u32, u64

# Sums stop growing here, so two of them can be added.
cdef u64 MOST = UINT64_MAX // 4
MOST_COST = MOST


cdef inline u64 onward(KeyTable& marks, vector[u64]& costs, u32 label, u64 to_go) noexcept:
    cdef u32 mark = marks.find(label)
    return to_go if mark == NONE else min(to_go + costs[mark], MOST)


def keep_cheapest(Automaton automaton not None, costly, vector[u64] costs):
    """Each label in `costly` has its cost, and any other is free. None if the least is MOST_COST."""
    cdef Automaton result = Automaton()
    cdef Incoming incoming = Incoming(automaton)
    cdef KeyTable marks, kept
    cdef vector[u64] to_go
    # The queue yields its largest entry first, so costs are complemented. Free arcs bypass it.
    cdef priority_queue[pair[u64, u32]] queue
    cdef vector[u32] level
    cdef u32 state, at, other, done = 0
    cdef u64 cost
    for at in costly:
        marks.add(at)
    to_go.resize(automaton.final.size(), UINT64_MAX)
    for state in range(automaton.final.size()):
        if automaton.final[state]:
            to_go[state] = 0
            level.push_back(state)
    while not level.empty() or not queue.empty():
        if level.empty():
            if ~queue.top().first == to_go[queue.top().second]:
                level.push_back(queue.top().second)
            queue.pop()
            continue
        state = level.back()
        level.pop_back()
        for at in range(incoming.first[state], incoming.first[state + 1]):
            other = target_of(incoming.arcs[at])
            cost = onward(marks, costs, label_of(incoming.arcs[at]), to_go[state])
            if cost < to_go[other]:
                to_go[other] = cost
                if cost == to_go[state]:
                    level.push_back(other)
                else:
                    queue.push(pair[u64, u32](~cost, other))
        spend(4)
    if to_go[0] == MOST:
        return None

    kept.add(0)
    while done < kept.size():
        state = kept.key(done)
        done += 1
        for at in range(automaton.first[state], automaton.first[state + 1]):
            other = target_of(automaton.arcs[at])
            if to_go[other] <= MOST and to_go[state] == onward(
                    marks, costs, label_of(automaton.arcs[at]), to_go[other]):
                result.add_arc(label_of(automaton.arcs[at]), kept.add(other))
        result.end_state(automaton.final[state])
    return result
