"""Operations that depend on the states of the minimal net, for foma's built-in functions."""

from collections.abc import Collection

from otshell.fst import labels
from otshell.fst.alphabet import Alphabet
from otshell.fst.net import Fst, aligned
from otshell.fst.words.concrete import Concrete
from otshell.kernel.automaton import Automaton, from_arcs
from otshell.kernel.rational import splice

from . import algebra


def arcs_of(automaton: Automaton) -> list[tuple[int, int, int]]:
    states = range(automaton.state_count)
    return [(state, *arc) for state in states for arc in automaton.arcs_from(state)]


def all_final(net: Fst) -> Fst:
    """Every prefix of a path."""
    states = range(0 if net.is_empty else net.state_count)
    return Fst(net.alphabet, from_arcs(net.state_count, arcs_of(net.automaton), states))


def add_loops(net: Fst, loops: Fst, finality: Collection[bool] = (False, True)) -> Fst:
    """Each label of `loops` as a loop, on the final states, the others, or both."""
    alphabet, (automaton, extra) = aligned([net, loops])
    states = range(automaton.state_count)
    chosen = [state for state in states if automaton.is_final(state) in finality]
    added = [(state, label, state) for label in extra.label_counts() for state in chosen]
    finals = filter(automaton.is_final, states)
    return Fst(alphabet, from_arcs(len(states), arcs_of(automaton) + added, finals))


def add_sink(language: Fst) -> Fst:
    """The language, and every string that is no prefix of one of its strings."""
    return algebra.union(language, algebra.complement(all_final(language)))


def mark_tail(net: Fst, tail: Fst) -> Fst:
    """Every prefix of a path, with the tail after each arc into a final state."""
    alphabet, (automaton, piece) = aligned([net, tail])
    count, link = automaton.state_count, labels.copy(alphabet.class_count)
    arcs = [(p, x, q + count * automaton.is_final(q)) for p, x, q in arcs_of(automaton)]
    arcs += [(count + state, link, state) for state in range(count)]
    linked = from_arcs(2 * count, arcs, range(0 if net.is_empty else count))
    return Fst(alphabet, splice(linked, {link: piece}))


def with_distinct_outputs(net: Fst, keep_empty: bool = False) -> Fst:
    """The nth arc of a state writes the nth symbol. If those run out, numbers are made up."""
    automaton = Concrete.of(net).automaton
    rows = list(map(automaton.arcs_from, range(net.state_count)))
    known = sorted(net.alphabet.class_of)
    spare = [f"{number:012X}" for number in range(len(known), max(map(len, rows)))]
    alphabet = Alphabet.of(known + spare)
    outputs = [alphabet.class_of[symbol] for symbol in known + spare]
    arcs = []
    for state, row in enumerate(rows):
        unused = iter(outputs)
        for label, target in row:
            upper, lower = labels.classes(label)
            lower = lower if keep_empty and lower == labels.EPSILON else next(unused)
            arcs.append((state, labels.pair(upper, lower), target))
    return Fst(alphabet, from_arcs(len(rows), arcs, filter(automaton.is_final, range(len(rows)))))


def find_choice(net: Fst) -> int | None:
    """A state at which the next input symbol does not settle the arc, as `test sequential` asks."""
    sizes = net.alphabet.sizes
    for state in range(net.state_count):
        reads = []
        for label, _ in net.automaton.arcs_from(state):
            upper, lower = labels.classes(label)
            is_change = labels.is_change(label)
            reads += [upper] * (1 if upper == lower and not is_change else sizes[lower] - is_change)
        if len(set(reads)) < len(reads) or (labels.EPSILON in reads and len(reads) > 1):
            return state
    return None
