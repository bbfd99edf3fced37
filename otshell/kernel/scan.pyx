# cython: boundscheck=False, wraparound=False
"""Find the parts of a lexicon's entry: `form Link "gloss" ;`, where form and gloss are optional.

A lexicon may have millions of these, and a regular expression would take most of the time.
"""


cdef inline Py_UCS4 peek(str text, size_t at):
    return text[at] if at < <size_t>len(text) else "\0"


cdef inline size_t after_gap(str text, size_t at):
    while peek(text, at) in " \t\n!":
        if peek(text, at) == "!":
            while peek(text, at) not in "\n\0":
                at += 1
        else:
            at += 1
    return at


cdef inline size_t after_word(str text, size_t at):
    while peek(text, at) not in ' \t\n;!"<\0':
        if peek(text, at) == "%":
            if peek(text, at + 1) == "\0":
                break
            at += 1
        at += 1
    return at


cdef bint ends_heading(str text, size_t position) except -1:
    return peek(text, position) in " \t\n!\0"


cdef bint scan_entry(str text, size_t position, Entry* entry) except -1:
    entry.begin = after_gap(text, position)
    entry.form_end = after_word(text, entry.begin)
    if entry.form_end == entry.begin:
        return False
    entry.link = position = after_gap(text, entry.form_end)
    entry.link_end = after_word(text, entry.link)
    if entry.link_end == entry.link:
        entry.link, entry.link_end, entry.form_end = entry.begin, entry.form_end, entry.begin
    else:
        position = after_gap(text, entry.link_end)
    if peek(text, position) == '"':
        position += 1
        while peek(text, position) not in '"\n\0':
            position += 1
        if peek(text, position) != '"':
            return False
        position = after_gap(text, position + 1)
    entry.end = position + 1
    return peek(text, position) == ";"
