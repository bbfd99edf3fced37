"""What stops a long loop: Ctrl-C, and the limit on the size of an automaton.

Both arrive as exceptions. The kernel keeps its memory in C++ containers, which free it on the way.
"""

from cpython.exc cimport PyErr_CheckSignals

cdef enum:
    WORK_BETWEEN_SIGNAL_CHECKS = 1 << 16
    ARCS_PER_STATE = 10

# With ARCS_PER_STATE, this keeps every index below 2**31.
HIGHEST_STATE_LIMIT = 200_000_000

cdef extern from *:
    "static thread_local size_t state_limit = 10000000;"
    # Each thread has its own.
    size_t state_limit

DEFAULT_STATE_LIMIT = state_limit
cdef size_t unchecked_work = 0
cdef size_t latest_states = 0
cdef object observer = None


class StateLimitExceeded(Exception):
    pass


def set_state_limit(size_t limit):
    """For this thread. Returns the limit that it had."""
    global state_limit
    before, state_limit = state_limit, limit
    return before


def set_observer(callback):
    """Have `callback(states)` called now and then during long work, with the states so far."""
    global observer
    observer = callback


cdef int spend(size_t work) except -1:
    global unchecked_work
    unchecked_work += work
    if unchecked_work > WORK_BETWEEN_SIGNAL_CHECKS:
        unchecked_work = 0
        PyErr_CheckSignals()
        if observer is not None:
            observer(latest_states)
    return 0


cdef int check_size(size_t states, size_t arcs) except -1:
    global latest_states
    if states:
        latest_states = states
    if states > state_limit or arcs // ARCS_PER_STATE > state_limit:
        raise StateLimitExceeded(state_limit)
    return 0


def require_room(states):
    """Fail now, rather than after building most of an automaton that is known to be too large."""
    if states > state_limit:
        raise StateLimitExceeded(state_limit)
