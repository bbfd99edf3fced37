cimport cython
from libcpp.vector cimport vector

from .tables cimport u8, u32


cdef struct Move:
    # Paths compete if their moves read the same symbols. Symbol 0 reads nothing.
    u32 symbol, target
    # The label that the move gets if it survives, and the marks that it no longer writes.
    u32 label, cost


@cython.final
cdef class Costed:
    # Laid out as an Automaton is. A state's moves that read nothing come first.
    cdef vector[u32] first
    cdef vector[Move] moves
    cdef vector[u8] final

    cdef int end_state(self, bint final) except -1
