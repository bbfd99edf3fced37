cimport cython
from libcpp.vector cimport vector

from .automaton cimport Automaton
from .flags cimport Flag
from .tables cimport u32


@cython.final
cdef class Lookup:
    cdef Automaton net
    # The numbers of each class's symbols, from 1. A class that writes nothing has the one number 0.
    cdef vector[vector[u32]] members
    # The flags are classes of their own, from `first_flag` to the last.
    cdef vector[Flag] flags
    cdef u32 first_flag, feature_count
