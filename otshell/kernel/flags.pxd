from .tables cimport u32

# A feature's setting is 0 if it has none, a value's number if it is set to that, and minus that
# number if it is set to anything but.
ctypedef int Setting

cdef struct Flag:
    # The letter of the operation, or 0 for no flag. For E, `value` is the other feature.
    u32 operation, feature, value


cdef inline bint obey(Flag flag, Setting* settings) noexcept nogil:
    # Whether the flag lets a path through (Beesley and Karttunen 2003). It may change its feature.
    cdef Setting old = settings[flag.feature], value = flag.value
    if flag.operation == u"R":
        return old == value if value else old != 0
    if flag.operation == u"D":
        return not can_be(old, value) or old == 0 if value else old == 0
    if flag.operation == u"E":
        return old == settings[flag.value]
    if flag.operation == u"U" and not can_be(old, value):
        return False
    settings[flag.feature] = -value if flag.operation == u"N" else value
    return True


cdef inline bint can_be(Setting old, Setting value) noexcept nogil:
    return old == value or (old <= 0 and old != -value)
