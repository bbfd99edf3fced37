"""How far behind a winner falls on one input, from the least cost to and from each of its states."""

from libcpp.vector cimport vector

from .budget cimport spend
from .costs cimport Costed
from .tables cimport u32, u64

cdef u64 NEVER = <u64>1 << 62


cdef struct Link:
    u32 source, target, cost


cdef int relax(vector[Link]& links, u64* known, u64* found, bint backwards) except -1:
    # Within one position, where `known` is `found`, until nothing changes.
    cdef bint changed = True
    cdef u32 source, target
    cdef Link link
    while changed:
        changed = False
        for link in links:
            source, target = (link.target, link.source) if backwards else (link.source, link.target)
            if known[source] + link.cost < found[target]:
                found[target], changed = known[source] + link.cost, known == found
        spend(links.size())
    return 0


def greatest_lags(Costed net not None, vector[u32] word):
    """Behind the cheapest path so far, and behind the cheapest that can accept the rest."""
    cdef size_t width = net.final.size(), length = word.size(), position, at
    cdef vector[vector[Link]] links = vector[vector[Link]](1)
    cdef vector[u64] before = vector[u64]((length + 1) * width, NEVER), after = before
    cdef u64 cheapest, viable, dearest, lag = 0, viable_lag = 0
    cdef u32 state, symbol
    for symbol in word:
        links.resize(max(links.size(), <size_t>symbol + 1))
    for state in range(width):
        if net.final[state]:
            after[length * width + state] = 0
        for at in range(net.first[state], net.first[state + 1]):
            if net.moves[at].symbol < links.size():
                links[net.moves[at].symbol].push_back(Link(state, net.moves[at].target, net.moves[at].cost))
    before[0] = 0
    for position in range(length + 1):
        at = (length - position) * width
        if position:
            relax(links[word[position - 1]], &before[(position - 1) * width], &before[position * width], False)
            relax(links[word[length - position]], &after[at + width], &after[at], True)
        relax(links[0], &before[position * width], &before[position * width], False)
        relax(links[0], &after[at], &after[at], True)
    for position in range(length + 1 if after[0] < NEVER else 0):
        cheapest, viable, dearest = NEVER, NEVER, 0
        for at in range(position * width, (position + 1) * width):
            cheapest = min(cheapest, before[at])
            if after[at] < NEVER:
                viable = min(viable, before[at])
            if before[at] + after[at] == after[0]:
                dearest = max(dearest, before[at])
        lag, viable_lag = max(lag, dearest - cheapest), max(viable_lag, dearest - viable)
    return lag, viable_lag
