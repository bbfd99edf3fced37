"""Products of two automata, built over the pairs of states that the start reaches."""

from .automaton cimport (
    CHANGED, EPSILON, Arc, Automaton, label_of, make_label, target_of, upper_of,
)
from .tables cimport NONE, KeyTable, high, low, pack, u32


def intersect(Automaton left not None, Automaton right not None):
    """The common paths of two deterministic automata."""
    cdef Automaton result = Automaton()
    cdef KeyTable pairs
    cdef u32 done = 0, p, q, i, j
    cdef Arc x, y
    pairs.add(0)
    while done < pairs.size():
        p, q = high(pairs.key(done)), low(pairs.key(done))
        done += 1
        i, j = left.first[p], right.first[q]
        while i < left.first[p + 1] and j < right.first[q + 1]:
            x, y = left.arcs[i], right.arcs[j]
            if label_of(x) == label_of(y):
                result.add_arc(label_of(x), pairs.add(pack(target_of(x), target_of(y))))
            i += label_of(x) <= label_of(y)
            j += label_of(y) <= label_of(x)
        result.end_state(left.final[p] and right.final[q])
    return result


def shuffle(Automaton left not None, Automaton right not None):
    cdef Automaton result = Automaton()
    cdef KeyTable pairs
    cdef u32 done = 0, p, q, at
    pairs.add(0)
    while done < pairs.size():
        p, q = high(pairs.key(done)), low(pairs.key(done))
        done += 1
        for at in range(left.first[p], left.first[p + 1]):
            result.add_arc(label_of(left.arcs[at]), pairs.add(pack(target_of(left.arcs[at]), q)))
        for at in range(right.first[q], right.first[q + 1]):
            result.add_arc(label_of(right.arcs[at]), pairs.add(pack(p, target_of(right.arcs[at]))))
        result.end_state(left.final[p] and right.final[q])
    return result


def cross(Automaton upper not None, Automaton lower not None, bytes sizes, bint may_resume):
    """Pair each string of one deterministic acceptor with each string of another.

    The two run in step, and a side may wait once it is in a final state. Unless it `may_resume`,
    it then waits for good, so that each pair of strings has one path.
    """
    cdef Automaton result = Automaton()
    cdef KeyTable pairs
    cdef u32 done = 0, p, q, i, j, x, y, target
    cdef u32 p_begin, p_end, q_begin, q_end
    cdef bint p_final, q_final
    pairs.add(0)
    while done < pairs.size():
        p, q = high(pairs.key(done)), low(pairs.key(done))
        done += 1
        p_begin = p_end = q_begin = q_end = 0
        p_final = q_final = True
        if p != NONE:
            p_begin, p_end, p_final = upper.first[p], upper.first[p + 1], upper.final[p]
        if q != NONE:
            q_begin, q_end, q_final = lower.first[q], lower.first[q + 1], lower.final[q]
        for i in range(p_begin, p_end):
            x = upper_of(label_of(upper.arcs[i]))
            for j in range(q_begin, q_end):
                y = upper_of(label_of(lower.arcs[j]))
                target = pairs.add(pack(target_of(upper.arcs[i]), target_of(lower.arcs[j])))
                result.add_arc(make_label(x, y), target)
                if x == y and sizes[x] > 1:
                    result.add_arc(make_label(x, CHANGED), target)
            if q_final:
                target = pairs.add(pack(target_of(upper.arcs[i]), q if may_resume else NONE))
                result.add_arc(make_label(x, EPSILON), target)
        if p_final:
            for j in range(q_begin, q_end):
                target = pairs.add(pack(p if may_resume else NONE, target_of(lower.arcs[j])))
                result.add_arc(make_label(EPSILON, upper_of(label_of(lower.arcs[j]))), target)
        result.end_state(p_final and q_final)
    return result
