"""Find a shortest input for which two transducers can write different outputs.

Both run on the same input, and the search tracks the *delay*: what one has written and the other
has not (Béal, Carton, Prieur and Sakarovitch 2003). The rest of a path can make up for at most one
delay. So of any two delays at a pair of states, one ends in a difference if any does, and no third
need be followed. That bounds the search by twice the pairs of states, whatever the epsilon loops.

Every class must stand for a single symbol.
"""

from libcpp.deque cimport deque
from libcpp.vector cimport vector

from .automaton cimport (
    EPSILON, Automaton, label_of, lower_of, make_label, target_of, upper_of,
)
from .budget cimport check_size, spend
from .tables cimport NONE, KeyTable, high, low, pack, u8, u32, u64


cdef struct Delay:
    # The last `length` symbols of the chain that ends at link `last`.
    u32 last, length
    # Which transducer is ahead, or whether they have already written different symbols.
    u8 left_ahead, broken


cdef struct Step:
    u64 states
    Delay delay
    u32 parent, left_label, right_label


cdef class Search:
    cdef Automaton left, right
    cdef KeyTable pairs
    # For each pair of states: how many delays were followed, and the step that brought the first.
    cdef vector[u8] visits
    cdef vector[u32] first_visit
    cdef vector[Step] steps
    cdef deque[Step] queue
    # A link is a symbol above the link before it.
    cdef vector[u64] links

    cdef int write(self, Delay* delay, u32 symbol, bint by_left) except -1:
        cdef u32 link, _
        if symbol == EPSILON or delay.broken:
            return 0
        if delay.length == 0 or delay.left_ahead == by_left:
            self.links.push_back(pack(symbol, delay.last))
            delay[0] = Delay(self.links.size() - 1, delay.length + 1, by_left, False)
            return 0
        link = delay.last
        for _ in range(delay.length - 1):
            link = low(self.links[link])
        delay.broken = high(self.links[link]) != symbol
        delay.length -= 1
        return spend(delay.length)

    cdef bint same(self, Delay x, Delay y) noexcept:
        cdef u32 _
        if x.broken or y.broken:
            return x.broken == y.broken
        if x.length != y.length or (x.length and x.left_ahead != y.left_ahead):
            return False
        for _ in range(x.length):
            if high(self.links[x.last]) != high(self.links[y.last]):
                return False
            x.last, y.last = low(self.links[x.last]), low(self.links[y.last])
        return True

    cdef bint is_news(self, u32 pair, Delay delay) noexcept:
        if pair == NONE or pair == self.visits.size():
            return True
        return self.visits[pair] < 2 and not self.same(self.steps[self.first_visit[pair]].delay, delay)

    cdef int offer(self, u32 p, u32 q, u32 left_label, u32 right_label) except -1:
        cdef u32 parent = self.steps.size() - 1
        cdef Step step = Step(pack(p, q), self.steps[parent].delay, parent, left_label, right_label)
        cdef size_t links = self.links.size()
        self.write(&step.delay, lower_of(left_label), True)
        self.write(&step.delay, lower_of(right_label), False)
        if step.delay.length == 0 or step.delay.broken:
            self.links.resize(links)
        if not self.is_news(self.pairs.find(step.states), step.delay):
            self.links.resize(links)
        elif upper_of(left_label) == EPSILON:
            self.queue.push_front(step)
        else:
            self.queue.push_back(step)
        return spend(1)

    cdef int advance(self, u32 p, u32 q) except -1:
        cdef Automaton left = self.left, right = self.right
        cdef u32 i, j, label
        for i in range(left.first[p], left.first[p + 1]):
            label = label_of(left.arcs[i])
            if upper_of(label) == EPSILON:
                self.offer(target_of(left.arcs[i]), q, label, 0)
                continue
            for j in range(right.seek(q, make_label(upper_of(label), 0)), right.first[q + 1]):
                if upper_of(label_of(right.arcs[j])) != upper_of(label):
                    break
                self.offer(target_of(left.arcs[i]), target_of(right.arcs[j]),
                           label, label_of(right.arcs[j]))
        for j in range(right.first[q], right.seek(q, make_label(EPSILON + 1, 0))):
            self.offer(p, target_of(right.arcs[j]), 0, label_of(right.arcs[j]))
        return check_size(self.pairs.size(), self.queue.size())

    cdef run(self):
        cdef Step step
        cdef u32 pair
        self.queue.push_back(Step(0, Delay(0, 0, False, False), NONE, 0, 0))
        while not self.queue.empty():
            step = self.queue.front()
            self.queue.pop_front()
            pair = self.pairs.add(step.states)
            if not self.is_news(pair, step.delay):
                continue
            if pair == self.visits.size():
                self.visits.push_back(0)
                self.first_visit.push_back(self.steps.size())
            self.visits[pair] += 1
            self.steps.push_back(step)
            if (self.left.final[high(step.states)] and self.right.final[low(step.states)]
                    and (step.delay.length or step.delay.broken)):
                return self.strings(step)
            self.advance(high(step.states), low(step.states))
        return None

    cdef strings(self, Step step):
        rows = []
        while step.parent != NONE:
            rows.append((upper_of(step.left_label), lower_of(step.left_label),
                         lower_of(step.right_label)))
            step = self.steps[step.parent]
        return tuple([[symbol for symbol in reversed(tape) if symbol] for tape in zip(*rows)])


def find_divergence(Automaton left not None, Automaton right not None):
    """The input, an output of `left` and another of `right`, as lists of classes; or None."""
    cdef Search search = Search()
    search.left, search.right = left, right
    return search.run()
