"""All work needs these, with or without a session: variables, limits and a workspace."""
