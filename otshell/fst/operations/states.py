"""These operations, for foma's built-in functions, depend on the states of the minimal net."""

from collections.abc import Collection

from otshell.fst import labels
from otshell.fst.alphabet import Alphabet
from otshell.fst.labels import EPSILON
from otshell.fst.net import Fst, aligned
from otshell.fst.words.concrete import Concrete
from otshell.kernel.automaton import Automaton, from_arcs
from otshell.kernel.rational import splice

from . import algebra


def _arcs_of(automaton: Automaton) -> list[tuple[int, int, int]]:
    """Return every arc as its source, its label and its target."""
    states = range(automaton.state_count)
    return [(state, *arc) for state in states for arc in automaton.arcs_from(state)]


def _live_states(net: Fst) -> range:
    """Return the states that are on some path. Only the empty net's one state is on none."""
    return range(0 if net.is_empty else net.state_count)


def all_final(net: Fst) -> Fst:
    """Return every prefix of a path."""
    return Fst(net.alphabet, from_arcs(net.state_count, _arcs_of(net.automaton), _live_states(net)))


def add_loops(net: Fst, loops: Fst, finality: Collection[bool] = (False, True)) -> Fst:
    """Add each label of `loops` as a loop, on the final states, the others, or both."""
    alphabet, (automaton, extra) = aligned([net, loops])
    states = range(automaton.state_count)
    chosen = [state for state in states if automaton.is_final(state) in finality]
    added = [(state, label, state) for label in extra.label_counts() for state in chosen]
    finals = filter(automaton.is_final, states)
    return Fst(alphabet, from_arcs(len(states), _arcs_of(automaton) + added, finals))


def add_sink(language: Fst) -> Fst:
    """Add to the language every string that is no prefix of one of its strings."""
    return algebra.union(language, algebra.complement(all_final(language)))


def mark_tail(net: Fst, tail: Fst) -> Fst:
    """Return every prefix of a path, with the tail after each arc into a final state."""
    alphabet, (automaton, piece) = aligned([net, tail])
    count = automaton.state_count
    # An arc into a final state goes to a double of it, from which a link leads to the state itself.
    link = labels.copy(alphabet.class_count)
    arcs = [
        (source, label, count + target if automaton.is_final(target) else target)
        for source, label, target in _arcs_of(automaton)
    ]
    arcs += [(count + state, link, state) for state in range(count)]
    linked = from_arcs(2 * count, arcs, _live_states(net))
    return Fst(alphabet, splice(linked, {link: piece}))


def with_distinct_outputs(net: Fst, keep_empty: bool = False) -> Fst:
    """Make the nth arc of each state write the nth symbol. If those run out, make up numbers."""
    automaton = Concrete.of(net).automaton
    states = range(net.state_count)
    rows = [automaton.arcs_from(state) for state in states]
    known = sorted(net.alphabet.class_of)
    most_arcs = max(map(len, rows))
    made_up = [f"{number:012X}" for number in range(len(known), most_arcs)]
    alphabet = Alphabet.of(known + made_up)
    outputs = [alphabet.class_of[symbol] for symbol in known + made_up]
    arcs = []
    for state, row in enumerate(rows):
        unused = iter(outputs)
        for label, target in row:
            upper, lower = labels.classes(label)
            if lower != EPSILON or not keep_empty:
                lower = next(unused)
            arcs.append((state, labels.pair(upper, lower), target))
    return Fst(alphabet, from_arcs(len(states), arcs, filter(automaton.is_final, states)))


def find_choice(net: Fst) -> int | None:
    """Find a state where the next input symbol does not settle the arc, for `test sequential`."""
    sizes = net.alphabet.sizes
    for state in range(net.state_count):
        # An arc's upper class is listed once for each symbol that the arc can write for it.
        reads = []
        for label, _ in net.automaton.arcs_from(state):
            upper, lower = labels.classes(label)
            if labels.is_change(label):
                output_count = sizes[lower] - 1
            elif upper == lower:
                output_count = 1
            else:
                output_count = sizes[lower]
            reads += [upper] * output_count
        has_repeat = len(set(reads)) < len(reads)
        if has_repeat or (EPSILON in reads and len(reads) > 1):
            return state
    return None
