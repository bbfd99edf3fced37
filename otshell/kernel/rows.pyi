from .automaton import Automaton

def write_rows(automaton: Automaton) -> tuple[bytes, int, int]: ...
def read_rows(data: bytes, position: int, state_count: int) -> tuple[Automaton, int]: ...
def write_arcs(
    automaton: Automaton,
    begin: int,
    end: int,
    before: bytes,
    between: bytes,
    endings: dict[int, bytes],
) -> bytes: ...
