cimport cython
from libcpp.vector cimport vector

from .automaton cimport Arc, Automaton
from .tables cimport u32


@cython.final
cdef class Incoming:
    # The arcs into state s are arcs[first[s]:first[s + 1]], with the source in place of the target.
    cdef vector[u32] first
    cdef vector[Arc] arcs
    # Arcs on a shortest path from each state to a final one; NONE if there is no such path.
    cdef vector[u32] distance


cdef int finishing_order(Automaton automaton, vector[u32]& order) except -1
cpdef Automaton trim(Automaton automaton)
