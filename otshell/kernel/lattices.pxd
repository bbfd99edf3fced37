cimport cython
from libcpp.vector cimport vector

from .tables cimport SequenceTable, u32


cdef struct Edge:
    u32 target, profile
    # How many symbols it stands for.
    double ways


@cython.final
cdef class Lattices:
    # Node 0 ends every path. The edges of node n are edges[first[n]:first[n + 1]]. Block b is the
    # nodes from blocks[b] up to blocks[b + 1], which all reach each other, and reach no later one.
    cdef vector[u32] first, blocks
    cdef vector[Edge] edges
    # A profile lists a constraint and then its marks, for each that has some.
    cdef SequenceTable profiles
    cdef readonly u32 constraint_count
    # For the last automaton added: the node of each state, or 0.
    cdef readonly vector[u32] node_of

    cdef u32 profile(self, vector[u32]& counts) except? 0
    cdef vector[double] penalties(self, vector[double]& weights) except *
    cdef u32 end_node(self, vector[Edge]& edges) except? 0
    cdef int end_block(self) except -1
