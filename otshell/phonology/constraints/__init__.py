"""The ready-made constraints have names, and recipes that hold for any GEN."""
