cimport cython
from libcpp.vector cimport vector

from .automaton cimport Automaton
from .tables cimport u32


@cython.final
cdef class Lengths:
    # For each state. `most` is NONE where a cycle can be reached, and `least` where no end can.
    cdef vector[u32] least, most
