cimport cython
from libcpp.vector cimport vector

from .tables cimport KeyTable, u32


cdef inline bint is_combining(u32 point) noexcept nogil:
    # The blocks of combining marks that foma keeps with the letter before them.
    return point >= 0x300 and (point <= 0x36F or 0x1AB0 <= point <= 0x1ABE
        or 0x1DC0 <= point <= 0x1DFF or 0x20D0 <= point <= 0x20F0 or 0xFE20 <= point <= 0xFE2D)


@cython.final
cdef class Trie:
    # Node 0 is the root. Its children for small code points are in `first`, the rest in `edges`.
    cdef KeyTable edges
    cdef vector[u32] first, numbers
    cdef vector[bint] branches

    cdef u32* slot(self, const u32* points, size_t length) except NULL
    cdef size_t longest(self, const u32* points, size_t length, u32* number) noexcept nogil


cdef int code_points(str text, size_t begin, size_t end, vector[u32]& points) except -1
cdef str as_text(const u32* points, size_t length)
