"""MaxEnt, against summing over listed candidates, closed forms, and finite differences."""

from collections import Counter
from math import exp, log
from operator import mul
from random import Random

import pytest
from generate import seeds
from grammars import INPUTS, random_grammar
from handout import Handout, random_handout, random_word
from scipy.optimize import minimize
from shell import Shell

import otshell
from otshell.ot.probabilities.counted_candidates import CountedCandidates
from otshell.ot.probabilities.likelihood import InputData, Likelihood

pytestmark = pytest.mark.filterwarnings("ignore::otshell.OtshellWarning")


def probabilities(scored, weights):
    scores = Counter()
    for form, marks in scored:
        scores[form] += exp(-sum(map(mul, weights, marks)))
    return {form: score / scores.total() for form, score in scores.items()}


def maxent(script, names, weights):
    shell = otshell.Shell()
    shell.run(script)
    return shell.grammar.under("maxent").weighted(dict(zip(names, weights, strict=True)))


def assert_likeliest(tableau, expected, tolerance):
    shown = {record["form"]: record["p"] for record in tableau.records()}
    assert shown == pytest.approx({form: expected.get(form, 0) for form in shown}, abs=tolerance)
    assert sum(shown.values()) + tableau.others == pytest.approx(1)
    hidden = [p for form, p in expected.items() if form not in shown]
    assert max(hidden, default=0) <= sorted(shown.values())[-10:][0] + tolerance


def test_a_gen_that_is_written_by_hand():
    for random in map(Random, seeds(60)):
        grammar, word = random_grammar(random, most=4), random.choice(INPUTS[1:])
        weights = [round(random.uniform(0, 3), 3) for _ in grammar.constraints]
        candidates = grammar.candidates()[word]
        scored = [(c, [len(each.marks(c)) for each in grammar.constraints]) for c in candidates]
        if scored:
            model = maxent(grammar.script, [c.name for c in grammar.constraints], weights)
            assert_likeliest(model.tableau(word), probabilities(scored, weights), 1e-9)


@pytest.mark.parametrize("prosodic", [False, True], ids=["segments", "prosody"])
def test_the_gen_of_segments(prosodic):
    """Insertion is so dear that candidates with three of them add next to nothing."""
    for random in map(Random, seeds(25)):
        handout, word = random_handout(random, prosodic), random_word(random, 3 - prosodic)
        weights = [9 if "Dep" in t else round(random.uniform(0, 1), 2) for t in handout.texts]
        scored = [(c.form, handout.profile(c)) for c in handout.candidates(word, 2)]
        if scored:
            tableau = maxent(handout.script, handout.names, weights).tableau(word)
            assert_likeliest(tableau, probabilities(scored, weights), 1e-5)


INSERTING = "gen [a | 0:ə]*;\nconstraint Dep _mark(ə);\nconstraint A _mark(a);\n"


def test_a_long_input_and_large_weights_do_not_overflow():
    word = "a" * 3000
    (record,) = maxent(INSERTING, ["Dep", "A"], [8, 5000]).tableau(word, word).records()
    assert record["p"] == pytest.approx((1 - exp(-8)) ** 3001, rel=1e-4)


def test_a_gradient_constraint_with_insertion():
    """With n of ə before the a, and any number after it, the alignment is n."""
    script = INSERTING + "constraint Left _alignleft(a, ə);"
    (record,) = maxent(script, ["Dep", "Left"], [0.3, 0.1]).tableau("a", "a").records()
    assert record["p"] == pytest.approx((1 - exp(-0.4)) * (1 - exp(-0.3)), abs=1e-7)


def test_the_gradient_is_the_slope_of_the_likelihood():
    for random in map(Random, seeds(25)):
        handout, word, shell = random_handout(random, False), random_word(random), Shell()
        shell.run(handout.script + "theory maxent")
        counted = CountedCandidates(shell.competition(word))
        form, cap = random.choice(list(handout.candidates(word))).form, next(counted.caps())
        likelihood = Likelihood(len(handout.names))
        likelihood.add(InputData(word, counted, {form: 3}), cap)
        weights = [random.uniform(1, 2) for _ in handout.names]
        for n, slope in enumerate(likelihood.at(weights)[1]):
            low, high = (
                likelihood.at([w + step * (c == n) for c, w in enumerate(weights)])[0]
                for step in (-1e-5, 1e-5)
            )
            assert slope == pytest.approx((high - low) / 2e-5, abs=1e-6)


def test_a_fit_is_the_peak_that_another_method_finds():
    for random in map(Random, seeds(15)):
        grammar = random_grammar(random, most=3)
        scored = {
            word: [(c, [len(each.marks(c)) for each in grammar.constraints]) for c in sorted(own)]
            for word, own in grammar.candidates().items()
            if own and len(word) == 3
        }
        data = [(w, random.choice(scored[w])[0], random.randint(1, 9)) for w in [*scored] * 3]

        def loss(weights, scored=scored, data=data):
            prior = sum((w - 1) ** 2 / 8 for w in weights)
            return prior - sum(n * log(probabilities(scored[w], weights)[f]) for w, f, n in data)

        if data:
            names, ones = [c.name for c in grammar.constraints], [1] * len(grammar.constraints)
            learnt = maxent(grammar.script, names, ones).with_prior(1, 2).learn(data)
            best = minimize(loss, ones, method="SLSQP", bounds=[(0, 20)] * len(ones), tol=1e-12)
            assert list(learnt.weights.values()) == pytest.approx(best.x, abs=1e-3)
            prior = sum((w - 1) ** 2 / 8 for w in best.x)
            assert learnt.log_likelihood == pytest.approx(prior - best.fun, abs=1e-2)


def test_a_fit_stays_where_the_sums_converge():
    """Two vowels can be inserted in two places, so Dep must stay above ln 2."""
    script = "gen [a | 0:ə | 0:i]*;\nconstraint Dep _mark(ə | i);"
    learnt = maxent(script, ["Dep"], [0]).learn([("a", "a" + "əi" * 100, 1)])
    assert learnt.weights["Dep"] == pytest.approx(log(2 * 202 / 200), abs=1e-4)


def test_samples_follow_the_probabilities():
    script = "segments t d a i;\nconstraint Final Ban(d .#.);"
    model = maxent(script, ["Final", "Max", "Dep", "Ident(voice)"], [1, 2, 3, 0.5])
    drawn = Counter(model.sample("tad", 4000, seed=0))
    for record in model.tableau("tad").records():
        assert drawn[record["form"]] / 4000 == pytest.approx(record["p"], abs=0.025)
    assert model.sample("tad", 30, seed=1) == model.sample("tad", 30, seed=1)
    assert model.sample("tad", 30, seed=1) != model.sample("tad", 30, seed=2)


def random_table(random):
    """Few forms and small marks, so that many rows are parses of one form, or are alike."""
    lines = ["\t\t\tA\tB\tC"]
    for word in "xyz":
        for form in random.choices("ab", k=3) + random.choices("abc", k=2):
            cells = [word, form, random.choice([0, 1, 4]) + 1, *random.choices([0, 1], k=3)]
            lines.append("\t".join(map(str, cells)))
    return "\n".join(lines)


def test_a_fit_to_a_table_predicts_what_its_tableaux_show(tmp_path):
    for random in map(Random, seeds(20)):
        (tmp_path / "table").write_text(random_table(random))
        names = random.sample("ABC", random.randint(1, 3))
        grammar = otshell.Grammar.read(tmp_path / "table").ranked(", ".join(names))
        learnt = grammar.under("maxent").with_prior(1, 2).learn()
        for word, form, _, _, predicted in learnt.predictions:
            shown = {r["form"]: r["p"] for r in learnt.grammar.tableau(word).records()}
            assert predicted == pytest.approx(shown[form])


def test_the_other_forms_where_two_data_overlap():
    handout, shell = Handout(["Parse", "Trochee"]), otshell.Shell()
    shell.run(handout.script)
    model = shell.grammar.under("maxent").with_prior(0, 1)
    with pytest.warns(otshell.OtshellWarning, match="stand for the same candidates"):
        learnt = model.learn([("tata", "ˈtata", 3), ("tata", "(ˈta.ta)", 2)])
    scored = [(c.stresses, handout.profile(c)) for c in handout.candidates("tata")]
    expected = probabilities(scored, learnt.weights.values())
    assert learnt.predictions[0].predicted == pytest.approx(expected[1, 0])
    assert learnt.predictions[-1].form is None
    assert learnt.predictions[-1].predicted == pytest.approx(1 - expected[1, 0])
