"""Input is split by a net's symbols, so no operation may lose one that others spell."""

from random import Random

import brute
import pytest
from generate import seeds
from shell import Shell, foma, needs_foma

WORDS = [word for word in brute.words("sha", 3) if word]
LOOKUPS = "".join(f"echo --\n{way} {word}\n" for word in WORDS for way in ("down", "up"))


def symbol(random):
    return random.choice(["s", "h", "sh", "sh", "a"])


def net(random, depth):
    a, b, c, d = (symbol(random) for _ in range(4))
    if depth == 0:
        return random.choice(
            [
                f"[{a} -> {b}, sh -> sh]",
                f"[{a} -> {b} || [{c} | ?] _]",
                f"[{a} @-> {b} || _ {c}]",
                f"[{a} => [{b} | ?] _]",
                f"[{a}:{b} | {c} | {d}]*",
                f"[[{a} | ?]:{b} | {c}]*",
                f"~$[{a} {b}]",
            ]
        )
    forms = ["[{} .o. {}]", "[{} | {}]", "[{} .P. {}]", "[{} .o. ~[[{}] a].l]", "[{}].i"]
    forms += ["[{}].u", "[{}].l", "[[{}].l .o. {}]", "[{} .O. {}]"]
    return random.choice(forms).format(net(random, depth - 1), net(random, depth - 1))


def answers(lines):
    return [set(block.split()) for block in "\n".join(lines).split("--")[1:]]


@needs_foma
def test_symbols_that_spell_one_another_against_foma(tmp_path):
    compared = 0
    for random in map(Random, seeds(150)):
        expression = net(random, random.randint(0, 2))
        script = f"regex {expression};\n{random.choice(['', 'compact sigma'])}\n{LOOKUPS}"
        ours = answers(Shell().run(script))
        # foma cuts long lists, and writes an unknown symbol in its own way.
        if max(map(len, ours)) < 30 and not any("?" in w != "???" for a in ours for w in a):
            assert ours == answers(foma(script, tmp_path)), expression
            compared += 1
    assert compared > 60


@pytest.mark.parametrize(
    "trip",
    ["save stack f\nload stack f", "write att f\nread att f", "write prolog f\nread prolog f"],
)
def test_a_saved_net_splits_input_as_before(trip, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    made = [net(random, 1) for random in map(Random, seeds(25))]
    for expression in ["[sh | s h] - sh", "sh -> sh, s -> z", *made]:
        shell = Shell()
        assert shell.run(f"regex {expression};\n{LOOKUPS}") == shell.run(f"{trip}\n{LOOKUPS}")
