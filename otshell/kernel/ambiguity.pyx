"""The inputs that have two paths through a deterministic transducer, in quadratic time at worst.

Two paths run together up to some state, part there, and from then on need only read the same input.
"""

from .automaton cimport (
    EPSILON, Automaton, is_change, is_copy, label_of, lower_of, make_label, target_of, upper_of,
)
from .tables cimport KeyTable, high, low, pack, u32

cdef enum:
    TOGETHER, APART
    # The first path has parted by an arc that reads nothing, so the second must read, or stop.
    MUST_READ


cdef inline u32 node(KeyTable& nodes, u32 first, u32 second, u32 phase) except? 0:
    return nodes.add(pack(first, second << 2 | phase))


def ambiguous_inputs(Automaton net not None, bytes sizes):
    """An acceptor, not yet determinised."""
    cdef Automaton result = Automaton()
    cdef KeyTable nodes
    cdef u32 done = 0, p, q, phase, i, j, x, read, to
    node(nodes, 0, 0, TOGETHER)
    while done < nodes.size():
        p, q, phase = high(nodes.key(done)), low(nodes.key(done)) >> 2, low(nodes.key(done)) & 3
        done += 1
        for i in range(net.first[p], net.first[p + 1]):
            x, to = label_of(net.arcs[i]), target_of(net.arcs[i])
            read = make_label(upper_of(x), upper_of(x))
            if phase == TOGETHER:
                # One arc on a class may stand for several with different outputs.
                if not is_copy(x) and sizes[lower_of(x)] - is_change(x) > 1:
                    result.add_arc(read, node(nodes, to, to, APART))
                result.add_arc(read, node(nodes, to, to, TOGETHER))
            if read == 0:
                result.add_arc(0, node(nodes, to, q, MUST_READ if phase == TOGETHER else phase))
                if phase != TOGETHER:
                    continue
            for j in range(net.seek(q, make_label(upper_of(x), 0)), net.first[q + 1]):
                if upper_of(label_of(net.arcs[j])) != upper_of(x):
                    break
                if phase != TOGETHER or i < j:
                    result.add_arc(read, node(nodes, to, target_of(net.arcs[j]), APART))
        if phase == APART:
            for j in range(net.first[q], net.seek(q, make_label(EPSILON + 1, 0))):
                result.add_arc(0, node(nodes, p, target_of(net.arcs[j]), APART))
        result.end_state(phase != TOGETHER and net.final[p] and net.final[q])
    return result
