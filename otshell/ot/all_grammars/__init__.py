"""Find what any grammar of some constraints can do: contenders, typology and learning."""
