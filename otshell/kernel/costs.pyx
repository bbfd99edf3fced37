"""Transducers whose marks have become costs, with or without look-ahead: the input of beam.pyx."""

cimport cython

from .automaton cimport EPSILON, Arc, Automaton, label_of, lower_of, target_of, upper_of
from .budget cimport check_size, spend
from .subsets cimport Subsets
from .tables cimport NONE, KeyTable, high, low, pack, u64


@cython.final
cdef class Costed:
    def __cinit__(self):
        self.first.push_back(0)

    cdef int end_state(self, bint final) except -1:
        spend(1 + self.moves.size() - self.first.back())
        self.first.push_back(self.moves.size())
        self.final.push_back(final)
        return check_size(self.final.size(), self.moves.size())


def marks_to_costs(Automaton marked not None, u32 first_mark, vector[u32] costs):
    """An arc that writes the class `first_mark` + i costs `costs[i]`, and becomes an empty move."""
    cdef Costed result = Costed()
    cdef u32 state, at, label, cost
    for state in range(marked.final.size()):
        for at in range(marked.first[state], marked.first[state + 1]):
            label, cost = label_of(marked.arcs[at]), 0
            if lower_of(label) >= first_mark:
                label, cost = 0, costs.at(lower_of(label) - first_mark)
            result.moves.push_back(Move(upper_of(label), target_of(marked.arcs[at]), label, cost))
        result.end_state(marked.final[state])
    return result


def with_look_ahead(Costed net not None, Automaton reversed_inputs not None, size_t allowance):
    """Pair each state and symbol with the set of states that accept the rest of the input.

    Then every path that reads a prefix goes on to accept the whole, and a doomed path never sets
    the minimum. `reversed_inputs` is the reverse of the net's input side, whose state s + 1 is the
    net's s. Returns None if the work would exceed the allowance.
    """
    cdef Subsets futures = Subsets(reversed_inputs, keep_passing_states=True)
    cdef Costed result = Costed()
    cdef KeyTable nodes
    cdef vector[Arc] arcs
    # For each future: the symbols that it may begin with, each above the future after it.
    cdef vector[vector[u64]] onward
    cdef KeyTable symbols
    cdef u32 future = 0, node, state, at, target
    cdef size_t member, work = 0
    cdef Move move
    cdef Arc arc
    cdef u64 step

    nodes.add(pack(NONE, NONE))
    while future < futures.sets.size():
        arcs.clear()
        futures.expand(future, arcs)
        onward.resize(futures.sets.size())
        for arc in arcs:
            onward[target_of(arc)].push_back(pack(upper_of(label_of(arc)), future))
        for member in range(futures.sets.begin(future), futures.sets.end(future)):
            if futures.sets.item(member):
                nodes.add(pack(future, futures.sets.item(member) - 1))
        work += (1 + arcs.size()) * (futures.sets.end(future) - futures.sets.begin(future))
        if work > allowance:
            return None
        future += 1

    # A new start reads the first future as a symbol of its own.
    symbols.add(pack(NONE, NONE))
    for future in range(futures.sets.size()):
        target = nodes.find(pack(future, 0))
        if target != NONE:
            result.moves.push_back(Move(symbols.add(pack(EPSILON, future)), target, 0, 0))
    result.end_state(False)
    for node in range(1, nodes.size()):
        future, state = high(nodes.key(node)), low(nodes.key(node))
        for at in range(net.first[state], net.first[state + 1]):
            move = net.moves[at]
            if move.symbol == EPSILON:
                target = nodes.find(pack(future, move.target))
                if target != NONE:
                    result.moves.push_back(Move(EPSILON, target, move.label, move.cost))
                continue
            for step in onward[future]:
                if high(step) == move.symbol:
                    target = nodes.find(pack(low(step), move.target))
                    if target != NONE:
                        result.moves.push_back(Move(symbols.add(step), target, move.label, move.cost))
        result.end_state(future == 0 and net.final[state])
    return result
