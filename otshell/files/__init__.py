"""Finding, decoding and safely writing a user's files."""
