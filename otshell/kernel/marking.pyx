"""Insert a constraint's marks into the paths of a transducer, over the pairs of states reached.

Unlike composition, this puts a mark directly after the arc that wrote the symbol before it, and
leaves the alignment of the path alone. The methods that compare positions of marks rely on that.
"""

from .automaton cimport EPSILON, Automaton, label_of, lower_of, make_label, target_of
from .tables cimport KeyTable, high, low, pack, u32


def insert_marks(
    Automaton candidates not None, Automaton marker not None, u32 star, u32 mark, u32 first_mark
):
    """`marker` is a deterministic acceptor of marked candidates, in which the class `star` marks.

    Each of those becomes an arc that writes `mark`. Classes from `first_mark` up are the marks of
    other constraints, which the marker does not see.
    """
    cdef Automaton result = Automaton()
    cdef KeyTable pairs
    cdef u32 done = 0, p, q, at, label, written, onward
    cdef bint may_mark
    pairs.add(1)
    while done < pairs.size():
        p, q = high(pairs.key(done)), low(pairs.key(done))
        may_mark, q = q & 1, q >> 1
        done += 1
        if may_mark and follow(marker, q, star, &onward):
            onward = arrival(marker, onward, star)
            result.add_arc(make_label(EPSILON, mark), pairs.add(pack(p, onward)))
        for at in range(candidates.first[p], candidates.first[p + 1]):
            label = label_of(candidates.arcs[at])
            written = lower_of(label)
            if written == EPSILON or written >= first_mark:
                onward = q << 1
            elif follow(marker, q, written, &onward):
                onward = arrival(marker, onward, star)
            else:
                continue
            result.add_arc(label, pairs.add(pack(target_of(candidates.arcs[at]), onward)))
        result.end_state(candidates.final[p] and marker.final[q])
    return result


cdef inline bint follow(Automaton marker, u32 state, u32 symbol, u32* target) noexcept:
    cdef u32 label = make_label(symbol, symbol), at = marker.seek(state, label)
    if at == marker.first[state + 1] or label_of(marker.arcs[at]) != label:
        return False
    target[0] = target_of(marker.arcs[at])
    return True


cdef inline u32 arrival(Automaton marker, u32 state, u32 star) noexcept:
    # The state, above a bit that says whether it may write a mark now.
    cdef u32 unused
    return state << 1 | follow(marker, state, star, &unused)
