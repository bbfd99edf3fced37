"""The automaton that every algorithm reads and writes. automaton.pxd states its invariants."""

cimport cython
from libcpp.algorithm cimport sort, unique

from .budget cimport check_size, spend
from .tables cimport KeyTable

EPSILON_CLASS = EPSILON
OTHER_CLASS = OTHER
EDGE_CLASS = EDGE
CHANGED_CLASS = CHANGED

cdef enum:
    # Past this many states, the budget is asked only now and then.
    ALWAYS_CHECKED = 10000
    WORK_BETWEEN_CHECKS = 256


@cython.final
cdef class Automaton:
    def __cinit__(self):
        self.first.push_back(0)
        self.deterministic = self.acceptor = True

    cdef int reserve_like(self, Automaton other) except -1:
        # Room that is never written costs no memory, and growing would copy the arcs.
        self.arcs.reserve(other.arcs.size())
        self.first.reserve(other.first.size())
        return 0

    cdef int copy_arcs(self, Automaton source, u32 state, u32 offset) except -1:
        cdef u32 at
        for at in range(source.first[state], source.first[state + 1]):
            self.arcs.push_back(source.arcs[at] + offset)
        return 0

    cdef int end_state(self, bint final) except -1:
        cdef size_t begin = self.first.back(), at
        cdef u32 label, previous = 0
        cdef bint repeats = False, copies = True, has_other = False
        for at in range(begin + 1, self.arcs.size()):
            if self.arcs[at - 1] >= self.arcs[at]:
                sort(self.arcs.begin() + begin, self.arcs.end())
                self.arcs.erase(unique(self.arcs.begin() + begin, self.arcs.end()), self.arcs.end())
                break
        for at in range(begin, self.arcs.size()):
            label = label_of(self.arcs[at])
            repeats |= label == previous
            copies &= is_copy(label)
            has_other |= (upper_of(label) == OTHER) | (label & 0xFFFF == OTHER)
            previous = label
        if repeats:
            self.deterministic = False
            self.has_empty_moves |= label_of(self.arcs[begin]) == 0
        self.acceptor &= copies
        self.uses_other |= has_other
        self.first.push_back(self.arcs.size())
        self.final.push_back(final)
        self.unchecked += 1 + self.arcs.size() - begin
        if self.final.size() > ALWAYS_CHECKED and self.unchecked < WORK_BETWEEN_CHECKS:
            return 0
        check_size(self.final.size(), self.arcs.size())
        at, self.unchecked = self.unchecked, 0
        return spend(at)

    cdef int number_labels(self, vector[u32]& labels, vector[u32]& letters) except -1:
        # Fills in the distinct labels and, for each arc, the index of its label among them.
        cdef KeyTable table
        cdef size_t at
        letters.resize(self.arcs.size())
        for at in range(self.arcs.size()):
            letters[at] = table.add(label_of(self.arcs[at]))
        for at in range(table.size()):
            labels.push_back(table.key(at))
        return spend(self.arcs.size())

    @property
    def state_count(self):
        return self.final.size()

    @property
    def arc_count(self):
        return self.arcs.size()

    @property
    def byte_count(self):
        return self.first.size() * sizeof(u32) + self.arcs.size() * sizeof(Arc) + self.final.size()

    def is_final(self, u32 state):
        return self.final.at(state) != 0

    def arcs_from(self, u32 state):
        """The state's arcs as (label, target)."""
        cdef u32 at
        return [(label_of(self.arcs[at]), target_of(self.arcs[at]))
                for at in range(self.first.at(state), self.first.at(<size_t>state + 1))]

    def label_counts(self):
        """How many arcs bear each label, in the order of the labels."""
        cdef vector[u32] labels, letters, counts
        cdef size_t at
        self.number_labels(labels, letters)
        counts.resize(labels.size())
        for at in range(letters.size()):
            counts[letters[at]] += 1
        return dict(sorted([(labels[at], counts[at]) for at in range(labels.size())]))


def from_arcs(size_t state_count, arcs, finals):
    """The automaton with these (source, label, target) arcs."""
    cdef Automaton result = Automaton()
    cdef vector[vector[Arc]] rows
    cdef vector[u8] final
    cdef u32 source, label, target
    if state_count == 0:
        raise IndexError(0)
    check_size(state_count, 0)
    rows.resize(state_count)
    final.resize(state_count)
    for source, label, target in arcs:
        if source >= state_count or target >= state_count:
            raise IndexError(max(source, target))
        rows[source].push_back(make_arc(label, target))
    for source in finals:
        if source >= state_count:
            raise IndexError(source)
        final[source] = True
    for source in range(state_count):
        result.arcs.insert(result.arcs.end(), rows[source].begin(), rows[source].end())
        result.end_state(final[source])
    return result
