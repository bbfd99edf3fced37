"""Find a shortest input on which one automaton can have more marks than another.

Both are deterministic, over input symbols and one mark. They run on the same input, and the search
keeps for each pair of states the greatest lead in marks so far: Bellman-Ford, one input symbol at
a time. A lead above the number of pairs cannot be lost again, so leads stop growing there.
"""

from libc.stdint cimport INT64_MIN, int64_t
from libcpp.vector cimport vector

from .automaton cimport Automaton, label_of, target_of
from .budget cimport check_size, spend
from .reach cimport trim
from .tables cimport KeyTable, high, low, pack, u32, u64

# Labels of the product for a mark on one side. No symbol's label is this low.
cdef enum:
    GAINS = 1
    LOSES = 2


cdef struct Visit:
    int64_t lead
    u32 pair, trail


cdef Automaton product(Automaton left, Automaton right, u32 mark):
    cdef Automaton result = Automaton()
    cdef KeyTable pairs
    cdef u32 done = 0, p, q, i, j, label
    pairs.add(0)
    while done < pairs.size():
        p, q = high(pairs.key(done)), low(pairs.key(done))
        done += 1
        for i in range(left.first[p], left.first[p + 1]):
            label = label_of(left.arcs[i])
            j = right.seek(q, label)
            if label == mark:
                result.add_arc(GAINS, pairs.add(pack(target_of(left.arcs[i]), q)))
            elif j < right.first[q + 1] and label_of(right.arcs[j]) == label:
                result.add_arc(label, pairs.add(pack(target_of(left.arcs[i]), target_of(right.arcs[j]))))
        j = right.seek(q, mark)
        if j < right.first[q + 1] and label_of(right.arcs[j]) == mark:
            result.add_arc(LOSES, pairs.add(pack(p, target_of(right.arcs[j]))))
        result.end_state(left.final[p] and right.final[q])
    return trim(result)


def find_excess(Automaton left not None, Automaton right not None, u32 mark, longest=None):
    """The labels of an input of at most `longest` symbols on which `left` has more; or None."""
    cdef Automaton pairs = product(left, right, mark)
    cdef vector[int64_t] best
    cdef vector[Visit] layer, following
    cdef vector[u64] trails = [0]
    cdef int64_t safe_lead = pairs.final.size() + 1
    cdef size_t head, length = 0
    cdef u32 at, label, target
    cdef Visit visit
    best.resize(pairs.final.size(), INT64_MIN)
    layer.push_back(Visit(0, 0, 0))
    while not layer.empty() and (longest is None or length <= longest):
        head = 0
        while head < layer.size():
            visit = layer[head]
            head += 1
            if visit.lead <= best[visit.pair]:
                continue
            best[visit.pair] = visit.lead
            if visit.lead > 0 and pairs.final[visit.pair]:
                labels = []
                while visit.trail:
                    labels.append(high(trails[visit.trail]))
                    visit.trail = low(trails[visit.trail])
                return labels[::-1]
            for at in range(pairs.first[visit.pair], pairs.first[visit.pair + 1]):
                label, target = label_of(pairs.arcs[at]), target_of(pairs.arcs[at])
                if label == GAINS:
                    layer.push_back(Visit(min(visit.lead + 1, safe_lead), target, visit.trail))
                elif label == LOSES:
                    layer.push_back(Visit(visit.lead - 1, target, visit.trail))
                elif visit.lead > best[target]:
                    trails.push_back(pack(label, visit.trail))
                    following.push_back(Visit(visit.lead, target, trails.size() - 1))
            check_size(0, layer.size() + trails.size())
            spend(8)
        layer.clear()
        layer.swap(following)
        length += 1
    return None
