"""Run one input through a transducer, in time linear in the (position, state) pairs reached."""

from libcpp.vector cimport vector

from .automaton cimport (
    EPSILON, Automaton, is_change, is_copy, label_of, lower_of, make_label, target_of, upper_of,
)
from .tables cimport KeyTable, high, low, pack, u32


cdef class Lookup:
    cdef Automaton transducer
    cdef vector[vector[u32]] members

    def __cinit__(self, Automaton transducer not None, members):
        """`members` numbers the symbols of each class, from 1. Epsilon's one member is 0."""
        self.transducer = transducer
        self.members = members

    def outputs(self, vector[u32] symbols, vector[u32] classes):
        """An automaton of the input's outputs, labelled with the numbers of their symbols."""
        cdef Automaton result = Automaton(), net = self.transducer
        cdef KeyTable nodes
        cdef u32 done = 0, position, state
        nodes.add(0)
        while done < nodes.size():
            position, state = high(nodes.key(done)), low(nodes.key(done))
            done += 1
            self.follow(result, nodes, state, EPSILON, 0, position)
            if position < symbols.size():
                self.follow(result, nodes, state, classes[position], symbols[position], position + 1)
            result.end_state(position == symbols.size() and net.final[state])
        return result

    cdef int follow(
        self, Automaton result, KeyTable& nodes, u32 state, u32 read, u32 symbol, u32 position
    ) except -1:
        cdef Automaton net = self.transducer
        cdef u32 at, label, target, written
        for at in range(net.seek(state, make_label(read, 0)), net.first[state + 1]):
            label = label_of(net.arcs[at])
            if upper_of(label) != read:
                break
            target = nodes.add(pack(position, target_of(net.arcs[at])))
            if is_copy(label):
                result.add_arc(symbol, target)
                continue
            for written in self.members[lower_of(label)]:
                if written != symbol or not is_change(label):
                    result.add_arc(written, target)
        return 0
