"""What some grammar of the constraints can do: contenders, typology and learning."""
