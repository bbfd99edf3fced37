cimport cython
from libcpp.vector cimport vector

from .automaton cimport Arc, Automaton
from .tables cimport Marks, SetTable, u8, u32


@cython.final
cdef class Subsets:
    cdef Automaton nfa
    # Subset 0 is the start. Each is closed under empty moves.
    cdef SetTable sets
    cdef vector[u8] final
    # Whether to keep the members that are not final and have only empty moves.
    cdef bint keep_passing_states

    # Sets as they are before closure, and what each one closes to.
    cdef SetTable unclosed
    cdef vector[u32] closure_of_set, closure_of_state

    cdef vector[u32] labels, letters, touched, stack
    cdef vector[vector[u32]] buckets
    cdef Marks visited

    cdef int expand(self, u32 subset, vector[Arc]& arcs) except -1
    cdef u32 number(self, vector[u32]& states) except? 0xFFFFFFFF
    cdef u32 close(self, vector[u32]& states) except? 0xFFFFFFFF


cpdef Automaton determinize(Automaton nfa)
