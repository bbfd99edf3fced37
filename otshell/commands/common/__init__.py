"""Several families of commands share these helpers, which are mostly for output."""
