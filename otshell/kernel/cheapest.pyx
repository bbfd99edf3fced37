"""The marks of the paths that cost least from a node of some lattices.

Bellman-Ford, a block at a time, chooses a cheapest way on from each node. Infinitely many paths may
tie. But each differs from the chosen one by a sum of detours, and a detour takes one other edge and
then the chosen way. So one path for each such edge stands for them all.
"""

cimport cython
from libc.math cimport INFINITY
from libcpp.vector cimport vector

from .budget cimport spend
from .lattices cimport Edge, Lattices
from .tables cimport NONE, Marks, SequenceTable, u32

# Costs that differ by less than this part are taken to tie.
cdef double ROUNDING = 1e-12


@cython.final
cdef class Cheapest:
    """The lattices must not grow while this is in use. No weight is negative."""

    cdef Lattices lattices
    # For each profile, and for each node.
    cdef vector[double] penalties, costs
    # For each node, the first edge of its chosen way.
    cdef vector[u32] chosen
    # For each node that a search has met: the node and the edge by which it came.
    cdef Marks met
    cdef vector[u32] earlier_node, earlier_edge
    cdef vector[u32] counts

    def __cinit__(self, Lattices lattices not None, vector[double] weights):
        cdef u32 block
        cdef size_t nodes = lattices.first.size() - 1
        self.lattices = lattices
        self.penalties = lattices.penalties(weights)
        self.costs.assign(nodes, INFINITY)
        self.costs[0] = 0
        self.chosen.assign(nodes, NONE)
        self.met.reserve(nodes)
        self.earlier_node.resize(nodes)
        self.earlier_edge.resize(nodes)
        for block in range(lattices.blocks.size() - 1):
            self.settle(lattices.blocks[block], lattices.blocks[block + 1])

    cdef inline double cost_by(self, u32 at) noexcept:
        cdef Edge* edge = &self.lattices.edges[at]
        return self.penalties[edge.profile] + self.costs[edge.target]

    cdef int settle(self, u32 begin, u32 end) except -1:
        cdef u32 node, at
        cdef bint changed = True
        while changed:
            changed = False
            for node in range(begin, end):
                for at in range(self.lattices.first[node], self.lattices.first[node + 1]):
                    if self.cost_by(at) < self.costs[node]:
                        self.costs[node], self.chosen[node] = self.cost_by(at), at
                        changed = end - begin > 1
            spend(end - begin)
        return 0

    cdef int count(self, u32 at) except -1:
        cdef SequenceTable* profiles = &self.lattices.profiles
        cdef u32 profile = self.lattices.edges[at].profile
        cdef size_t item
        for item in range(profiles.begin(profile), profiles.end(profile), 2):
            self.counts[profiles.item(item)] += profiles.item(item + 1)
        spend(1)
        return 0

    cdef int count_path(self, u32 root, u32 node, u32 at) except -1:
        # The path that the search took to the node, then that edge, and then the chosen way.
        self.counts.assign(self.lattices.constraint_count, 0)
        while node != root:
            self.count(self.earlier_edge[node])
            node = self.earlier_node[node]
        while at != NONE:
            self.count(at)
            at = self.chosen[self.lattices.edges[at].target]
        return 0

    def marks_from(self, u32 root, double slack=0):
        """The counts of some cheapest paths, of which those of all are affine combinations.

        A detour may cost `slack` more than the chosen way. The first path has no detour.
        """
        cdef SequenceTable known
        cdef vector[u32] queue
        cdef size_t done = 0
        cdef u32 node, at, target, marks
        self.count_path(root, root, self.chosen.at(root))
        found = [tuple(self.counts)]
        for marks in self.counts:
            known.push(marks)
        known.commit()
        self.met.clear()
        self.met.insert(root)
        queue.push_back(root)
        while done < queue.size():
            node = queue[done]
            done += 1
            for at in range(self.lattices.first[node], self.lattices.first[node + 1]):
                if self.cost_by(at) > self.costs[node] * (1 + ROUNDING) + slack:
                    continue
                target = self.lattices.edges[at].target
                if self.met.insert(target):
                    self.earlier_node[target], self.earlier_edge[target] = node, at
                    queue.push_back(target)
                if at != self.chosen[node]:
                    self.count_path(root, node, at)
                    for marks in self.counts:
                        known.push(marks)
                    if known.commit() == len(found):
                        found.append(tuple(self.counts))
        return found
