"""These modules compile replace rules and context restrictions."""
