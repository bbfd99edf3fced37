"""The sequences of flag diacritics that fail. flags.pxd says what each flag does."""

from libcpp.vector cimport vector

from .automaton cimport Automaton
from .tables cimport SequenceTable


def failing_sequences(vector[Flag] flags, u32 feature_count):
    """A deterministic automaton, in which flag i has the label i + 1."""
    cdef Automaton result = Automaton()
    cdef SequenceTable states
    cdef vector[Setting] settings
    cdef u32 done = 0, index, feature, failed
    for feature in range(feature_count):
        states.push(0)
    states.commit()
    failed = states.commit()
    while done < states.size():
        for index in range(flags.size()):
            settings.clear()
            for feature in range(states.end(done) - states.begin(done)):
                settings.push_back(<Setting>states.item(states.begin(done) + feature))
            if done != failed and obey(flags[index], settings.data()):
                for feature in range(feature_count):
                    states.push(<u32>settings[feature])
            result.add_arc(index + 1, states.commit())
        result.end_state(done == failed)
        done += 1
    return result
