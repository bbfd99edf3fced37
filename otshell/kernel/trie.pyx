"""Numbers for sequences of code points, found by longest match."""

cimport cython
from cpython.unicode cimport (
    PyUnicode_4BYTE_KIND, PyUnicode_DATA, PyUnicode_FromKindAndData, PyUnicode_KIND, PyUnicode_READ,
)

from .tables cimport NONE, pack

cdef enum:
    DIRECT = 0x800


@cython.final
cdef class Trie:
    def __cinit__(self):
        self.first.resize(DIRECT)
        self.edges.add(pack(NONE, NONE))
        self.numbers.push_back(0)
        self.branches.push_back(True)

    cdef u32* slot(self, const u32* points, size_t length) except NULL:
        # Where the sequence's number is kept. It is 0 until the caller sets it.
        cdef u32 node = 0
        cdef size_t at
        for at in range(length):
            self.branches[node] = True
            node = self.edges.add(pack(node, points[at]))
            if node == self.numbers.size():
                self.numbers.push_back(0)
                self.branches.push_back(False)
            if at == 0 and points[0] < DIRECT:
                self.first[points[0]] = node
        return &self.numbers[node]

    cdef size_t longest(self, const u32* points, size_t length, u32* number) noexcept nogil:
        # The length of the longest numbered prefix, or 0.
        cdef size_t at = 1, found = 0
        cdef u32 node = self.first[points[0]] if points[0] < DIRECT else self.edges.find(points[0])
        while node != 0 and node != NONE:
            if self.numbers[node]:
                found, number[0] = at, self.numbers[node]
            if at == length or not self.branches[node]:
                break
            node = self.edges.find(pack(node, points[at]))
            at += 1
        return found


cdef int code_points(str text, size_t begin, size_t end, vector[u32]& points) except -1:
    cdef size_t at
    cdef int kind = PyUnicode_KIND(text)
    cdef void* data = PyUnicode_DATA(text)
    points.resize(end - begin)
    for at in range(begin, end):
        points[at - begin] = PyUnicode_READ(kind, data, at)
    return 0


cdef str as_text(const u32* points, size_t length):
    return PyUnicode_FromKindAndData(PyUnicode_4BYTE_KIND, points, length)
