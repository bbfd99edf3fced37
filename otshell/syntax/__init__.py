"""From text to a tree with source spans, and from the tree to a net."""
