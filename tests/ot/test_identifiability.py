"""Weights that run off or are not unique, against linear programs over listed candidates."""

from collections import Counter
from operator import sub
from random import Random

import pytest
from generate import seeds
from handout import Handout, random_handout, random_word
from scipy.optimize import linprog
from shell import Shell

from otshell.ot.listed import ListedRow
from otshell.ot.probabilities import cones
from otshell.ot.probabilities.candidates import ListedCandidates
from otshell.ot.probabilities.fitting import fit
from otshell.ot.probabilities.likelihood import InputData


def furthest(direction, equal, at_least, bounds):
    """How far a step can go that way, if it keeps some margins level and lets none fall."""
    level = [0] * len(direction)
    negated = [[-x for x in row] for row in at_least] + [level]
    equal = [*equal, level]
    aim = [-x for x in direction]
    return -linprog(aim, negated, [0] * len(negated), equal, [0] * len(equal), bounds).fun


def ruled_out(heard, unheard, rising, size):
    """The margins that can be made to grow, if only these weights rise."""
    bounds = [(0, int(n in rising)) for n in range(size)]
    return {row for row in set(unheard) if furthest(row, heard, set(unheard), bounds) > 1e-6}


def assert_runs_off_as_it_should(named, heard, unheard, size):
    """Those that are named rule out all that can be, and each of them can rise for ever."""
    everything = ruled_out(heard, unheard, range(size), size)
    assert bool(named) == bool(everything)
    assert ruled_out(heard, unheard, named, size) == everything
    for n in range(size):
        if n in named:
            assert furthest([c == n for c in range(size)], heard, set(unheard), (0, 1)) > 1e-6
        else:
            assert not ruled_out(heard, unheard, [n], size)


def fitted(tableaux, size):
    data = []
    for word, rows in tableaux.items():
        listed = [ListedRow(form, counts, n, None) for form, counts, n in rows]
        frequencies = Counter()
        for form, _, n in rows:
            frequencies[form] += n
        data.append(InputData(word, ListedCandidates(listed, range(size)), frequencies))
    return fit(data, range(size), [None] * size, lambda _: None)


@pytest.mark.parametrize("exact_dimensions", [0, 32])
def test_listed_candidates(exact_dimensions, monkeypatch):
    """A column that is multiplied by a large number has the same verdict."""
    monkeypatch.setattr(cones, "_MOST_EXACT_DIMENSIONS", exact_dimensions)
    verdicts = Counter()
    for random in map(Random, seeds(60)):
        size, scale = random.randint(1, 5), random.choice([0.01, 1, 1, 1000])
        factors = random.choices([1, 1, 1, 20, 1000], k=size) if random.random() < 0.3 else None
        tableaux, heard, unheard = {}, [], []
        for word in "abcd"[: random.randint(1, 4)]:
            marks = [random.choices([0, 0, 1, 2], k=size) for _ in range(random.randint(2, 4))]
            counts = [random.randint(1, 9), *random.choices([0, 0, 1, 30], k=len(marks) - 1)]
            large = [
                [m * f for m, f in zip(row, factors or [1] * size, strict=True)] for row in marks
            ]
            tableaux[word] = [(n, tuple(row), counts[n] * scale) for n, row in enumerate(large)]
            for own, count in zip(marks, counts, strict=True):
                (heard if count else unheard).append(tuple(map(sub, own, marks[0])))
        found = fitted(tableaux, size)
        assert_runs_off_as_it_should(found.unbounded, heard, unheard, size)
        if not factors:
            assert found.has_converged
            room = [(-bool(weight), 1) for weight in found.weights.values()]
            steps = [[s * (n == c) for n in range(size)] for c in range(size) for s in (1, -1)]
            can_move = any(furthest(step, heard + unheard, [], room) > 1e-6 for step in steps)
            assert found.unbounded or bool(found.undetermined) == can_move, tableaux
            verdicts[bool(found.unbounded), can_move] += 1
    assert len(verdicts) == 4


def test_the_gen_of_segments():
    """Here three insertions show all the margins that there are, but for multiples."""
    verdicts = Counter()
    for random in map(Random, seeds(30)):
        handout = random_handout(random, prosodic=False)
        if any("Align" in text for text in handout.texts):
            continue
        data, heard, unheard = [], [], []
        for word in {random_word(random, 2) for _ in range(2)}:
            marks = {}
            for candidate in handout.candidates(word, 3):
                marks.setdefault(candidate.form, set()).add(handout.profile(candidate))
            plain = [c.form for c in handout.candidates(word, 0) if len(marks[c.form]) == 1]
            forms = random.sample(sorted(set(plain)), min(len(set(plain)), random.randint(1, 2)))
            data += [f'{word} -> "{form}" 5' for form in forms]
            for form, profiles in marks.items() if forms else ():
                margins = [tuple(map(sub, each, min(marks[forms[0]]))) for each in profiles]
                (heard if form in forms else unheard).extend(margins)
        if data:
            shell = Shell()
            shell.run(f"{handout.script}theory maxent\nlearn {', '.join(data)}")
            named = [handout.names.index(name) for name in shell.last_fit.unbounded]
            assert_runs_off_as_it_should(named, heard, unheard, len(handout.names))
            verdicts[bool(named)] += 1
    assert len(verdicts) == 2


def test_weights_that_move_together_are_not_blamed_for_one_that_runs_off():
    """Each candidate violates one of the first two constraints, so those can rise together."""
    rows = [("a", (1, 0, 0), 70), ("b", (0, 1, 0), 30), ("c", (0, 1, 1), 0)]
    found = fitted({"x": rows}, 3)
    assert (found.unbounded, found.undetermined) == ([2], [0, 1])


@pytest.mark.parametrize(
    ("rows", "unbounded"),
    [
        # The rival falls faster than the second parse.
        ([("a", (0,), 1), ("a", (1,), 0), ("b", (2,), 0)], [0]),
        # The two forms are equally likely only if the second parse is impossible.
        ([("a", (0,), 1), ("a", (1,), 0), ("b", (0,), 1)], [0]),
        ([("a", (0,), 3), ("a", (1,), 0), ("b", (0,), 2)], []),
        # The first constraint chooses a parse for each form alike.
        ([("a", (0, 0), 1), ("a", (1, 0), 0), ("b", (0, 1), 0), ("b", (1, 1), 0)], [1]),
    ],
)
def test_data_with_several_parses(rows, unbounded):
    assert fitted({"x": rows}, len(rows[0][1])).unbounded == unbounded


def test_feet_that_are_not_heard():
    shell = Shell()
    data = "tata -> ˈtata 9, tatata -> ˈtatata 5, tatata -> taˈtata 5"
    shell.run(f"{Handout(['Trochee', 'FtBin', 'Parse']).script}theory maxent\nlearn {data}")
    assert "K1" in shell.last_fit.unbounded
