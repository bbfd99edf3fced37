cdef struct Entry:
    # Places in the text. An entry may lack a form, and then `form_end` is `begin`.
    size_t begin, form_end, link, link_end, end


cdef bint scan_entry(str text, size_t position, Entry* entry) except -1
cdef bint ends_heading(str text, size_t position) except -1
