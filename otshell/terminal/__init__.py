"""The terminal has the prompt, completion, highlighting and progress, and opens pictures."""
