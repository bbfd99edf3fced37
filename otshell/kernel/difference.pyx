"""Difference without a complement.

The automaton that is taken away is determinised on the fly, only as far as the other one reaches.
"""

from libcpp.vector cimport vector

from .automaton cimport Arc, Automaton, label_of, target_of
from .subsets cimport Subsets
from .tables cimport NONE, KeyTable, high, low, pack, u8, u32, u64


def subtract(Automaton kept not None, Automaton removed not None, dict seen_as=None):
    """The paths of `kept` that are no paths of `removed`.

    `seen_as` maps each label of `kept` to the label under which `removed` is to read it, or to 0.
    """
    cdef Automaton result = Automaton()
    cdef Subsets subsets = Subsets(removed)
    cdef KeyTable pairs
    cdef vector[u32] views, letters
    cdef vector[u8] absorbing, hopeless
    cdef vector[Arc] moves
    cdef vector[u64] rows
    cdef u32 done = 0, state, subset, at, label, following

    kept.number_labels(views, letters)
    if seen_as is not None:
        for at in range(views.size()):
            views[at] = seen_as[views[at]]
    find_absorbing(removed, views, absorbing)

    pairs.add(0)
    while done < pairs.size():
        # The subset is NONE once no path of `removed` is left.
        state, subset = high(pairs.key(done)), low(pairs.key(done))
        done += 1
        if subset != NONE:
            rows.resize(subsets.sets.size(), pack(NONE, NONE))
            if high(rows[subset]) == NONE:
                at = moves.size()
                subsets.expand(subset, moves)
                rows[subset] = pack(at, moves.size())
                while hopeless.size() < subsets.sets.size():
                    hopeless.push_back(has_any(subsets, hopeless.size(), absorbing))
        for at in range(kept.first[state], kept.first[state + 1]):
            label = views[letters[at]]
            following = subset if label == 0 or subset == NONE else step(moves, rows[subset], label)
            if following == NONE or not hopeless[following]:
                following = pairs.add(pack(target_of(kept.arcs[at]), following))
                result.add_arc(label_of(kept.arcs[at]), following)
        result.end_state(kept.final[state] and (subset == NONE or not subsets.final[subset]))
    return result


cdef inline u32 step(vector[Arc]& moves, u64 row, u32 label) noexcept:
    cdef u32 begin = high(row), end = low(row), middle
    while begin < end:
        middle = (begin + end) >> 1
        if label_of(moves[middle]) < label:
            begin = middle + 1
        else:
            end = middle
    if begin < low(row) and label_of(moves[begin]) == label:
        return target_of(moves[begin])
    return NONE


cdef int find_absorbing(Automaton automaton, vector[u32]& labels, vector[u8]& absorbing) except -1:
    # A final state that loops on every label accepts whatever follows.
    cdef KeyTable needed
    cdef u32 state, at, label, loops
    for label in labels:
        if label:
            needed.add(label)
    absorbing.resize(automaton.final.size())
    for state in range(automaton.final.size()):
        if automaton.final[state]:
            loops = 0
            for at in range(automaton.first[state], automaton.first[state + 1]):
                if target_of(automaton.arcs[at]) == state:
                    loops += needed.find(label_of(automaton.arcs[at])) != NONE
            absorbing[state] = loops == needed.size()
    return 0


cdef bint has_any(Subsets subsets, u32 subset, vector[u8]& wanted) noexcept:
    cdef size_t member
    if subsets.final[subset]:
        for member in range(subsets.sets.begin(subset), subsets.sets.end(subset)):
            if wanted[subsets.sets.item(member)]:
                return True
    return False
