"""Each method, and the test of exactness, against its definition on every path of GEN."""

from collections import Counter
from functools import cache
from itertools import combinations_with_replacement
from random import Random

import brute
import generate
import pytest
from grammars import random_grammar
from shell import Shell, compiled, outputs

from otshell.errors import OtshellError

LONGEST = 3
INPUTS = brute.words("ab", LONGEST)


def paths_by_input(gen):
    net, found = compiled(gen), {word: set() for word in INPUTS}
    todo = [((), "", 0)]
    while todo:
        path, word, state = todo.pop()
        if net.automaton.is_final(state):
            found[word].add(path)
        for x, y, target in brute.arcs(net, state, "abc"):
            if word + x in found:
                todo.append(((*path, (x, y)), word + x, target))
    return found


def positions(path, stratum):
    """How many marks there are after each number of input symbols."""
    read_when_written, read = [0], 0
    for upper, lower in path:
        read += bool(upper)
        read_when_written += [read] * bool(lower)
    counts = [0] * (read + 1)
    for constraint in stratum:
        for end in constraint.marks(brute.sides(path)[1]):
            counts[read_when_written[end]] += 1
    return tuple(counts)


def spelled(counts):
    return "s".join("*" * count for count in counts)


@cache
def permuted(text, local):
    """One round, on a string of s for a symbol and * for a mark."""
    if not text:
        return {""}
    results = {text[0] + rest for rest in permuted(text[1:], local)}
    for end in [2] if local else range(2, len(text) + 1):
        span, rests = text[:end], permuted(text[end:], local)
        moved = [span[1:] + "*"] * span.startswith("*") + ["*" + span[:-1]] * span.endswith("*")
        results |= {new + rest for new in moved for rest in rests}
    return results


def matches(better, worse, rounds, local):
    extra = sum(worse) - sum(better)
    if extra <= 0:
        return False
    places = combinations_with_replacement(range(len(better)), extra)
    texts = {spelled([n + added.count(i) for i, n in enumerate(better)]) for added in places}
    for _ in range(rounds):
        texts = {new for text in texts for new in permuted(text, local)}
    return spelled(worse) in texts


BEATS = {
    "lenient": lambda x, y: sum(x) == 0 < sum(y),
    "counting 1": lambda x, y: min(sum(x), 2) < min(sum(y), 2),
    "counting 2": lambda x, y: min(sum(x), 3) < min(sum(y), 3),
    "matching 0": lambda x, y: matches(x, y, 0, False),
    "matching 1": lambda x, y: matches(x, y, 1, False),
    "matching 2": lambda x, y: matches(x, y, 2, False),
    "matching 1 local": lambda x, y: matches(x, y, 1, True),
    "matching 2 local": lambda x, y: matches(x, y, 2, True),
    "left-to-right": lambda x, y: x < y,
    "right-to-left": lambda x, y: x[::-1] < y[::-1],
}


def survivors(paths, strata, beats):
    """The candidates that are left, and whether only those with the fewest marks ever were."""
    exact = True
    for stratum in strata:
        marks = {path: positions(path, stratum) for path in paths}
        patterns = set(marks.values())
        unbeaten = {y for y in patterns if not any(beats(x, y) for x in patterns)}
        exact &= len(set(map(sum, unbeaten))) <= 1
        paths = {path for path in paths if marks[path] in unbeaten}
    return {brute.sides(path)[1] for path in paths}, exact


@pytest.mark.parametrize("method", BEATS)
def test_method(method):
    verdicts = Counter()
    for seed in generate.seeds(50):
        grammar, shell = random_grammar(Random(seed)), Shell()
        shell.run(f"{grammar.script}eval by {method}")
        faults = []
        for word, paths in paths_by_input(grammar.gen).items():
            expected, exact = survivors(paths, grammar.strata, BEATS[method])
            assert outputs(shell.session.top, word) == expected, (grammar.script, word)
            faults += [word] * (not exact and "-to-" not in method)
        shell.run("set verbose ON")
        verdict, *witness = shell.run(f"test exact {LONGEST}")
        assert verdict[0] == "10"[bool(faults)], grammar.script
        if faults:
            assert len(witness[0].split()[-1].strip('"')) == len(faults[0]), grammar.script
        verdicts[verdict[0]] += 1
    assert verdicts["0"] or method not in ("lenient", "counting 1", "counting 2", "matching 0")


@pytest.mark.parametrize("method", ["left-to-right", "right-to-left"])
def test_winners_under_a_directional_ranking(method):
    for seed in generate.seeds(25):
        grammar, shell = random_grammar(Random(seed)), Shell()
        shell.run(grammar.script.rstrip().replace(" >>", f" [{method}] >>") + f" [{method}]")
        for word, paths in paths_by_input(grammar.gen).items():
            expected, _ = survivors(paths, grammar.strata, BEATS[method])
            assert set(shell.run(f"winners {word}")) == (expected or {"???"}), grammar.script


@pytest.mark.parametrize("method", ["counting", "matching"])
def test_auto_finds_the_least_precision(method):
    precisions = Counter()
    for seed in generate.seeds(60):
        grammar, shell = random_grammar(Random(seed), most=1), Shell()
        shell.run(f"{grammar.script}set verbose ON")
        found = int(shell.run(f"eval by {method} auto {LONGEST}")[0].split()[2].strip(";"))
        for word, candidates in grammar.candidates().items():
            if len(word) <= LONGEST:
                assert outputs(shell.session.top, word) == grammar.winners(candidates)
        if found:
            shell.run(f"eval by {method} {found - 1}")
            assert shell.run(f"test exact {LONGEST}")[0].startswith("0")
        precisions[found] += 1
    assert len(precisions) > 1


def test_an_order_holds_only_among_the_candidates_of_one_input():
    compiled_for_all_inputs = 0
    for seed in generate.seeds(60):
        random = Random(seed)
        grammar = random_grammar(random, most=1)
        # A candidate beats those with a c more, or those with a mark more.
        order = random.choice(["[?* 0:[c (%*)] ?*]+", "[?* 0:%* ?*]+ .o. [?|a:b]*"])
        shell = Shell()
        shell.run(f"{grammar.script}define H {order};")
        try:
            shell.run("eval by order H")
            compiled_for_all_inputs += 1
        except OtshellError as error:
            assert "only candidates of one input compete" in error.message
            shell.run(f"gen [a|b]^<{LONGEST + 1} .o. [{grammar.gen}];\neval by order H")
        beats, (constraint,) = compiled(order), grammar.constraints
        for word, candidates in grammar.candidates().items():
            marked = {
                "".join(s + "*" * (i in constraint.marks(c)) for i, s in enumerate(["", *c])): c
                for c in candidates
            }
            if len(word) <= LONGEST:
                beaten = {y for x in marked for y in marked if brute.relates(beats, x, y)}
                expected = {candidate for text, candidate in marked.items() if text not in beaten}
                assert outputs(shell.session.top, word) == expected, (grammar.script, word)
    assert compiled_for_all_inputs
