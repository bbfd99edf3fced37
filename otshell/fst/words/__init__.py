"""These modules split words into symbols, look them up in a net, and spell them out."""
