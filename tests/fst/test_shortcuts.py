"""Quicker ways to a net give the very same paths as the plain ones."""

from functools import reduce
from random import Random

import brute
import generate
import pytest
from shell import compiled, net_of

from otshell.fst.labels import Side
from otshell.fst.operations import algebra, cascade
from otshell.kernel.automaton import from_arcs
from otshell.kernel.minimize import minimize
from otshell.kernel.subsets import determinize


def assert_same(one, other):
    assert algebra.subtract(one, other).is_empty
    assert algebra.subtract(other, one).is_empty
    assert one.alphabet.class_of.keys() == other.alphabet.class_of.keys()


@pytest.mark.parametrize("budget", [1, 1000], ids=["attempts fail", "attempts succeed"])
@pytest.mark.parametrize("flags", ["OFF", "ON"])
def test_a_cascade_has_the_paths_of_composing_from_the_left(budget, flags, monkeypatch):
    for name, value in {"_LEAST_ARCS": 0, "_RATIO": 0.01, "_BUDGET": budget}.items():
        monkeypatch.setattr(cascade, name, value)
    compared = 0
    for random in map(Random, generate.seeds(120)):
        parts = [f"[[{generate.transducer(random, 2)}] | ?]*" for _ in range(5)]
        at = random.randrange(4)
        parts[at] = f"[{parts[at]} | {random.choice(['0:%@P%.F%.V%@', 'a:é', 'é:b', 'c'])}]*"
        chained, nested = (
            net_of(f"set flag-is-epsilon {flags}\nregex {text};")
            for text in (" .o. ".join(parts), reduce("[{} .o. {}]".format, parts))
        )
        assert_same(chained, nested)
        compared += chained.state_count > 1
    assert compared > 30


def test_two_spellings_of_a_letter_meet_in_a_cascade(monkeypatch):
    monkeypatch.setattr(cascade, "_LEAST_ARCS", 0)
    monkeypatch.setattr(cascade, "_RATIO", 0.01)
    net = compiled("[a | x]* .o. a -> é .o. x -> y .o. y -> z .o. e\u0301 -> b")
    assert ("ax", "bz") in brute.relation(net, 2, 2, "abxyzé")


@pytest.mark.parametrize("large", [0, 10**9], ids=["minimised first", "on the fly"])
def test_filtering_by_a_composition_is_as_with_its_complement(large, monkeypatch):
    monkeypatch.setattr(algebra, "_LARGE", large)
    filtered = 0
    for random in map(Random, generate.seeds(200)):
        net, first, second = (f"[{generate.transducer(random, 2)} | c]*" for _ in range(3))
        first = f"[{first} {random.choice(['', '(xy:a)', '(é:a)', '(b:xy)'])}]"
        quick = compiled(f"{net} .o. ~[{first} .o. {second}].l")
        named = net_of(f"define T {first} .o. {second}; regex {net} .o. ~T.l;")
        assert_same(quick, named)
        plain = net_of(f"define T {first} .o. {second}; define L ~T.l; regex {net} .o. L;")
        assert algebra.subtract(quick, plain).is_empty and algebra.subtract(plain, quick).is_empty
        filtered += not quick.is_empty
    assert filtered > 50


def test_a_preimage_loses_nothing_by_heeding_lengths():
    found = 0
    for random in map(Random, generate.seeds(400)):
        net = compiled(generate.transducer(random, 4, loops=random.random() < 0.5))
        language = compiled(generate.language(random, 4, loops=random.random() < 0.5))
        plain = algebra.project(algebra.compose(net, language), Side.UPPER)
        assert_same(algebra.preimage(net, language), plain)
        found += not plain.is_empty
    assert found > 60


def test_subsets_that_take_in_what_their_members_simulate():
    """Each has the part of `?* a ?^n`, so that its subsets are many."""
    smaller = 0
    for random in map(Random, generate.seeds(40)):
        size = random.randint(12, 45)
        arcs = [
            (0, 1, 0),
            (0, 2, 0),
            (0, 1, 1),
            *[(n, x, n + 1) for n in range(1, 10) for x in (1, 2)],
        ]
        arcs += [
            (random.randrange(8, size), random.randint(0, 3), random.randrange(9, size))
            for _ in range(2 * size)
        ]
        finals = set(random.sample(range(8, size), 3))

        def closed(states, arcs=arcs):
            more = states | {q for p, x, q in arcs if not x and p in states}
            return frozenset(states) if more == states else closed(more)

        subsets, plain = [closed({0})], []
        for number, subset in enumerate(subsets):
            for letter in (1, 2, 3):
                onward = closed({q for p, x, q in arcs if x == letter and p in subset})
                subsets += [onward] * (onward not in subsets)
                plain.append((number, letter, subsets.index(onward)))
            if number > 1500:
                break
        else:
            ends = [number for number, subset in enumerate(subsets) if subset & finals]
            nfa, expected = (
                from_arcs(size, arcs, finals),
                minimize(from_arcs(len(subsets), plain, ends)),
            )
            assert rows(minimize(nfa)) == rows(expected)
            smaller += (
                len(subsets) > 8 * size + 201 and determinize(nfa).state_count < len(subsets) - 1
            )
    assert smaller > 3


def rows(automaton):
    return [(automaton.is_final(n), automaton.arcs_from(n)) for n in range(automaton.state_count)]
