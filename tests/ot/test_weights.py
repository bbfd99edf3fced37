"""Harmonic Grammar, against scoring every candidate, and another solver of inequalities."""

from collections import Counter
from fractions import Fraction
from itertools import product
from operator import mul, sub
from random import Random

from generate import seeds
from grammars import INPUTS, random_grammar
from scipy.optimize import linprog
from shell import Shell, outputs

import otshell
from otshell.errors import OtshellError
from otshell.ot.all_grammars.inequalities import Clash, holds, solve


def is_feasible(rows):
    size, negated = len(rows[0]), [[-x for x in row] for row in rows]
    return linprog([1] * size, negated, [-1] * len(rows), bounds=(1, None)).status == 0


def test_inequalities():
    verdicts = set()
    for random in map(Random, seeds(300)):
        size = random.randint(1, 6)
        rows = [
            tuple(random.randint(-2, 3) for _ in range(size)) for _ in range(random.randint(1, 14))
        ]
        found = solve(rows, size)
        verdicts.add(isinstance(found, Clash))
        if isinstance(found, Clash):
            assert not is_feasible([rows[n] for n in found.rows])
        else:
            assert min(found) > 0
            assert holds(rows, found)
    assert verdicts == {False, True}


def test_weights_that_floating_point_cannot_find():
    size = 14
    rows = [tuple((c == n) - 1000 * (c == n + 1) for c in range(size)) for n in range(size - 1)]
    assert holds(rows, solve(rows, size))
    assert isinstance(solve([*rows, (-1, *[0] * (size - 2), 1000 ** (size - 1))], size), Clash)


def profiles_of(grammar, candidates):
    return {c: tuple(len(each.marks(c)) for each in grammar.constraints) for c in candidates}


def winners(profiles, weights):
    penalty = {form: sum(map(mul, weights, marks)) for form, marks in profiles.items()}
    return frozenset(form for form in penalty if penalty[form] == min(penalty.values()))


def test_winners_tableaux_and_eval():
    compiled = 0
    for random in map(Random, seeds(60)):
        grammar, shell = random_grammar(random, most=4), Shell()
        texts = [random.choice(["0", "0.1", "0.2", "0.3", "1", "2.5"]) for _ in grammar.constraints]
        pairs = ", ".join(f"{c.name} {w}" for c, w in zip(grammar.constraints, texts, strict=True))
        shell.run(f"{grammar.script}weights {pairs}\nset max-beam 16\nset max-effort 1")
        try:
            shell.run("eval")
            compiled += 1
        except OtshellError as error:
            assert "could not compile the weighted sum" in error.message
        weights = list(map(Fraction, texts))
        for word, candidates in random.sample(sorted(grammar.candidates().items()), 8):
            profiles = profiles_of(grammar, candidates)
            expected = winners(profiles, weights)
            for net, _ in shell.session.state.stack:
                assert outputs(net, word) == expected
            if word and expected:
                assert set(shell.run(f"winners {word}")) == expected
                for line in shell.run(f"tableau {word} as tsv")[1:]:
                    form, wins, *_, penalty = line.split("\t")
                    assert Fraction(penalty) == sum(map(mul, weights, profiles[form]))
                    assert int(wins) == (form in expected)
    assert compiled > 45


def margins(profiles, winner):
    return [tuple(map(sub, other, winner)) for other in profiles if other != winner]


def random_table(random):
    size = random.randint(2, 4)
    return {
        word: {f"{word}{n}": tuple(random.choices(range(4), k=size)) for n in "klmno"}
        for word in "abc"
    }


def grammar_of(table, folder):
    size = len(table["a"]["ak"])
    rows = [["", "", "", *[f"C{n}" for n in range(size)]]] * 2
    rows += [[word, form, "", *marks] for word in table for form, marks in table[word].items()]
    (folder / "table.txt").write_text("\n".join("\t".join(map(str, row)) for row in rows))
    return otshell.Grammar.read(folder / "table.txt")


def test_contenders_typology_and_learn(tmp_path, recwarn):
    unranked = 0
    for random in map(Random, seeds(12)):
        table = random_table(random)
        ranked = grammar_of(table, tmp_path)
        grammar, ones = ranked.under("hg"), [(1,) * len(table["a"]["ak"])]
        options = {}
        for word, rows in table.items():
            own = set(rows.values())
            options[word] = {p: margins(own, p) for p in own if is_feasible(margins(own, p) + ones)}
            assert {row.marks for row in grammar.contenders(word).rows} == options[word].keys()
        expected = set()
        for picks in product(*options.values()):
            chosen = dict(zip(table, picks, strict=True))
            language = tuple(
                frozenset(f for f in table[w] if table[w][f] == chosen[w]) for w in table
            )
            is_possible = is_feasible([d for w in table for d in options[w][chosen[w]]] + ones)
            expected |= {language} if is_possible else set()
            if random.random() < 0.3:
                learnt = grammar.learn(dict(zip(table, map(min, language), strict=True)))
                assert bool(learnt) == is_possible
                weights = list(learnt.weights.values())
                assert not learnt or tuple(winners(table[w], weights) for w in table) == language
        typology = grammar.typology()
        found = [tuple(map(frozenset, each.winners.values())) for each in typology.languages]
        assert Counter(found) == Counter(expected)
        by_ranking = [each.winners for each in ranked.typology().languages]
        for language, each, record in zip(
            found, typology.languages, typology.records(), strict=True
        ):
            weights = [int(part.split()[1]) for part in each.grammar.split(", ")]
            assert tuple(winners(table[word], weights) for word in table) == language
            assert record["ranked"] == (each.winners in by_ranking)
            unranked += not record["ranked"]
    assert unranked > 10


def test_contenders_among_the_paths_of_a_lattice():
    for random in map(Random, seeds(40)):
        grammar, shell = random_grammar(random, most=4), Shell()
        shell.run(f"{grammar.script}theory hg")
        word = random.choice(INPUTS[-16:])
        if own := set(profiles_of(grammar, grammar.candidates()[word]).values()):
            ones = [(1,) * len(grammar.constraints)]
            lines = shell.run(f"contenders {word} as tsv")[1:]
            found = {tuple(map(int, line.split("\t")[2:])) for line in lines}
            assert found == {p for p in own if is_feasible(margins(own, p) + ones)}
