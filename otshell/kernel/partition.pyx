"""Symbols, by their numbers, divided into classes. Each operation is linear in the symbols.

The lowest TRAIT_BITS of a symbol's number say what kind of symbol it is, and the rest is its serial.
"""

cimport cython
from libcpp.vector cimport vector

from .automaton cimport EDGE, EPSILON, OTHER
from .tables cimport NONE, KeyTable, pack, u8, u32

cdef enum:
    TRAITS = 3
    FIRST_CLASS = EDGE + 1

TRAIT_BITS = TRAITS

# For each serial, where some partition has that symbol. It is checked on use, and so never cleared.
cdef vector[u32] places


@cython.final
cdef class Partition:
    """It never changes. The classes are numbered in the order in which the symbols meet them."""

    cdef readonly vector[u32] symbols, classes
    cdef readonly u32 class_count

    def __init__(self, vector[u32] symbols, vector[u32] classes):
        if symbols.size() != classes.size():
            raise ValueError
        for at in range(symbols.size()):
            self.add(symbols[at], classes[at])

    def __cinit__(self):
        self.class_count = FIRST_CLASS

    cdef int add(self, u32 symbol, u32 number) except -1:
        self.symbols.push_back(symbol)
        self.classes.push_back(number)
        self.class_count = max(self.class_count, number + 1)
        return 0

    cdef int note_place(self, u32 at) except -1:
        cdef u32 serial = self.symbols[at] >> TRAITS
        if serial >= places.size():
            places.resize(2 * <size_t>serial + 1)
        places[serial] = at
        return 0

    cdef int note_places(self) except -1:
        cdef u32 at
        for at in range(self.symbols.size()):
            self.note_place(at)
        return 0

    cdef inline u32 place_of(self, u32 symbol) noexcept:
        # Its places must be the last that were noted.
        cdef u32 at = places[symbol >> TRAITS] if symbol >> TRAITS < places.size() else NONE
        return at if at < self.symbols.size() and self.symbols[at] == symbol else NONE

    def __len__(self):
        return self.symbols.size()

    def is_same(self, Partition other not None):
        return self.symbols == other.symbols and self.classes == other.classes

    def find(self, u32 symbol):
        """Its class, or None."""
        cdef size_t at
        for at in range(self.symbols.size()):
            if self.symbols[at] == symbol:
                return self.classes[at]
        return None

    def sizes(self):
        """Each class's size, up to 3. OTHER has no end, and the other fixed classes count as 1."""
        cdef vector[u8] sizes = [1, 3, 1]
        cdef u32 number
        sizes.resize(self.class_count)
        for number in self.classes:
            if number >= FIRST_CLASS and sizes[number] < 3:
                sizes[number] += 1
        return (<char*>sizes.data())[:sizes.size()]

    def having(self, u32 traits):
        """The symbols that have one of these."""
        cdef u32 symbol
        return [symbol for symbol in self.symbols if symbol & traits]

    def members(self, vector[u32] numbers, u32 excluded_traits, Partition excluded):
        """The symbols of these classes, but for those with such a trait, or in that partition."""
        cdef vector[u8] wanted
        cdef vector[u32] found
        cdef size_t at
        wanted.resize(self.class_count)
        for at in numbers:
            if at < wanted.size():
                wanted[at] = True
        if excluded is not None:
            excluded.note_places()
        for at in range(self.symbols.size()):
            if wanted[self.classes[at]] and not self.symbols[at] & excluded_traits:
                if excluded is None or excluded.place_of(self.symbols[at]) == NONE:
                    found.push_back(self.symbols[at])
        return found

    def renumbered(self, vector[u32] numbers):
        cdef Partition result = Partition.__new__(Partition)
        cdef size_t at
        for at in range(self.symbols.size()):
            result.add(self.symbols[at], numbers.at(self.classes[at]))
        return result

    def without(self, vector[u32] symbols):
        """The rest, and for each class a list of its new number, if any. None if it has none of them."""
        cdef Partition result = Partition.__new__(Partition)
        cdef vector[u8] dropped
        cdef vector[u32] numbers = [EPSILON, OTHER, EDGE]
        cdef u32 at, symbol, old
        dropped.resize(self.symbols.size())
        numbers.resize(self.class_count, NONE)
        self.note_places()
        for symbol in symbols:
            at = self.place_of(symbol)
            if at != NONE:
                dropped[at] = True
        for at in range(self.symbols.size()):
            old = self.classes[at]
            if not dropped[at]:
                if numbers[old] == NONE:
                    numbers[old] = result.class_count
                result.add(self.symbols[at], numbers[old])
            elif old == EDGE:
                numbers[EDGE] = NONE
        if result.symbols.size() == self.symbols.size():
            return None
        return result, [[] if at == NONE else [at] for at in numbers]

    def parts_in(self, Partition finer not None, bint with_other):
        """For each class, the classes of a finer partition that make it up. None if each is itself.

        Those of OTHER can be many, so they are complete only `with_other`.
        """
        cdef vector[vector[u32]] parts = [[EPSILON], [OTHER], [EDGE]]
        cdef vector[u8] placed = [True, True, True]
        cdef u32 at, old, number
        parts.resize(self.class_count)
        placed.resize(finer.class_count)
        finer.note_places()
        for at in range(self.symbols.size()):
            old, number = self.classes[at], finer.classes.at(finer.place_of(self.symbols[at]))
            if not placed[number]:
                placed[number] = True
                if old != OTHER or with_other:
                    parts[old].push_back(number)
        for number in range(finer.class_count if with_other else 0):
            if not placed[number]:
                parts[OTHER].push_back(number)
        for at in range(parts.size()):
            if parts[at].size() != 1 or parts[at][0] != at:
                return parts
        return None


def join(list partitions):
    """The coarsest partition that tells apart whatever symbols one of these does."""
    cdef Partition result = Partition.__new__(Partition), each
    cdef KeyTable splits
    cdef vector[u32] numbers = [EPSILON, OTHER, EDGE]
    cdef u32 at, place, number, first = 0
    for each in partitions:
        for at in range(each.symbols.size()):
            number, place = each.classes[at], result.place_of(each.symbols[at])
            if place == NONE:
                place = result.symbols.size()
                result.add(each.symbols[at], number if number < FIRST_CLASS else OTHER)
                result.note_place(place)
            if number >= FIRST_CLASS:
                result.classes[place] = FIRST_CLASS + splits.add(pack(result.classes[place], first + number))
        first += each.class_count
    numbers.resize(FIRST_CLASS + splits.size(), NONE)
    for at in range(result.symbols.size()):
        if numbers[result.classes[at]] == NONE:
            numbers[result.classes[at]] = result.class_count
            result.class_count += 1
        result.classes[at] = numbers[result.classes[at]]
    return result
