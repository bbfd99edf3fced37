from .automaton cimport Automaton


cdef bint is_small(Automaton nfa) except -1
cdef Automaton determinize_small(Automaton nfa)
