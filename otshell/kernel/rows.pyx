"""Automata as rows of decimal numbers, in linear time.

    state upper lower target final      state symbol target final      the first arc of a state
    upper lower target                  symbol target                  its other arcs
    state -1 -1 final                   a state with no arcs
    -1 -1 -1 -1 -1                      the end

The numbers of a label are its two halves, whatever they mean to the caller.
"""

from libc.stdint cimport int64_t
from libcpp.string cimport string, to_string
from libcpp.vector cimport vector

from .automaton cimport Arc, Automaton, label_of, make_arc, make_label, target_of
from .budget cimport check_size, spend
from .tables cimport u8, u32

cdef enum:
    MINUS = 45
    ZERO = 48
    SPACE = 32
    NEWLINE = 10
    LARGEST_HALF = 0xFFFE


cdef inline int put(string& text, int64_t number, char ending) except -1:
    cdef char digits[24]
    cdef int at = 23
    cdef int64_t rest = -number if number < 0 else number
    digits[at] = ending
    while rest or at == 23:
        at -= 1
        digits[at] = ZERO + rest % 10
        rest //= 10
    if number < 0:
        at -= 1
        digits[at] = MINUS
    text.append(&digits[at], 24 - at)
    return 0


def write_rows(Automaton automaton not None):
    """The rows, how many they are, and how many states are final."""
    cdef string text
    cdef u32 state, at, label, begin
    cdef size_t rows = automaton.arcs.size() + 1, finals = 0
    for state in range(automaton.final.size()):
        begin = automaton.first[state]
        finals += automaton.final[state]
        put(text, state, SPACE)
        if begin == automaton.first[state + 1]:
            rows += 1
            text.append(<char*>b"-1 -1 ")
            put(text, automaton.final[state], NEWLINE)
        for at in range(begin, automaton.first[state + 1]):
            label = label_of(automaton.arcs[at])
            put(text, label >> 16, SPACE)
            if label >> 16 != label & 0xFFFF:
                put(text, label & 0xFFFF, SPACE)
            put(text, target_of(automaton.arcs[at]), SPACE if at == begin else NEWLINE)
            if at == begin:
                put(text, automaton.final[state], NEWLINE)
        spend(8)
    text.append(<char*>b"-1 -1 -1 -1 -1\n")
    return text, rows, finals


def read_rows(bytes data not None, size_t position, size_t state_count):
    """The automaton, and the position after its rows. Raises ValueError if they are not sound."""
    cdef Automaton result = Automaton()
    cdef const unsigned char* text = data
    cdef size_t size = len(data), count, at
    cdef vector[Arc] arcs
    cdef vector[u32] begins, ends
    cdef vector[u8] final, listed
    cdef int64_t row[5]
    cdef int64_t state = -1, upper, lower, target
    cdef bint negative
    if not 0 < state_count <= size:
        raise ValueError
    check_size(state_count, 0)
    begins.resize(state_count)
    ends.resize(state_count)
    final.resize(state_count)
    listed.resize(state_count)
    while True:
        # Bytes end in a zero, which stops each of these loops.
        if position >= size:
            raise ValueError
        count = 0
        while count < 5 and (text[position] == MINUS or 0 <= text[position] - ZERO <= 9):
            negative = text[position] == MINUS
            position += negative
            row[count] = 0
            while 0 <= text[position] - ZERO <= 9 and row[count] < 1 << 30:
                row[count] = row[count] * 10 + text[position] - ZERO
                position += 1
            row[count] *= -1 if negative else 1
            count += 1
            position += text[position] == SPACE
        if count < 2 or text[position] != NEWLINE:
            raise ValueError
        position += 1
        if count == 5 and row[0] == -1:
            break
        if count >= 4:
            if not 0 <= row[0] < <int64_t>state_count or (row[0] != state and listed[row[0]]):
                raise ValueError
            if row[0] != state:
                state = row[0]
                begins[state] = ends[state] = arcs.size()
            listed[state], final[state] = True, row[count - 1] == 1
            upper, lower, target = row[1], row[count - 3], row[count - 2]
            if target == -1:
                continue
        else:
            upper, lower, target = row[0], row[count - 2], row[count - 1]
        if state < 0 or not 0 <= target < <int64_t>state_count:
            raise ValueError
        if not (0 <= upper <= LARGEST_HALF and 0 <= lower <= LARGEST_HALF):
            raise ValueError
        arcs.push_back(make_arc(make_label(upper, lower), target))
        ends[state] = arcs.size()
        spend(1)
    result.arcs.reserve(arcs.size())
    for at in range(state_count):
        result.arcs.insert(result.arcs.end(), arcs.begin() + begins[at], arcs.begin() + ends[at])
        result.end_state(final[at])
    return result, position


def write_arcs(Automaton automaton not None, u32 begin, u32 end, string before, string between, dict endings):
    """A line for each arc of these states: its source and its target, and its label's ending."""
    cdef string text
    cdef u32 state, at
    for state in range(begin, min(end, automaton.final.size())):
        for at in range(automaton.first[state], automaton.first[state + 1]):
            text.append(before)
            text.append(to_string(state)).append(between)
            text.append(to_string(target_of(automaton.arcs[at]))).append(between)
            text.append(<string><bytes>endings[label_of(automaton.arcs[at])])
            text.push_back(NEWLINE)
        spend(8)
    return text
