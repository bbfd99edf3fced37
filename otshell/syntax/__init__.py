"""Read text as a tree with its places in the source, and compile the tree to a net."""
