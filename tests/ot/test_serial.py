"""Harmonic Serialism, against deriving with listed candidates under every ranking."""

import re
from functools import cache
from itertools import permutations
from operator import mul
from random import Random

import pytest
from generate import seeds
from grammars import BANNED, Constraint
from handout import FAITHFULNESS, PROSODIC, SEGMENTAL, Handout
from shell import Shell

import otshell
from otshell.errors import OtshellError
from otshell.ot.one_input.competition import Competition

pytestmark = pytest.mark.filterwarnings("ignore::otshell.OtshellWarning")


class Loop(Exception):
    pass


def finals(step, key, current, before=()):
    """`step` lists an input's candidates, each as its form, its marks and the next input."""
    if current in before:
        raise Loop
    least = min(key(marks) for _, marks, _ in step(current))
    found = set()
    for form, marks, onward in step(current):
        if key(marks) == least:
            found |= {form} if onward == current else finals(step, key, onward, (*before, current))
    return frozenset(found)


def check(random, script, names, step, inputs):
    """`inputs` maps each word to its input. False if some ranking goes round in a loop."""
    shell = otshell.Shell()
    shell.run(f"{script}theory serial ot\n")
    grammar = shell.grammar

    def language(key):
        return tuple(finals(step, key, current) for current in inputs.values())

    def language_of(grammar):
        return tuple(frozenset(grammar.winners(word)) for word in inputs)

    try:
        orders = list(permutations(range(len(names))))
        ranked = {o: language(lambda marks, o=o: [marks[n] for n in o]) for o in orders}
    except Loop:
        with pytest.raises(otshell.OtshellError, match="loop"):
            grammar.typology(*inputs)
        return False
    assert language_of(grammar) == ranked[orders[0]]
    found = [tuple(map(frozenset, x.winners.values())) for x in grammar.typology(*inputs).languages]
    assert len(found) == len(set(found))
    assert set(found) == set(ranked.values())
    for _ in range(3):
        data = [min(random.choice(found)[n]) for n in range(len(inputs))]
        learnt = grammar.learn(zip(inputs, data, strict=True))
        assert bool(learnt) == any(all(map(frozenset.__contains__, x, data)) for x in found)
        assert not learnt or all(map(frozenset.__contains__, language_of(learnt.grammar), data))
    shell.run(f"inputs {' | '.join(f'{{{word}}}' for word in inputs)};\neval")
    assert tuple(frozenset(shell.top.down(word)) for word in inputs) == ranked[orders[0]]
    weights = [random.uniform(1, 3) for _ in names]
    weighted = grammar.weighted(dict(zip(names, weights, strict=True)))
    expected = language(lambda marks: sum(map(mul, weights, marks)))
    assert language_of(weighted) == expected
    languages = weighted.typology(*inputs).languages
    assert {expected, *found} <= {tuple(map(frozenset, x.winners.values())) for x in languages}
    return True


def test_a_step_that_is_written_by_hand():
    ended = 0
    for random in map(Random, seeds(40)):
        changes = random.sample(["ab", "ba", "bc", "ac", "a", "b", "ca"], 3)
        chosen = random.sample(BANNED, 4)
        constraints = [Constraint(f"C{n}", *banned, False) for n, banned in enumerate(chosen)]

        def step(word, changes=changes, constraints=constraints):
            forms = {word}
            for n, symbol in enumerate(word):
                forms |= {word[:n] + c[1:] + word[n + 1 :] for c in changes if c[0] == symbol}
            return [(f, [len(c.marks(f)) for c in constraints], f) for f in forms]

        either = " | ".join(f"{change[0]}:{change[1:] or 0}" for change in changes)
        script = f"gen [a|b|c]* ({either}) [a|b|c]*;\n"
        script += "".join(f"constraint {c.name} _mark({c.regex});\n" for c in constraints)
        words = {"".join(random.choices("ab", k=random.randint(2, 4))) for _ in range(2)}
        names = [constraint.name for constraint in constraints]
        ended += check(random, script, names, cache(step), {w: w for w in sorted(words)})
    assert 10 < ended < 40


def steps_in(candidate):
    sounds = candidate.sounds
    changed = sum(
        len(s.sources) == 2 or (len(s.sources) == 1 and s.sources[0].segment != s.segment)
        for s in sounds
    )
    return (
        changed
        + candidate.insertions
        + len(candidate.deleted)
        + FAITHFULNESS["Linearity"][1](candidate)
    )


def feet_of(candidate):
    """Each foot as its stress and its head's place in the word, and its other vowel's, if old."""
    vowels = [next(s for s in each if s.role == "nucleus") for each in candidate.syllables]
    return {
        frozenset(
            (vowels[n].sources[0].index, candidate.stresses[n]) for n in foot if vowels[n].sources
        )
        for foot in candidate.feet
    }


def handout_step(handout):
    """An input is its segments, and its feet as sets of vowels with their stresses."""

    def step(current):
        word, feet = current
        found = []
        for plain in handout.candidates(word, needs_foot=False):
            gone = {source.index for source in plain.deleted}
            kept = {frozenset(v for v in foot if v[0] not in gone or v[1]) for foot in feet}
            own = feet_of(plain) if plain.feet else set()
            if kept <= own and steps_in(plain) + len(own - kept) <= 1:
                places = [n for n, sound in enumerate(plain.sounds) if sound.role == "nucleus"]
                built = [frozenset((places[n], plain.stresses[n]) for n in f) for f in plain.feet]
                onward = re.sub("[().ˈˌ]", "", plain.form), frozenset(built)
                found.append((plain.form, handout.profile(plain), onward))
        return found

    return cache(step)


@pytest.mark.parametrize("prosodic", [False, True], ids=["segments", "prosody"])
def test_the_steps_of_segments(prosodic):
    ended = 0
    for random in map(Random, seeds(25)):
        steps = ["Max", "Dep(i)", "Ident(voice)", "Ident(long)"] + ["Linearity", "Uniformity"] * (
            not prosodic
        )
        texts = random.sample(steps, 2 - prosodic)
        marking = PROSODIC if prosodic else [t for t in SEGMENTAL if t != "Contiguity"]
        texts += random.sample(list(marking), 2) + ["Parse"] * prosodic
        handout = Handout(list(dict.fromkeys(texts)))
        words = {"".join(random.choice(["ta", "a", "dat", "ti"]) for _ in range(n)) for n in (2, 3)}
        inputs = {word: (word, frozenset()) for word in sorted(words)}
        ended += check(random, handout.script, handout.names, handout_step(handout), inputs)
    assert ended > 15


TIES = "gen [a | b]* (a:b) [a | b]*;\nconstraint A _mark(a);\ntheory serial ot\n"


def test_a_wide_derivation_is_whole_up_to_the_limit():
    """Nine places tie, so the input leads to 511 other forms."""
    shell = Shell()
    assert shell.run(f"{TIES}set max-forms 511\nwinners {'a' * 9}") == ["b" * 9]
    blocks = [line for line in shell.run(f"tableau {'a' * 8} as tsv") if line.startswith("/")]
    assert len(set(blocks)) == 256
    assert [line.count("b") for line in blocks[:9]] == list(range(9))
    with pytest.raises(OtshellError, match="branches past the limit max-forms = 510"):
        shell.run(f"set max-forms 510\nwinners {'a' * 9}")


def test_a_typology_past_the_limit():
    with pytest.raises(OtshellError, match="branches past the limit max-forms = 2000"):
        Shell().run(f"{TIES}set max-forms 2000\ntypology {'a' * 20}")


def test_a_derivation_past_the_limit_is_refused_before_its_forms_are_worked_out(monkeypatch):
    judged = []
    judge = Competition.winning_candidates
    monkeypatch.setattr(Competition, "winning_candidates", lambda c: judged.append(c) or judge(c))
    with pytest.raises(OtshellError, match="branches past the limit max-forms = 10000"):
        Shell().run(f"{TIES}winners {'a' * 20}")
    assert len(judged) < 1500
