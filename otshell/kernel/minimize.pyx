"""Minimisation.

An acyclic automaton takes linear time: equal states are merged from the leaves up (Revuz 1992).
Any other takes O(m log n), by Hopcroft's refinement on the arcs that exist, with no sink state
(Valmari and Lehtinen 2008). Neither is needed for the subsets of an automaton that is deterministic
when read backwards, such as the reverse of a net: no two of them are alike (Brzozowski 1962).
"""

from libcpp.vector cimport vector

from .automaton cimport Arc, Automaton, label_of, make_arc, target_of
from .budget cimport spend
from .reach cimport Incoming, finishing_order, trim
from .subsets cimport determinize
from .tables cimport NONE, HugePages, KeyTable, SequenceTable, u32


def minimize(Automaton automaton not None):
    """The minimal deterministic automaton with the same paths, numbered breadth first."""
    cdef vector[u32] block_of, order
    cdef u32 state
    cdef bint distinct = False
    if automaton.minimal:
        return automaton
    if not automaton.deterministic:
        automaton = trim(automaton)
        distinct = is_deterministic_backwards(automaton)
        automaton = determinize(automaton)
    block_of.resize(automaton.final.size(), NONE)
    if distinct:
        for state in range(block_of.size()):
            block_of[state] = state
    elif finishing_order(automaton, order):
        merge_from_leaves(automaton, order, block_of)
    else:
        refine(automaton, block_of)
    return quotient(automaton, block_of)


cdef bint is_deterministic_backwards(Automaton nfa) except -1:
    # Only reachable states count. A start with only empty moves is in no subset, so it may stay.
    cdef KeyTable reached, entries
    cdef u32 done = 0, finals = 0, state, at, count
    cdef Arc arc
    reached.add(0)
    while done < reached.size():
        state = reached.key(done)
        done += 1
        finals += nfa.final[state]
        for at in range(nfa.first[state], nfa.first[state + 1]):
            arc, count = nfa.arcs[at], entries.size()
            if label_of(arc) == 0:
                if state != 0 or nfa.final[0] or label_of(nfa.arcs[nfa.first[1] - 1]) != 0:
                    return False
            elif entries.add(arc) < count or (nfa.has_empty_moves and target_of(arc) == 0):
                return False
            reached.add(target_of(arc))
        if finals > 1:
            return False
        spend(4)
    return finals == 1


cdef int merge_from_leaves(Automaton dfa, vector[u32]& order, vector[u32]& block_of) except -1:
    cdef SequenceTable signatures
    cdef u32 state, at, block
    cdef bint live
    for state in order:
        live = dfa.final[state]
        for at in range(dfa.first[state], dfa.first[state + 1]):
            block = block_of[target_of(dfa.arcs[at])]
            if block != NONE:
                live = True
                signatures.push(label_of(dfa.arcs[at]))
                signatures.push(block)
        if live:
            signatures.push(dfa.final[state])
            block_of[state] = signatures.commit()
        spend(4)
    return 0


cdef struct Block:
    # Its states are members[begin:end]. Those before `unmarked` have an arc into the splitter.
    u32 begin, unmarked, end


cdef struct Place:
    u32 block, index


cdef u32 group_by_labels(Automaton dfa, Incoming incoming, vector[u32]& block_of) except? 0:
    cdef SequenceTable signatures
    cdef u32 state, at
    for state in range(dfa.final.size()):
        if incoming.distance[state] != NONE:
            signatures.push(dfa.final[state])
            for at in range(dfa.first[state], dfa.first[state + 1]):
                if incoming.distance[target_of(dfa.arcs[at])] != NONE:
                    signatures.push(label_of(dfa.arcs[at]))
            block_of[state] = signatures.commit()
        spend(4)
    return signatures.size()


cdef int refine(Automaton dfa, vector[u32]& block_of) except -1:
    cdef Incoming incoming = Incoming(dfa)
    cdef KeyTable letters
    cdef vector[Block, HugePages[Block]] blocks
    cdef vector[Place, HugePages[Place]] places
    cdef vector[u32, HugePages[u32]] members
    cdef vector[u32] splitters, touched_letters, touched_blocks
    cdef vector[vector[u32]] sources
    cdef u32 state, at, block, index, letter, other, live = 0, largest = 0
    cdef Block* whole
    cdef Block part
    cdef Arc arc

    blocks.resize(group_by_labels(dfa, incoming, block_of))
    for block in block_of:
        if block != NONE:
            blocks[block].end += 1
    for block in range(blocks.size()):
        if blocks[block].end > blocks[largest].end:
            largest = block
    for block in range(blocks.size()):
        index = live
        live += blocks[block].end
        blocks[block] = Block(index, index, index)
        # The states of a block have the same labels, so the other blocks imply this one.
        if block != largest:
            splitters.push_back(block)
    members.resize(live)
    places.resize(dfa.final.size())
    for state in range(dfa.final.size()):
        block = block_of[state]
        if block != NONE:
            places[state] = Place(block, blocks[block].end)
            members[blocks[block].end] = state
            blocks[block].end += 1
    for at in range(incoming.arcs.size()):
        arc = incoming.arcs[at]
        incoming.arcs[at] = make_arc(letters.add(label_of(arc)), target_of(arc))
    sources.resize(letters.size())

    while not splitters.empty() and blocks.size() < live:
        part = blocks[splitters.back()]
        splitters.pop_back()
        for index in range(part.begin, part.end):
            state = members[index]
            for at in range(incoming.first[state], incoming.first[state + 1]):
                letter = label_of(incoming.arcs[at])
                if sources[letter].empty():
                    touched_letters.push_back(letter)
                sources[letter].push_back(target_of(incoming.arcs[at]))
        for letter in touched_letters:
            for state in sources[letter]:
                whole = &blocks[places[state].block]
                if whole.end - whole.begin == 1:
                    continue
                if whole.unmarked == whole.begin:
                    touched_blocks.push_back(places[state].block)
                other = members[whole.unmarked]
                members[places[state].index] = other
                places[other].index = places[state].index
                members[whole.unmarked] = state
                places[state].index = whole.unmarked
                whole.unmarked += 1
            spend(sources[letter].size())
            sources[letter].clear()
            for block in touched_blocks:
                whole = &blocks[block]
                if whole.unmarked == whole.end:
                    whole.unmarked = whole.begin
                    continue
                if whole.unmarked - whole.begin <= whole.end - whole.unmarked:
                    part = Block(whole.begin, whole.begin, whole.unmarked)
                    whole.begin = whole.unmarked
                else:
                    part = Block(whole.unmarked, whole.unmarked, whole.end)
                    whole.end = whole.unmarked
                    whole.unmarked = whole.begin
                for index in range(part.begin, part.end):
                    places[members[index]].block = blocks.size()
                splitters.push_back(blocks.size())
                blocks.push_back(part)
            touched_blocks.clear()
        touched_letters.clear()

    for state in range(dfa.final.size()):
        if block_of[state] != NONE:
            block_of[state] = places[state].block
    return 0


cdef Automaton quotient(Automaton dfa, vector[u32]& block_of):
    # One state for each block that the start reaches. Dead states have the block NONE.
    cdef Automaton result = Automaton()
    cdef vector[u32] number, queue
    cdef u32 state, at, target, block
    cdef size_t head = 0
    result.reserve_like(dfa)
    number.resize(dfa.final.size(), NONE)
    queue.push_back(0)
    if block_of[0] != NONE:
        number[block_of[0]] = 0
    while head < queue.size():
        state = queue[head]
        head += 1
        for at in range(dfa.first[state], dfa.first[state + 1]):
            target = target_of(dfa.arcs[at])
            block = block_of[target]
            if block != NONE:
                if number[block] == NONE:
                    number[block] = queue.size()
                    queue.push_back(target)
                result.add_arc(label_of(dfa.arcs[at]), number[block])
        result.end_state(dfa.final[state])
    result.minimal = True
    return result
