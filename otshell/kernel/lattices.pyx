"""Sets of candidates, reduced to what sums.pyx needs: paths that have marks and no symbols.

Each arc takes in the marks that follow it, and arcs that then agree become one edge. The nodes are
sorted into strongly connected blocks (Tarjan 1972), which are the loops of insertion.
"""

cimport cython
from libcpp.algorithm cimport sort

from .automaton cimport Automaton, label_of, lower_of, target_of
from .budget cimport check_size, spend
from .tables cimport high, low, pack, u64


cdef bint comes_first(const Edge& x, const Edge& y) noexcept nogil:
    return x.target < y.target or (x.target == y.target and x.profile < y.profile)


@cython.final
cdef class Lattices:
    def __cinit__(self, u32 constraint_count):
        self.constraint_count = constraint_count
        self.first.assign(2, 0)
        self.blocks.push_back(1)
        self.profiles.commit()

    @property
    def edge_count(self):
        return self.edges.size()

    cdef u32 profile(self, vector[u32]& counts) except? 0:
        cdef u32 constraint
        for constraint in range(counts.size()):
            if counts[constraint]:
                self.profiles.push(constraint)
                self.profiles.push(counts[constraint])
        return self.profiles.commit()

    cdef vector[double] penalties(self, vector[double]& weights) except *:
        # The weighted sum of each profile.
        cdef vector[double] found = vector[double](self.profiles.size())
        cdef u32 profile
        cdef size_t at
        for profile in range(self.profiles.size()):
            for at in range(self.profiles.begin(profile), self.profiles.end(profile), 2):
                found[profile] += weights.at(self.profiles.item(at)) * self.profiles.item(at + 1)
        return found

    cdef u32 end_node(self, vector[Edge]& edges) except? 0:
        cdef size_t at
        sort(edges.begin(), edges.end(), &comes_first)
        for at in range(edges.size()):
            if at and not comes_first(edges[at - 1], edges[at]):
                self.edges[self.edges.size() - 1].ways += edges[at].ways
            else:
                self.edges.push_back(edges[at])
        self.first.push_back(self.edges.size())
        spend(1 + edges.size())
        edges.clear()
        check_size(self.first.size(), self.edges.size())
        return self.first.size() - 2

    cdef int end_block(self) except -1:
        self.blocks.push_back(self.first.size() - 1)
        return 0

    def add_listed(self, profiles):
        """A candidate for each tuple of counts. Returns the node at which they begin."""
        cdef vector[Edge] edges
        cdef vector[u32] counts
        for counts in profiles:
            edges.push_back(Edge(0, self.profile(counts), 1))
        root = self.end_node(edges)
        self.end_block()
        return root

    def add(self, Automaton marked not None, u32 first_mark, vector[double] sizes):
        """A candidate for each path, and for each choice among the `sizes` of its classes.

        The marks of constraint i write `first_mark` + i, and form no loop. No state is dead.
        """
        cdef Folding folding = Folding(self, marked, first_mark)
        cdef vector[Edge] edges
        cdef u64 landing
        folding.run(sizes)
        for landing in folding.landings[0]:
            edges.push_back(Edge(self.node_of[high(landing)], low(landing), 1))
        root = self.end_node(edges)
        self.end_block()
        return root


@cython.final
cdef class Folding:
    cdef Lattices lattices
    cdef Automaton marked
    cdef u32 first_mark
    # For a state that a symbol leads to: where marks alone lead from it, each above their profile.
    cdef vector[vector[u64]] landings

    def __cinit__(self, Lattices lattices, Automaton marked, u32 first_mark):
        self.lattices, self.marked, self.first_mark = lattices, marked, first_mark
        self.landings.resize(marked.final.size())

    cdef int land(self, u32 start) except -1:
        cdef vector[u32] counts = vector[u32](self.lattices.constraint_count)
        # A state above its next arc.
        cdef vector[u64] path
        cdef u32 state, at, written
        if not self.landings[start].empty():
            return 0
        path.push_back(pack(start, self.marked.first[start]))
        while not path.empty():
            state, at = high(path.back()), low(path.back())
            # Marks read nothing, so they are a state's first arcs.
            written = lower_of(label_of(self.marked.arcs[at])) if at < self.marked.first[state + 1] else 0
            if written >= self.first_mark:
                counts[written - self.first_mark] += 1
                state = target_of(self.marked.arcs[at])
                path.push_back(pack(state, self.marked.first[state]))
                continue
            if written or self.marked.final[state]:
                self.landings[start].push_back(pack(state, self.lattices.profile(counts)))
            path.pop_back()
            if not path.empty():
                counts[lower_of(label_of(self.marked.arcs[low(path.back())])) - self.first_mark] -= 1
                path[path.size() - 1] += 1
            spend(1)
        return 0

    cdef int run(self, vector[double]& sizes) except -1:
        cdef size_t count = self.marked.final.size()
        cdef vector[vector[Edge]] edges = vector[vector[Edge]](count)
        cdef u32 state, at, written
        cdef u64 landing
        self.land(0)
        for state in range(count):
            for at in range(self.marked.first[state], self.marked.first[state + 1]):
                written = lower_of(label_of(self.marked.arcs[at]))
                if written < self.first_mark:
                    self.land(target_of(self.marked.arcs[at]))
                    for landing in self.landings[target_of(self.marked.arcs[at])]:
                        edges[state].push_back(Edge(high(landing), low(landing), sizes.at(written)))
        self.lattices.node_of.assign(count, 0)
        return self.sort_blocks(edges)

    cdef int sort_blocks(self, vector[vector[Edge]]& edges) except -1:
        cdef vector[u32] order = vector[u32](edges.size()), lowest = order, open_states
        cdef vector[u64] path
        cdef u32 state, at, target, met = 0
        cdef u64 landing
        for landing in self.landings[0]:
            if not order[high(landing)]:
                path.push_back(pack(high(landing), 0))
            while not path.empty():
                state, at = high(path.back()), low(path.back())
                if not order[state]:
                    met += 1
                    order[state] = lowest[state] = met
                    open_states.push_back(state)
                if at == edges[state].size():
                    path.pop_back()
                    if lowest[state] == order[state]:
                        self.close_block(state, open_states, edges)
                    continue
                target = edges[state][at].target
                if not order[target]:
                    path.push_back(pack(target, 0))
                    continue
                if not self.lattices.node_of[target]:
                    lowest[state] = min(lowest[state], lowest[target])
                path[path.size() - 1] += 1
        return 0

    cdef int close_block(self, u32 head, vector[u32]& states, vector[vector[Edge]]& edges) except -1:
        cdef size_t begin = states.size() - 1, index, at
        cdef u32 state
        while states[begin] != head:
            begin -= 1
        for index in range(begin, states.size()):
            self.lattices.node_of[states[index]] = self.lattices.first.size() - 1 + index - begin
        for index in range(begin, states.size()):
            state = states[index]
            for at in range(edges[state].size()):
                edges[state][at].target = self.lattices.node_of[edges[state][at].target]
            if self.marked.final[state]:
                edges[state].push_back(Edge(0, 0, 1))
            self.lattices.end_node(edges[state])
        states.resize(begin)
        return self.lattices.end_block()
