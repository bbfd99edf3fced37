"""Composition, over the pairs of states that the start reaches.

Between two matched symbols, the first transducer's deletions come before the second's insertions
(a sequencing filter: Allauzen, Riley and Schalkwyk 2010). foma aligns its results the same way.
"""

from libcpp.vector cimport vector

from .automaton cimport (
    CHANGED, EPSILON, Arc, Automaton, is_change, is_copy, label_of, lower_of, make_label,
    target_of, upper_of,
)
from .lengths cimport Lengths
from .tables cimport KeyTable, high, low, pack, u32

cdef enum:
    # An index of the second operand is built if it has at most this many cells for each arc.
    INDEX_CELLS_PER_ARC = 4


def compose(
    Automaton first not None, Automaton second not None, bytes sizes, u32 first_flag=CHANGED,
    bint by_length=False,
):
    """`sizes` gives the number of symbols in each class, counting no further than 3.

    In the middle, a class from `first_flag` up may also go unmatched, as epsilon does. Without such
    classes, `by_length` abandons two states whose strings in the middle cannot be equally long.
    """
    cdef Automaton result = Automaton()
    cdef KeyTable pairs
    cdef vector[u32] index
    cdef const unsigned char* size = sizes
    cdef size_t width = len(sizes)
    cdef u32 done = 0, p, q, i, j, end, middle, target
    cdef bint inserting, deletes, can_wait
    cdef Arc x, y
    cdef Lengths written = Lengths(first, True) if by_length else None
    cdef Lengths read = Lengths(second, False) if by_length else None

    if second.final.size() * width <= INDEX_CELLS_PER_ARC * (first.arcs.size() + second.arcs.size()):
        build_index(second, width, index)
    result.reserve_like(first)
    pairs.add(0)
    while done < pairs.size():
        p, q = high(pairs.key(done)), low(pairs.key(done))
        inserting, q = q & 1, q >> 1
        done += 1
        if by_length and (written.least[p] > read.most[q] or read.least[q] > written.most[p]):
            result.end_state(False)
            continue
        end = second.first[q + 1]
        deletes, can_wait = False, first.final[p]
        for i in range(first.first[p], first.first[p + 1]):
            x = first.arcs[i]
            middle = lower_of(label_of(x))
            if middle == EPSILON or middle >= first_flag:
                deletes = True
                if not inserting:
                    result.add_arc(label_of(x), pairs.add(pack(target_of(x), q << 1)))
                if middle == EPSILON:
                    continue
            can_wait = True
            j = second.seek(q, make_label(middle, 0)) if index.empty() else index[q * width + middle]
            while j < end and upper_of(label_of(second.arcs[j])) == middle:
                y = second.arcs[j]
                j += 1
                target = pairs.add(pack(target_of(x), target_of(y) << 1))
                add_joined(result, label_of(x), label_of(y), target, size)
        j = second.first[q]
        while can_wait and j < end and upper_of(label_of(second.arcs[j])) == EPSILON:
            y = second.arcs[j]
            j += 1
            result.add_arc(label_of(y), pairs.add(pack(p, target_of(y) << 1 | deletes)))
        while can_wait and end > j and upper_of(label_of(second.arcs[end - 1])) >= first_flag:
            end -= 1
            y = second.arcs[end]
            result.add_arc(label_of(y), pairs.add(pack(p, target_of(y) << 1 | deletes)))
        result.end_state(first.final[p] and second.final[q])
    return result


cdef inline int add_joined(
    Automaton result, u32 x, u32 y, u32 target, const unsigned char* size
) except -1:
    cdef u32 upper = upper_of(x), lower = lower_of(y)
    if is_copy(x):
        return result.add_arc(y, target)
    if is_copy(y):
        return result.add_arc(x, target)
    result.add_arc(make_label(upper, lower), target)
    # Two changes within a class of two symbols always lead back to the first.
    if upper == lower != EPSILON and size[upper] >= (3 if is_change(x) else 2):
        result.add_arc(make_label(upper, CHANGED), target)
    return 0


cdef int build_index(Automaton automaton, size_t width, vector[u32]& index) except -1:
    # For each state and class, the first arc that reads the class or a later one.
    cdef u32 state, at, symbol
    index.reserve(automaton.final.size() * width)
    for state in range(automaton.final.size()):
        at = automaton.first[state]
        for symbol in range(width):
            while at < automaton.first[state + 1] and upper_of(label_of(automaton.arcs[at])) < symbol:
                at += 1
            index.push_back(at)
    return 0
