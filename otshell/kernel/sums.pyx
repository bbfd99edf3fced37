"""Sum exp(-H) over all the paths from each node, and find the marks to be expected.

A block's sums x solve x = Ax + b, where b comes from the blocks already done. The series converges
just if Gaussian elimination on I - A meets only positive pivots. Sums are kept as logarithms, and a
block's rows are scaled by their best paths, so nothing overflows.
"""

cimport cython
from libc.math cimport INFINITY, exp, log
from libcpp.vector cimport vector

from .budget cimport check_size, spend
from .lattices cimport Edge, Lattices
from .tables cimport u32

# Nearer to diverging than this, the sum would have few true digits.
cdef double LEAST_PIVOT = 1e-11


@cython.final
cdef class Sums:
    """The lattices must not grow while this is in use. No weight is negative."""

    cdef Lattices lattices
    cdef vector[double] penalties, logs
    # For each edge, its part in its node's sum.
    cdef vector[double] shares
    cdef vector[double] matrix, column, scales
    # If the sums diverge, the constraints that mark the loops which are to blame. Else None.
    cdef readonly list diverging

    def __cinit__(self, Lattices lattices not None, vector[double] weights):
        cdef u32 block
        self.lattices = lattices
        self.penalties = lattices.penalties(weights)
        self.logs.resize(lattices.first.size() - 1)
        self.shares.resize(lattices.edges.size())
        for block in range(lattices.blocks.size() - 1):
            if not self.sum_block(lattices.blocks[block], lattices.blocks[block + 1]):
                self.diverging = self.marking(lattices.blocks[block], lattices.blocks[block + 1])
                break

    def log_sums(self, vector[u32] nodes):
        return [self.logs.at(node) for node in nodes]

    cdef int find_scales(self, u32 begin, u32 end) except -1:
        cdef u32 node, at
        cdef bint changed = True
        cdef double best
        cdef Edge* edge
        self.scales.assign(end - begin, -INFINITY)
        while changed:
            changed = False
            for node in range(end - 1, begin - 1, -1):
                for at in range(self.lattices.first[node], self.lattices.first[node + 1]):
                    edge = &self.lattices.edges[at]
                    best = self.scale_of(edge.target, begin) - self.penalties[edge.profile]
                    if best > self.scales[node - begin]:
                        self.scales[node - begin], changed = best, end - begin > 1
        return 0

    cdef inline double scale_of(self, u32 node, u32 begin) noexcept:
        return self.logs[node] if node < begin else self.scales[node - begin]

    cdef int sum_block(self, u32 begin, u32 end) except -1:
        cdef u32 node, at
        cdef Edge* edge
        self.find_scales(begin, end)
        self.column.assign(end - begin, 0)
        for node in range(begin, end):
            for at in range(self.lattices.first[node], self.lattices.first[node + 1]):
                edge = &self.lattices.edges[at]
                self.shares[at] = edge.ways * exp(
                    self.scale_of(edge.target, begin) - self.scales[node - begin]
                    - self.penalties[edge.profile])
                if edge.target < begin:
                    self.column[node - begin] += self.shares[at]
        if not self.solve(begin, end, False):
            return False
        for node in range(begin, end):
            self.logs[node] = self.scales[node - begin] + log(self.column[node - begin])
            for at in range(self.lattices.first[node], self.lattices.first[node + 1]):
                edge = &self.lattices.edges[at]
                self.shares[at] /= self.column[node - begin]
                if edge.target >= begin:
                    self.shares[at] *= self.column[edge.target - begin]
        return True

    cdef int solve(self, u32 begin, u32 end, bint transposed) except -1:
        # Replaces `column` by its product with the inverse of I - A, where A has the shares.
        cdef size_t size = end - begin, row, other, at
        cdef double* cells
        cdef double* column = self.column.data()
        cdef double factor
        check_size(0, size * size)
        self.matrix.assign(size * size, 0)
        cells = self.matrix.data()
        for row in range(size):
            cells[row * size + row] += 1
            for at in range(self.lattices.first[begin + row], self.lattices.first[begin + row + 1]):
                if self.lattices.edges[at].target >= begin:
                    other = self.lattices.edges[at].target - begin
                    cells[other * size + row if transposed else row * size + other] -= self.shares[at]
        for row in range(size - 1, -1, -1):
            if not cells[row * size + row] > LEAST_PIVOT * (not transposed):
                return False
            for other in range(row):
                if cells[other * size + row]:
                    factor = cells[other * size + row] / cells[row * size + row]
                    for at in range(row):
                        cells[other * size + at] -= factor * cells[row * size + at]
                    column[other] -= factor * column[row]
            spend(size)
        for row in range(size):
            for at in range(row):
                column[row] -= cells[row * size + at] * column[at]
            column[row] /= cells[row * size + row]
        return True

    cdef list marking(self, u32 begin, u32 end):
        cdef u32 at, profile
        cdef size_t item
        found = set()
        for at in range(self.lattices.first[begin], self.lattices.first[end]):
            if self.lattices.edges[at].target >= begin:
                profile = self.lattices.edges[at].profile
                for item in range(
                        self.lattices.profiles.begin(profile), self.lattices.profiles.end(profile), 2):
                    found.add(self.lattices.profiles.item(item))
        return sorted(found)

    def expected_marks(self, vector[u32] nodes, vector[double] amounts):
        """For each constraint: its mean marks on the paths from each node, times the amount, summed."""
        cdef Lattices lattices = self.lattices
        cdef vector[double] visits = vector[double](self.logs.size())
        cdef vector[double] uses = vector[double](self.penalties.size())
        cdef vector[double] marks = vector[double](lattices.constraint_count)
        cdef u32 block, begin, end, node, profile
        cdef size_t at
        cdef double flow
        for at in range(nodes.size()):
            visits[nodes[at]] += amounts.at(at)
        for block in range(lattices.blocks.size() - 1, 0, -1):
            begin, end = lattices.blocks[block - 1], lattices.blocks[block]
            self.column.assign(visits.begin() + begin, visits.begin() + end)
            self.solve(begin, end, True)
            for node in range(begin, end):
                for at in range(lattices.first[node], lattices.first[node + 1]):
                    flow = self.column[node - begin] * self.shares[at]
                    uses[lattices.edges[at].profile] += flow
                    visits[lattices.edges[at].target] += flow
        for profile in range(uses.size()):
            for at in range(lattices.profiles.begin(profile), lattices.profiles.end(profile), 2):
                marks[lattices.profiles.item(at)] += uses[profile] * lattices.profiles.item(at + 1)
        return marks
