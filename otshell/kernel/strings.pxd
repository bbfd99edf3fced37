from libcpp.vector cimport vector

from .automaton cimport Automaton
from .tables cimport u32


cdef Automaton accept_strings(vector[u32]& labels)
