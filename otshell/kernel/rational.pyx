"""Operations that splice copies of automata together, in time linear in the result.

Where they can, they copy a start state's arcs rather than add an empty move to it. The result is
then often deterministic already.
"""

from libcpp.vector cimport vector

from .automaton cimport Automaton, label_of, target_of
from .budget cimport check_size
from .reach cimport Incoming
from .tables cimport NONE, KeyTable, high, low, pack, u32


def union(operands):
    cdef Automaton result = Automaton(), operand
    cdef u32 offset = 1, state
    cdef bint final = False
    for operand in operands:
        result.copy_arcs(operand, 0, offset)
        final |= operand.final[0]
        offset += operand.final.size()
    result.end_state(final)
    for operand in operands:
        offset = result.final.size()
        for state in range(operand.final.size()):
            result.copy_arcs(operand, state, offset)
            result.end_state(operand.final[state])
    return result


def concatenate(operands, required=None):
    """The operands in a row. A path may stop after the first `required` of them, or any later."""
    cdef Automaton result = Automaton(), operand, following
    cdef u32 offset, next_offset, state
    cdef size_t index, count = len(operands)
    cdef size_t enough = count if required is None else required
    if count == 0:
        result.end_state(True)
    elif enough == 0:
        return union([concatenate([]), concatenate(operands, 1)])
    for index in range(count):
        operand = operands[index]
        following = operands[index + 1] if index + 1 < count else None
        offset = result.final.size()
        next_offset = offset + operand.final.size()
        for state in range(operand.final.size()):
            result.copy_arcs(operand, state, offset)
            if operand.final[state] and following is not None:
                if following.final[0]:
                    result.add_arc(0, next_offset)
                else:
                    result.copy_arcs(following, 0, next_offset)
            result.end_state(operand.final[state] and index + 1 >= enough)
    return result


def closure(Automaton operand not None, bint with_empty):
    """Kleene plus, or with the empty path, Kleene star."""
    cdef Automaton result = Automaton()
    cdef u32 state
    result.copy_arcs(operand, 0, 1)
    result.end_state(with_empty or operand.final[0])
    for state in range(operand.final.size()):
        result.copy_arcs(operand, state, 1)
        if operand.final[state]:
            if operand.has_empty_moves:
                result.add_arc(0, 1)
            else:
                result.copy_arcs(operand, 0, 1)
        result.end_state(operand.final[state])
    return result


def reverse(Automaton operand not None):
    """State s becomes state s + 1, behind a new start."""
    cdef Automaton result = Automaton()
    cdef Incoming incoming = Incoming(operand)
    cdef u32 state, at
    for state in range(operand.final.size()):
        if operand.final[state]:
            result.add_arc(0, state + 1)
    result.end_state(False)
    for state in range(operand.final.size()):
        for at in range(incoming.first[state], incoming.first[state + 1]):
            result.add_arc(label_of(incoming.arcs[at]), target_of(incoming.arcs[at]) + 1)
        result.end_state(state == 0)
    return result


def ignore(Automaton base not None, Automaton noise not None, bint at_edges):
    """Paths of `base` with any number of paths of `noise` between its arcs, and maybe around them.

    Neither operand may have empty moves.
    """
    cdef Automaton result = Automaton()
    cdef u32 count = base.final.size(), state, inner, offset
    # After the new start come the states of base, then a copy of noise for each of them.
    result.copy_arcs(base, 0, 1)
    if at_edges:
        result.copy_arcs(noise, 0, 1 + count)
    result.end_state(base.final[0])
    for state in range(count):
        result.copy_arcs(base, state, 1)
        result.copy_arcs(noise, 0, 1 + count + state * noise.final.size())
        result.end_state(base.final[state])
    for state in range(count):
        offset = result.final.size()
        for inner in range(noise.final.size()):
            result.copy_arcs(noise, inner, offset)
            if noise.final[inner]:
                result.copy_arcs(noise, 0, offset)
                result.copy_arcs(base, state, 1)
            result.end_state(at_edges and noise.final[inner] and base.final[state])
    return result


def splice(Automaton base not None, dict pieces):
    """Put the automaton pieces[label] in the place of each arc with that label."""
    cdef Automaton result = Automaton(), piece
    cdef KeyTable replaced, copies
    cdef vector[u32] offsets = [base.final.size()]
    cdef list automata = list(pieces.values())
    cdef u32 state, at, label, index, copy
    for label in pieces:
        replaced.add(label)
    for state in range(base.final.size()):
        for at in range(base.first[state], base.first[state + 1]):
            index = replaced.find(label_of(base.arcs[at]))
            if index == NONE:
                result.arcs.push_back(base.arcs[at])
                continue
            # Arcs with one label and one target share a copy.
            copy = copies.add(pack(index, target_of(base.arcs[at])))
            if copy + 1 == offsets.size():
                offsets.push_back(offsets.back() + (<Automaton?>automata[index]).final.size())
                check_size(offsets.back(), 0)
            result.add_arc(0, offsets[copy])
        result.end_state(base.final[state])
    for copy in range(copies.size()):
        piece = automata[high(copies.key(copy))]
        for state in range(piece.final.size()):
            result.copy_arcs(piece, state, offsets[copy])
            if piece.final[state]:
                result.add_arc(0, low(copies.key(copy)))
            result.end_state(False)
    return result
