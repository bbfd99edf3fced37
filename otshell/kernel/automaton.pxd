cimport cython
from libcpp.vector cimport vector

from .tables cimport u8, u32, u64

# An arc is a label above a target state, so arcs sort by label as plain integers.
ctypedef u64 Arc

# A label is an upper class above a lower class, 16 bits each. For classes c and d:
#   (c, d)       every symbol of c paired with every symbol of d
#   (c, c)       every symbol of c paired with itself
#   (c, CHANGED) every symbol of c paired with each other symbol of c; only if c has two
# So two labels never share a pair of symbols. Label 0, (EPSILON, EPSILON), is an empty move.
cdef enum:
    EPSILON = 0
    OTHER = 1
    EDGE = 2
    CHANGED = 0xFFFF


cdef inline Arc make_arc(u32 label, u32 target) noexcept nogil:
    return <u64>label << 32 | target

cdef inline u32 label_of(Arc arc) noexcept nogil:
    return <u32>(arc >> 32)

cdef inline u32 target_of(Arc arc) noexcept nogil:
    return <u32>arc

cdef inline u32 make_label(u32 upper, u32 lower) noexcept nogil:
    return upper << 16 | lower

cdef inline u32 upper_of(u32 label) noexcept nogil:
    return label >> 16

cdef inline bint is_change(u32 label) noexcept nogil:
    return label & 0xFFFF == CHANGED

cdef inline bint is_copy(u32 label) noexcept nogil:
    return label >> 16 == label & 0xFFFF

cdef inline u32 lower_of(u32 label) noexcept nogil:
    return label >> 16 if is_change(label) else label & 0xFFFF


@cython.final
cdef class Automaton:
    # State 0 is the start. The arcs of state s are arcs[first[s]:first[s + 1]], sorted and
    # distinct. To build one, call add_arc for each arc of a state, then end_state, in the order
    # of the states. Once it is returned to Python it never changes.
    cdef vector[u32] first
    cdef vector[Arc] arcs
    cdef vector[u8] final
    # end_state works these four out.
    cdef readonly bint deterministic, acceptor, has_empty_moves, uses_other
    # Deterministic, with no useless state and no two states alike.
    cdef readonly bint minimal
    cdef size_t unchecked

    cdef inline int add_arc(self, u32 label, u32 target) except -1:
        self.arcs.push_back(make_arc(label, target))
        return 0

    cdef inline u32 seek(self, u32 state, u32 label) noexcept nogil:
        # The index of the state's first arc whose label is not below this one.
        # It has no branch that depends on a label, as that would be guessed wrong half the time.
        cdef u32 begin = self.first[state], count = self.first[state + 1] - begin, half
        while count > 1:
            half = count >> 1
            begin += half * <u32>(label_of(self.arcs[begin + half - 1]) < label)
            count -= half
        if count and label_of(self.arcs[begin]) < label:
            return begin + 1
        return begin

    cdef int reserve_like(self, Automaton other) except -1
    cdef int copy_arcs(self, Automaton source, u32 state, u32 offset) except -1
    cdef int end_state(self, bint final) except -1
    cdef int number_labels(self, vector[u32]& labels, vector[u32]& letters) except -1
