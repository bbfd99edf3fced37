from libc.stdint cimport uint8_t, uint32_t, uint64_t

ctypedef uint8_t u8
ctypedef uint32_t u32
ctypedef uint64_t u64

cdef extern from "tables.hpp" namespace "otshell" nogil:
    const u32 NONE
    u64 mix(u64)
    u32 lowest_bit(u32)

    cdef cppclass HugePages[T]:
        pass

    cdef cppclass KeyTable:
        u32 size()
        u64 key(u32)
        u32 find(u64)
        u32 add(u64) except +

    cdef cppclass RowTable:
        size_t width
        u32 size()
        const u32* row(u32)
        void prefetch(const u32*)
        u32 add(const u32*) except +

    cdef cppclass ArenaTable:
        u32 size()
        size_t begin(u32)
        size_t end(u32)
        u32 item(size_t)

    cdef cppclass SequenceTable(ArenaTable):
        void push(u32) except +
        u32 commit() except +

    cdef cppclass SetTable(ArenaTable):
        void reserve(size_t) except +
        void insert(u32) except +
        u32 commit() except +

    cdef cppclass Marks:
        void reserve(size_t) except +
        bint has(u32)
        bint insert(u32)
        void clear()


cdef inline u64 pack(u32 first, u32 second) noexcept nogil:
    return <u64>first << 32 | second

cdef inline u32 high(u64 packed) noexcept nogil:
    return <u32>(packed >> 32)

cdef inline u32 low(u64 packed) noexcept nogil:
    return <u32>packed
