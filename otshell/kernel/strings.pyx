"""The minimal automaton of a list of strings, with no trie in between.

The strings are sorted, and a state is merged with its equal as soon as no later string can pass
through it (Daciuk, Mihov, Watson and Watson 2000). After the sort, the time is linear.
"""

from libcpp.vector cimport vector

from .automaton cimport Automaton
from .budget cimport check_size, spend
from .tables cimport SequenceTable, mix, u32

ctypedef const u32* String


cdef struct Run:
    # Some strings that agree in their first `depth` labels.
    size_t begin, end, depth


cdef int sort_strings(vector[String]& strings) except -1:
    # Three-way radix quicksort (Bentley and Sedgewick 1997), which reads no shared prefix twice.
    cdef vector[Run] runs
    cdef Run run
    cdef size_t less, at, more
    cdef u32 pivot, label
    runs.push_back(Run(0, strings.size(), 0))
    while not runs.empty():
        run = runs.back()
        runs.pop_back()
        while run.end - run.begin > 1:
            less, at, more = run.begin, run.begin, run.end
            pivot = strings[less + mix(less + more) % (more - less)][run.depth]
            while at < more:
                label = strings[at][run.depth]
                if label > pivot:
                    more -= 1
                    strings[at], strings[more] = strings[more], strings[at]
                    continue
                if label < pivot:
                    strings[at], strings[less] = strings[less], strings[at]
                    less += 1
                at += 1
            if less - run.begin > 1:
                runs.push_back(Run(run.begin, less, run.depth))
            if run.end - more > 1:
                runs.push_back(Run(more, run.end, run.depth))
            run = Run(less, more if pivot else less, run.depth + 1)
        spend(16)
    return 0


cdef u32 register(SequenceTable& states, vector[u32]& row) except? 0:
    # A row is a state's finality, then a label and a target for each arc.
    cdef u32 item
    for item in row:
        states.push(item)
    row.assign(1, 0)
    check_size(states.size(), 0)
    return states.commit()


def from_strings(vector[u32] labels):
    """`labels` holds the strings one after another, each ended by a 0."""
    return accept_strings(labels)


cdef Automaton accept_strings(vector[u32]& labels):
    cdef Automaton result = Automaton()
    cdef vector[String] strings
    cdef vector[vector[u32]] rows
    cdef SequenceTable states
    cdef String string, previous = NULL
    cdef size_t at, begin = 0, depth = 0, shared
    cdef u32 state, last
    for at in range(labels.size()):
        if labels[at] == 0:
            strings.push_back(&labels[begin])
            begin = at + 1
    sort_strings(strings)

    rows.resize(1, vector[u32](1))
    for at in range(strings.size() + 1):
        shared = 0
        if at < strings.size():
            string = strings[at]
            while shared < depth and string[shared] == previous[shared]:
                shared += 1
        while depth > shared:
            state = register(states, rows[depth])
            depth -= 1
            rows[depth].push_back(previous[depth])
            rows[depth].push_back(state)
        if at < strings.size():
            while string[depth]:
                depth += 1
            if rows.size() <= depth:
                rows.resize(depth + 1, vector[u32](1))
            rows[depth][0] = True
            previous = string
        spend(depth)

    # The start is registered last, so the states are numbered backwards.
    last = register(states, rows[0])
    for state in range(last + 1):
        begin = states.begin(last - state)
        for at in range(begin + 1, states.end(last - state), 2):
            result.add_arc(states.item(at), last - states.item(at + 1))
        result.end_state(states.item(begin))
    result.minimal = True
    return result
