"""The decision procedures against enumeration. A witness must be real, and a shortest one."""

from collections import Counter
from random import Random

import brute
import generate
from shell import compiled

from otshell.fst.deciding import decide
from otshell.fst.operations import algebra

LONGEST_INPUT, LONGEST_OUTPUT = 3, 4
SYMBOLS = "abcxy"


def pairs_of(net):
    return brute.relation(net, LONGEST_INPUT, LONGEST_OUTPUT, SYMBOLS)


def relates(net, upper, lower):
    return brute.relates(net, "".join(upper), "".join(lower))


def misaligned(random):
    """A transducer whose output runs ahead of its input or behind it, and is often an identity."""

    def atom():
        x, y = generate.symbol(random, unknown=False), random.choice("ab")
        forms = [x, "?", f"[{y}:0 0:{y}]", f"[0:{y} {y}:0]", f"[{y}:0 {y}* 0:{y}]", "[0:a a:b b:0]"]
        return random.choice(forms * 4 + ["a:0", "0:a", "[a:0 b* 0:a]", "[?:0 0:?]", "a:b"])

    return generate.expression(random, atom, 3)


def samples(count):
    for seed in generate.seeds(count):
        random = Random(seed)
        yield misaligned(random) if seed % 2 else generate.transducer(random, 2)


def check(found, bad_inputs, text):
    if bad_inputs:
        assert found, text
        assert len(found.input) <= min(map(len, bad_inputs)), text


def test_functional():
    verdicts = Counter()
    for text in samples(150):
        net = compiled(text)
        found = decide.find_two_outputs(net)
        counts = Counter(upper for upper, _ in pairs_of(net))
        check(found, [upper for upper, count in counts.items() if count > 1], text)
        if found:
            assert found.first != found.second
            assert relates(net, found.input, found.first), text
            assert relates(net, found.input, found.second), text
        verdicts[found is None] += 1
    assert min(verdicts[True], verdicts[False]) > 30


def test_identity():
    verdicts = Counter()
    for text in samples(150):
        net = compiled(text)
        found = decide.find_change(net)
        check(found, [upper for upper, lower in pairs_of(net) if upper != lower], text)
        if found:
            assert found.input != found.first
            assert relates(net, found.input, found.first), text
        verdicts[found is None] += 1
    assert min(verdicts[True], verdicts[False]) > 30


def test_equivalent():
    verdicts = Counter()
    for seed, text in enumerate(samples(120)):
        random = Random(-seed)
        first = compiled(text)
        twins = [f"[{text}].u", f"[{text}] .o. [a:0 0:a | \\a]*", f"{text} | {misaligned(random)}"]
        second = compiled(random.choice(twins))
        functional = not (decide.find_two_outputs(first) and decide.find_two_outputs(second))
        try:
            found = decide.find_difference(first, second)
        except decide.Undecided:
            assert not functional, text
            continue
        differing = [upper for upper, _ in pairs_of(first) ^ pairs_of(second)]
        assert found or not differing, text
        if functional:
            check(found, differing, text)
        if found:
            for net in (first, second):
                assert relates(net, found.input, found.output) == (net is found.owner), text
        verdicts[found is None] += 1
    assert min(verdicts[True], verdicts[False]) > 20


def test_a_long_delay():
    late = algebra.concatenate(compiled("[a:0]^300"), compiled("[0:a]^300"))
    assert decide.find_change(late) is None
    assert decide.find_change(algebra.concatenate(late, compiled("0:a"))).input == ("a",) * 300
