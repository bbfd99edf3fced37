"""Splitting and merging classes of symbols, in time linear in the larger automaton.

Neither changes the states, so a minimal automaton stays minimal unless it loses an arc.
"""

from libcpp.vector cimport vector

from .automaton cimport (
    CHANGED, EDGE, EPSILON, Automaton, is_change, is_copy, label_of, lower_of,
    make_label, target_of, upper_of,
)
from .budget cimport check_size, spend
from .tables cimport NONE, SequenceTable, high, low, mix, pack, u32, u64


def split_classes(Automaton automaton not None, vector[vector[u32]] parts, bytes sizes):
    """Replace each class by its parts. `sizes` counts the symbols of the new classes, up to 3."""
    cdef Automaton result = Automaton()
    cdef const unsigned char* size = sizes
    cdef u32 state, at, label, target, x, y
    cdef size_t before
    cdef bint lossless = True
    result.reserve_like(automaton)
    for state in range(automaton.final.size()):
        for at in range(automaton.first[state], automaton.first[state + 1]):
            label, target = label_of(automaton.arcs[at]), target_of(automaton.arcs[at])
            before = result.arcs.size()
            for x in parts[upper_of(label)]:
                if is_copy(label):
                    result.add_arc(make_label(x, x), target)
                    continue
                for y in parts[lower_of(label)]:
                    if x != y:
                        result.add_arc(make_label(x, y), target)
                    elif size[x] > 1:
                        result.add_arc(make_label(x, CHANGED), target)
                check_size(0, result.arcs.size())
            lossless &= result.arcs.size() > before
        result.end_state(automaton.final[state])
    result.minimal = automaton.minimal and lossless
    return result


cdef struct Fingerprint:
    u64 first, second


cdef inline void note(Fingerprint* fingerprint, Fingerprint ends, Fingerprint role) noexcept:
    fingerprint.first += ends.first * role.first
    fingerprint.second += ends.second * role.second


cdef inline Fingerprint hashes(u64 key) noexcept:
    cdef u64 first = mix(key)
    return Fingerprint(first | 1, mix(first) | 1)


def merge_classes(Automaton automaton not None, u32 class_count):
    """Merge the classes that the automaton treats alike.

    Returns the new automaton and each old class's new number, or None if no two are alike. Two
    classes are alike if they have the same partners on arcs between the same states. That is
    judged by a 128-bit sum of hashes, where a false match is far less likely than a memory fault.
    """
    cdef Automaton result = Automaton()
    cdef vector[Fingerprint] fingerprints
    cdef vector[u32] number, kept
    cdef SequenceTable groups
    cdef u32 state, at, label, upper, lower, group
    cdef Fingerprint ends
    # Being copied; and for each class, being written as it or read as it.
    cdef Fingerprint copied = hashes(0)
    cdef vector[Fingerprint] roles
    for at in range(2 * class_count):
        roles.push_back(hashes(~<u64>at))
    fingerprints.resize(class_count)
    for state in range(automaton.final.size()):
        for at in range(automaton.first[state], automaton.first[state + 1]):
            label = label_of(automaton.arcs[at])
            upper, lower = upper_of(label), lower_of(label)
            ends = hashes(pack(state + 1, target_of(automaton.arcs[at])))
            if is_copy(label):
                note(&fingerprints[upper], ends, copied)
            else:
                note(&fingerprints[upper], ends, roles[2 * lower])
                note(&fingerprints[lower], ends, roles[2 * upper + 1])
        spend(4)
    for at in range(class_count):
        if at == EPSILON or at == EDGE:
            groups.push(at)
        else:
            groups.push(high(fingerprints[at].first))
            groups.push(low(fingerprints[at].first))
            groups.push(high(fingerprints[at].second))
            groups.push(low(fingerprints[at].second))
        group = groups.size()
        number.push_back(groups.commit())
        kept.push_back(group if number.back() == group else NONE)
    if groups.size() == class_count:
        return None
    result.reserve_like(automaton)
    # The first class of each group stands for it, with the arcs that it has.
    for state in range(automaton.final.size()):
        for at in range(automaton.first[state], automaton.first[state + 1]):
            label = label_of(automaton.arcs[at])
            upper, lower = kept[upper_of(label)], kept[lower_of(label)]
            if upper != NONE and lower != NONE:
                label = make_label(upper, CHANGED if is_change(label) else lower)
                result.add_arc(label, target_of(automaton.arcs[at]))
        result.end_state(automaton.final[state])
    result.minimal = automaton.minimal
    return result, number
