"""The ways to compare candidates. interface.py says what each must do."""
