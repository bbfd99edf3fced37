cdef int spend(size_t work) except -1
cdef int check_size(size_t states, size_t arcs) except -1
