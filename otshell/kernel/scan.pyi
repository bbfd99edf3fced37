# Its functions are for the rest of the kernel only.
