"""contenders, typology and learn, against trying every ranking on every candidate."""

import re
from itertools import permutations
from random import Random

import pytest
from generate import seeds
from grammars import random_grammar
from shell import Shell

from otshell.formats.tables.tsv import unguarded


class Case:
    """A grammar in a shell, and each input's candidates as (form, marks by constraint)."""

    def __init__(self, shell, names, tableaux):
        self.shell, self.names, self.tableaux = shell, names, tableaux
        self.rankings = list(permutations(range(len(names))))

    def best(self, word, ranking):
        def key(row):
            return [row[1][constraint] for constraint in ranking]

        least = min(map(key, self.tableaux[word]))
        return {row for row in self.tableaux[word] if key(row) == least}

    def winners(self, word, ranking):
        return frozenset(form or "∅" for form, _ in self.best(word, ranking))

    def ranking(self, text):
        return [self.names.index(name) for name in re.findall(r"C\d", text)]

    def table(self, command):
        lines = self.shell.run(f"{command} as tsv")
        return [list(map(unguarded, line.split("\t"))) for line in lines[1:]]

    def explaining(self, data):
        return [r for r in self.rankings if all(form in self.winners(w, r) for w, form in data)]


def from_gen(random):
    grammar = random_grammar(random, pooling=False, most=5)
    shell, hides_c = Shell(), random.random() < 0.5
    shell.run(grammar.script + "pron c -> 0;" * hides_c)
    candidates = {word: found for word, found in grammar.candidates().items() if word and found}
    tableaux = {
        word: [
            (c.replace("c", "") if hides_c else c, tuple(grammar.profile(c)))
            for c in sorted(candidates[word])
        ]
        for word in random.sample(sorted(candidates), min(4, len(candidates)))
    }
    return Case(shell, [constraint.name for constraint in grammar.constraints], tableaux)


def from_sheet(random):
    """Tableaux of random numbers, in which a form may have several parses."""
    names = [f"C{number}" for number in range(random.randint(2, 5))]
    tableaux = {
        word: [
            (random.choice("pqrstu"), tuple(random.choice([0, 0, 1, 1, 2]) for _ in names))
            for _ in range(random.randint(2, 7))
        ]
        for word in "abcd"
    }
    rows = [[w, form, "", *map(str, marks)] for w in tableaux for form, marks in tableaux[w]]
    with open("sheet.txt", "w") as file:
        file.writelines("\t".join(row) + "\n" for row in [["", "", "", *names], *rows])
    shell = Shell()
    shell.run("read otsoft sheet.txt")
    return Case(shell, names, tableaux)


@pytest.fixture(params=[from_gen, from_sheet])
def cases(request, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    made = ((request.param(random), random) for random in map(Random, seeds(60)))
    return ((case, random) for case, random in made if case.tableaux)


def test_contenders(cases):
    for case, _ in cases:
        for word in case.tableaux:
            rows = [
                ((form, tuple(map(int, marks))), wins == "1")
                for form, wins, *marks in case.table(f"contenders {word}")
            ]
            expected = set().union(*[case.best(word, ranking) for ranking in case.rankings])
            optimal = case.best(word, case.rankings[0])
            assert sorted(rows) == sorted((row, row in optimal) for row in expected)


def test_typology(cases):
    for case, _ in cases:
        found = []
        for *cells, strata in case.table(f"typology {' '.join(case.tableaux)}"):
            found.append(tuple(frozenset(cell.split(" ~ ")) for cell in cells))
            assert found[-1] == tuple(case.winners(w, case.ranking(strata)) for w in case.tableaux)
        assert len(found) == len(set(found))
        assert set(found) == {
            tuple(case.winners(word, ranking) for word in case.tableaux)
            for ranking in case.rankings
        }


def meets(ranking, claim):
    *above, below = claim
    return any(ranking.index(constraint) < ranking.index(below) for constraint in above)


def test_learn(cases):
    outcomes = set()
    for case, random in cases:
        for _ in range(4):
            rankings = random.choices(case.rankings, k=2)
            data = [
                (word, random.choice(sorted(case.winners(word, random.choice(rankings)))))
                if random.random() < 0.9
                else (word, random.choice(rows)[0] or "∅")
                for word, rows in case.tableaux.items()
            ]
            before = case.shell.run("rank")
            first, *lines = case.shell.run("learn " + ", ".join(f"{w} -> {f}" for w, f in data))
            outcomes.add(first.split()[0])
            if case.explaining(data):
                check_learnt(case, data, lines[1:])
                continue
            assert first.startswith("no ranking")
            assert case.shell.run("rank") == before
            conflict = set(re.findall(r"(\S+) -> ([^\s,]+)", first))
            assert conflict <= set(data)
            assert not case.explaining(conflict)
            assert all(case.explaining(conflict - {datum}) for datum in conflict)
    assert outcomes == {"no", "strata:"}


def check_learnt(case, data, arguments):
    learnt = tuple(case.ranking(case.shell.run("rank")[0]))
    explaining = case.explaining(data)
    assert learnt in explaining
    untied = [r for r in explaining if all(len(case.winners(word, r)) == 1 for word, _ in data)]
    claims = [case.ranking(line.partition("   /")[0]) for line in arguments]
    if untied:
        assert learnt in untied
    elif any(len({form for form, _ in rows}) < len(rows) for rows in case.tableaux.values()):
        # Which ties are put up with then decides what is necessary.
        return
    wanted = untied or explaining
    for claim in claims:
        assert all(meets(ranking, claim) for ranking in wanted)
        for spared in claim[:-1]:
            assert not all(meets(ranking, [c for c in claim if c != spared]) for ranking in wanted)
        others = [other for other in claims if other is not claim]
        assert any(not meets(r, claim) and all(meets(r, o) for o in others) for r in case.rankings)
    parses = [{row for r in wanted for row in case.best(word, r)} for word, _ in data]
    if all(len({marks for _, marks in rows}) == 1 for rows in parses):
        assert [r for r in case.rankings if all(meets(r, claim) for claim in claims)] == wanted


@pytest.mark.parametrize("seed", seeds(25))
def test_infinite_and_directional_contenders_are_the_winners_of_each_ranking(seed):
    random = Random(seed)
    shell = Shell()
    shell.run("define S a | b;\nsource correspondence")
    banned = random.sample(["a a", "a b", "b .#.", ".#. a", "b", "b b", "a b a"], 2)
    shell.run("".join(f"define M{n} Ban({regex});" for n, regex in enumerate(banned)))
    methods = ["", " [left-to-right]", " [right-to-left]"]
    # Under a directional Dep, a loop of insertions is still costly, so the winners are finite.
    names = [name + random.choice(methods) for name in ["M0", "M1", "Max", "Dep", "Ident"]]
    word = "".join(random.choices("ab", k=random.randint(1, 4)))
    expected = {
        frozenset(form or "∅" for form in shell.run(f"rank {' >> '.join(r)}\nwinners {word}"))
        for r in permutations(names)
    }
    rows = [line.split("\t") for line in shell.run(f"typology {word} as tsv")[1:]]
    assert {frozenset(cell.split(" ~ ")) for cell, _ in rows} == expected
    for cell, strata in rows:
        assert shell.run(f"rank {strata}\nwinners {word}") == cell.replace("∅", "").split(" ~ ")


def test_fixed_and_undominated_constraints(cases):
    for case, random in cases:
        if len(case.names) < 3:
            continue
        top, above, below = random.sample(range(len(case.names)), 3)
        case.shell.run(f"undominated C{top}\nfix C{above} >> C{below}")
        allowed = [r for r in case.rankings if r[0] == top and r.index(above) < r.index(below)]
        expected = {tuple(case.winners(word, r) for word in case.tableaux) for r in allowed}
        found = []
        for *cells, strata in case.table(f"typology {' '.join(case.tableaux)}"):
            found.append(tuple(frozenset(cell.split(" ~ ")) for cell in cells))
            assert (top, *case.ranking(strata)) in allowed
        assert sorted(map(str, map(sorted_cells, found))) == sorted(
            map(str, map(sorted_cells, expected))
        )
        other = (
            top,
            *random.sample([c for c in case.rankings[0] if c != top], len(case.names) - 1),
        )
        data = [(word, min(case.winners(word, other))) for word in case.tableaux]
        first = case.shell.run("learn " + ", ".join(f"{w} -> {f}" for w, f in data))[0]
        explaining = set(case.explaining(data)) & set(allowed)
        assert first.startswith("strata") == bool(explaining)
        if explaining:
            assert (top, *case.ranking(case.shell.run("rank")[0])) in explaining


def sorted_cells(language):
    return [sorted(cell) for cell in language]
