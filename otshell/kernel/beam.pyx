"""Keep the paths that cost least for their own input, and prove that none was missed.

The input side is determinised with weights (Mohri 1997). A subset gives each of its states a
*residual*, its cost above the cheapest, and drops the states whose residual exceeds the *beam*, so
there are finitely many subsets. A cheapest path is *tight* at every step: its cost is the residual
of the state that it reaches. The tight paths are therefore the winners, unless a winner was dropped.

To rule that out, dropped paths are followed as *ghosts*, by Bellman-Ford over (state, subset). The
result is exact if no ghost ends as cheaply as the cheapest final state of its subset. Every state
reaches a final one, so a negative cycle needs no test: going round it soon yields such a ghost.
"""

cimport cython
from libc.stdint cimport INT64_MAX, int64_t
from libcpp.algorithm cimport sort
from libcpp.queue cimport priority_queue
from libcpp.vector cimport vector

from .automaton cimport Automaton, upper_of
from .budget cimport check_size, spend
from .costs cimport Costed, Move
from .tables cimport NONE, KeyTable, Marks, SequenceTable, high, low, pack, u8, u32, u64


cdef struct Transition:
    # `shift` is what the cheapest path pays, which is taken off every residual.
    u32 symbol, subset, shift


cdef struct Subset:
    # Its transitions, once it is expanded; its cheapest final residual; an input that reaches it.
    u32 begin, end, best_final, trail


cdef struct Ghost:
    int64_t cost
    u32 trail
    u8 queued


cdef struct Arrival:
    u32 symbol, cost, target, read


cdef bint arrives_first(const Arrival& x, const Arrival& y) noexcept nogil:
    return x.symbol < y.symbol or (x.symbol == y.symbol and x.cost < y.cost)


@cython.final
cdef class Search:
    cdef Costed net
    cdef u32 beam
    cdef size_t work
    # The members of a subset alternate state and residual, in the order of the states.
    cdef SequenceTable members
    cdef vector[Subset] subsets
    cdef vector[Transition] transitions
    cdef u32 empty_subset
    # A trail is a class that was read, above the trail before it.
    cdef vector[u64] trails
    cdef u32 counterexample

    cdef KeyTable ghost_ids
    cdef vector[Ghost] ghosts
    cdef vector[u32] waiting

    cdef vector[Arrival] arrivals
    cdef priority_queue[u64] frontier
    cdef vector[u64] settled
    cdef Marks seen

    cdef u32 extend(self, u32 trail, u32 read) except? 0:
        if read == 0:
            return trail
        self.trails.push_back(pack(read, trail))
        return self.trails.size() - 1

    cdef u32 close(self, u32 trail, u32 read) except? 0:
        # Dijkstra from the frontier, over the moves that read nothing. The queue yields its
        # largest entry first, so entries are complemented.
        cdef u32 state, residual, at, subset, best_final = NONE
        cdef u64 entry
        cdef Move* move
        while not self.frontier.empty():
            entry = ~self.frontier.top()
            self.frontier.pop()
            residual, state = high(entry), low(entry)
            self.work += 1
            if not self.seen.insert(state):
                continue
            self.settled.push_back(pack(state, residual))
            if self.net.final[state] and best_final == NONE:
                best_final = residual
            for at in range(self.net.first[state], self.net.first[state + 1]):
                move = &self.net.moves[at]
                if move.symbol:
                    break
                if residual + move.cost <= self.beam and not self.seen.has(move.target):
                    self.frontier.push(~pack(residual + move.cost, move.target))
        sort(self.settled.begin(), self.settled.end())
        for entry in self.settled:
            self.members.push(high(entry))
            self.members.push(low(entry))
        self.settled.clear()
        self.seen.clear()
        subset = self.members.commit()
        if subset == self.subsets.size():
            self.subsets.push_back(Subset(NONE, NONE, best_final, self.extend(trail, read)))
        return subset

    cdef int expand(self, u32 subset) except -1:
        cdef size_t member, at = 0
        cdef u32 state, index, begin = self.transitions.size()
        cdef Move* move
        cdef Arrival cheapest
        self.arrivals.clear()
        for member in range(self.members.begin(subset), self.members.end(subset), 2):
            state = self.members.item(member)
            for index in range(self.net.first[state], self.net.first[state + 1]):
                move = &self.net.moves[index]
                if move.symbol:
                    self.arrivals.push_back(Arrival(
                        move.symbol, self.members.item(member + 1) + move.cost, move.target,
                        upper_of(move.label)))
        # Given the function itself, and not its address, libc++ calls a wrong one.
        sort(self.arrivals.begin(), self.arrivals.end(), &arrives_first)
        while at < self.arrivals.size():
            cheapest = self.arrivals[at]
            while at < self.arrivals.size() and self.arrivals[at].symbol == cheapest.symbol:
                if self.arrivals[at].cost - cheapest.cost <= self.beam:
                    self.frontier.push(
                        ~pack(self.arrivals[at].cost - cheapest.cost, self.arrivals[at].target))
                at += 1
            index = self.close(self.subsets[subset].trail, cheapest.read)
            self.transitions.push_back(Transition(cheapest.symbol, index, cheapest.cost))
        self.subsets[subset].begin, self.subsets[subset].end = begin, self.transitions.size()
        return spend(1 + self.arrivals.size())

    cdef Transition step(self, u32 subset, u32 symbol) noexcept:
        cdef u32 begin = self.subsets[subset].begin, end = self.subsets[subset].end, middle
        if symbol == 0:
            return Transition(0, subset, 0)
        while begin < end:
            middle = (begin + end) >> 1
            if self.transitions[middle].symbol == symbol:
                return self.transitions[middle]
            if self.transitions[middle].symbol < symbol:
                begin = middle + 1
            else:
                end = middle
        return Transition(symbol, self.empty_subset, 0)

    cdef u32 find(self, u32 subset, u32 state) noexcept:
        # The member's index among those of all subsets, which is its state among the winners.
        cdef size_t begin = self.members.begin(subset) // 2, end = self.members.end(subset) // 2
        cdef size_t middle
        while begin < end:
            middle = (begin + end) >> 1
            if self.members.item(2 * middle) == state:
                return middle
            if self.members.item(2 * middle) < state:
                begin = middle + 1
            else:
                end = middle
        return NONE

    cdef int follow(
        self, u32 subset, u32 state, int64_t cost, u32 trail, Automaton winners
    ) except -1:
        # Take each move of a path that is within the beam, or, without `winners`, of a ghost.
        cdef u32 at, member
        cdef Move* move
        cdef Transition transition
        cdef int64_t onward, residual
        for at in range(self.net.first[state], self.net.first[state + 1]):
            move = &self.net.moves[at]
            transition = self.step(subset, move.symbol)
            onward = cost + move.cost - transition.shift
            member = self.find(transition.subset, move.target)
            residual = INT64_MAX if member == NONE else self.members.item(2 * <size_t>member + 1)
            if onward > residual:
                continue
            if winners is not None and member != NONE:
                winners.add_arc(move.label, member)
            else:
                self.haunt(transition.subset, move.target, onward, trail, upper_of(move.label))
        self.work += 1 + self.net.first[state + 1] - self.net.first[state]
        return 0

    cdef int haunt(self, u32 subset, u32 state, int64_t cost, u32 trail, u32 read) except -1:
        cdef u32 ghost = self.ghost_ids.add(pack(subset, state))
        if ghost == self.ghosts.size():
            self.ghosts.push_back(Ghost(INT64_MAX, 0, False))
        if cost >= self.ghosts[ghost].cost:
            return 0
        if not self.ghosts[ghost].queued:
            self.waiting.push_back(ghost)
        self.ghosts[ghost] = Ghost(cost, self.extend(trail, read), True)
        if (self.net.final[state] and cost <= self.subsets[subset].best_final
                and self.counterexample == NONE):
            self.counterexample = self.ghosts[ghost].trail
        return 0

    cdef int keep_tight_moves(self, u32 subset, Automaton winners) except -1:
        cdef size_t member
        cdef u32 state, residual
        if self.subsets[subset].begin == NONE:
            self.expand(subset)
        for member in range(self.members.begin(subset), self.members.end(subset), 2):
            state, residual = self.members.item(member), self.members.item(member + 1)
            self.follow(subset, state, residual, self.subsets[subset].trail, winners)
            winners.end_state(self.net.final[state] and residual == self.subsets[subset].best_final)
        return 0

    cdef int move_ghost(self, u32 ghost) except -1:
        cdef u32 subset = high(self.ghost_ids.key(ghost)), state = low(self.ghost_ids.key(ghost))
        if self.subsets[subset].begin == NONE:
            self.expand(subset)
        self.ghosts[ghost].queued = False
        self.follow(subset, state, self.ghosts[ghost].cost, self.ghosts[ghost].trail, None)
        check_size(self.subsets.size(), self.ghosts.size() + self.trails.size())
        return spend(16)

    cdef run(self, size_t allowance):
        cdef Automaton winners = Automaton()
        cdef vector[u32] ghosts
        cdef size_t head = 0
        cdef u32 done = 0, level = 0
        self.seen.reserve(self.net.final.size())
        self.counterexample = NONE
        self.trails.push_back(0)
        self.frontier.push(~<u64>0)
        self.close(0, 0)
        self.empty_subset = self.close(0, 0)
        # Subsets and ghosts advance by turns, so a beam that is too narrow is found out early.
        while self.counterexample == NONE:
            if self.work > allowance:
                return None, None
            if done < level:
                self.keep_tight_moves(done, winners)
                done += 1
            elif head < ghosts.size():
                self.move_ghost(ghosts[head])
                head += 1
            elif done == self.subsets.size() and self.waiting.empty():
                return winners, None
            else:
                level, head = self.subsets.size(), 0
                ghosts.clear()
                ghosts.swap(self.waiting)
        classes = []
        while self.counterexample:
            classes.append(high(self.trails[self.counterexample]))
            self.counterexample = low(self.trails[self.counterexample])
        return None, classes[::-1]


def cheapest_paths(Costed net not None, u32 beam, size_t allowance):
    """Returns (winners, None) if the beam is proved wide enough.

    Otherwise (None, the classes of an input on which it is not), or (None, None) if the allowance
    of work ran out first.
    """
    cdef Search search = Search()
    search.net, search.beam = net, beam
    return search.run(allowance)
