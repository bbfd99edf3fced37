"""Candidates are spelt as surface forms, and a form that is typed stands for candidates."""
