"""A marker is a constraint's recipe, made into a net for one GEN."""
