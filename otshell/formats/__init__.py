"""Read values from files, and write them there."""
