"""These are the two command-line programs, `otshell` and `otlookup`."""
