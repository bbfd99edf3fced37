from .automaton import Automaton

def insert_marks(
    candidates: Automaton, marker: Automaton, star: int, mark: int, first_mark: int
) -> Automaton: ...
