"""Run one input through a transducer, in time linear in the configurations that it reaches.

A configuration is a position, a state and the settings of the flags, so loops cannot trap it.
"""

cimport cython

from .automaton cimport (
    EPSILON, is_change, is_copy, label_of, lower_of, make_label, target_of, upper_of,
)
from .flags cimport Setting, obey
from .tables cimport NONE, KeyTable, SequenceTable, high, low, pack


@cython.final
cdef class Lookup:
    def __cinit__(self, Automaton net not None, members, flags, u32 feature_count):
        self.net, self.members, self.flags, self.feature_count = net, members, flags, feature_count
        self.first_flag = self.members.size() - self.flags.size()

    def outputs(self, vector[u32] symbols, vector[u32] classes):
        """An automaton of the input's outputs, labelled with the numbers of their symbols."""
        cdef Lattice lattice = Lattice()
        lattice.lookup, lattice.result = self, Automaton()
        lattice.build(symbols, classes)
        return lattice.result


@cython.final
cdef class Lattice:
    cdef Lookup lookup
    cdef Automaton result
    # A stage is a position above the number of some settings; a node is a stage above a state.
    cdef KeyTable stages, nodes
    cdef SequenceTable settings
    cdef vector[Setting] scratch

    cdef int build(self, vector[u32]& symbols, vector[u32]& classes) except -1:
        cdef Automaton net = self.lookup.net
        cdef u32 done = 0, stage, position, settings, state, at, read, onward
        self.scratch.resize(self.lookup.feature_count)
        self.nodes.add(pack(self.stages.add(pack(0, self.remember())), 0))
        while done < self.nodes.size():
            stage, state = high(self.nodes.key(done)), low(self.nodes.key(done))
            position, settings = high(self.stages.key(stage)), low(self.stages.key(stage))
            done += 1
            self.follow(state, EPSILON, 0, stage)
            if position < symbols.size() and classes[position] < self.lookup.first_flag:
                onward = self.stages.add(pack(position + 1, settings))
                self.follow(state, classes[position], symbols[position], onward)
            at = net.seek(state, make_label(self.lookup.first_flag, 0))
            while at < net.first[state + 1]:
                read = upper_of(label_of(net.arcs[at]))
                onward = self.after_flag(settings, read)
                if onward != NONE:
                    onward = self.stages.add(pack(position, onward))
                    self.follow(state, read, self.lookup.members[read][0], onward)
                at = net.seek(state, make_label(read + 1, 0))
            self.result.end_state(position == symbols.size() and net.final[state])
        return 0

    cdef u32 remember(self) except? 0:
        cdef Setting setting
        for setting in self.scratch:
            self.settings.push(<u32>setting)
        return self.settings.commit()

    cdef u32 after_flag(self, u32 settings, u32 flag_class) except? 0:
        cdef Flag flag = self.lookup.flags[flag_class - self.lookup.first_flag]
        cdef size_t feature
        if flag.operation == 0:
            return settings
        for feature in range(self.scratch.size()):
            self.scratch[feature] = <Setting>self.settings.item(self.settings.begin(settings) + feature)
        return self.remember() if obey(flag, self.scratch.data()) else NONE

    cdef int follow(self, u32 state, u32 read, u32 symbol, u32 stage) except -1:
        cdef Automaton net = self.lookup.net
        cdef u32 at, label, target, written
        for at in range(net.seek(state, make_label(read, 0)), net.first[state + 1]):
            label = label_of(net.arcs[at])
            if upper_of(label) != read:
                break
            target = self.nodes.add(pack(stage, target_of(net.arcs[at])))
            if is_copy(label):
                self.result.add_arc(symbol, target)
                continue
            for written in self.lookup.members[lower_of(label)]:
                if written != symbol or not is_change(label):
                    self.result.add_arc(written, target)
        return 0
