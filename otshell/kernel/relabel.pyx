"""Replace each label by any number of others, in time linear in the result."""

from libcpp.vector cimport vector

from .automaton cimport Automaton, target_of
from .tables cimport KeyTable, u32


def relabel(Automaton automaton not None, images, loops=()):
    """`images(label)` lists the labels that replace one. Every state also gets the `loops`."""
    cdef Automaton result = Automaton()
    cdef vector[u32] labels, letters, extra = loops
    cdef vector[vector[u32]] table
    cdef KeyTable used
    cdef u32 state, at, label
    cdef size_t index
    cdef bint injective = extra.empty()
    automaton.number_labels(labels, letters)
    result.reserve_like(automaton)
    used.add(0)
    for label in labels:
        table.push_back(images(label))
    for index in range(table.size()):
        injective &= not table[index].empty()
        for label in table[index]:
            at = used.size()
            injective &= used.add(label) == at
    for state in range(automaton.final.size()):
        for at in range(automaton.first[state], automaton.first[state + 1]):
            for label in table[letters[at]]:
                result.add_arc(label, target_of(automaton.arcs[at]))
        for label in extra:
            result.add_arc(label, state)
        result.end_state(automaton.final[state])
    result.minimal = automaton.minimal and injective
    return result
