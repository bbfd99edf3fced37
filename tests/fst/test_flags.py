"""Flag diacritics and ambiguity, against walking every path."""

from collections import Counter
from random import Random

import brute
import generate
from shell import Shell, compiled

FLAGS = ["P.F.x", "P.F.y", "N.F.x", "R.F.x", "R.F", "D.F.y", "D.F", "C.F", "U.F.x", "U.F.y"]
FLAGS = [f"@{flag}@" for flag in [*FLAGS, "P.G.x", "N.G.x", "E.F.G"]]


def succeeds(flags):
    """A feature is unset, ("is", value) or ("not", value)."""
    settings = {}
    for flag in flags:
        operation, feature, value = [*flag.strip("@").split("."), None][:3]
        old = settings.get(feature)
        agrees = old is None or (old[0] == "is") == (old[1] == value)
        if not {
            "R": old == ("is", value) if value else old is not None,
            "D": old is None or bool(value and not agrees),
            "U": agrees,
            "E": old == settings.get(value),
        }.get(operation, True):
            return False
        if operation in "PUNC":
            settings[feature] = value and ("not" if operation == "N" else "is", value)
    return True


def test_flags_in_lookup_in_listing_and_eliminated():
    blocked = 0
    for seed in generate.seeds(100):
        random = Random(seed)

        def atom(random=random):
            return random.choice([f'"{flag}"' for flag in FLAGS] + ["a", "b", "a:b", "b:0"] * 2)

        text = " ".join(generate.expression(random, atom, 2, loops=False) for _ in range(3))
        expected = set()
        for path in brute.paths(compiled(text), 12, ["a", "b", *FLAGS]):
            if succeeds(upper for upper, _ in path if upper in FLAGS):
                expected.add(brute.sides([pair for pair in path if pair[0] not in FLAGS]))
            else:
                blocked += 1
        shell = Shell()
        shell.run(f"regex {text};")
        for step in ("", "set print-space ON", "set print-space OFF\neliminate flags"):
            shell.run(step)
            assert {tuple(line.split("\t")) for line in shell.run("print pairs")} == expected, text
            for word in brute.words("ab", 2)[1:]:
                got = {line.replace(" ", "") for line in shell.run(f"down {word}")}
                assert got == ({y for x, y in expected if x == word} or {"???"}), (text, word)
        assert "@" not in shell.run("print sigma")[0]
    assert blocked > 100


def test_ambiguous_inputs():
    for seed in generate.seeds(100):
        text = generate.transducer(Random(seed), 2, loops=seed % 2, insertions=not seed % 2)
        counts = Counter(brute.sides(path)[0] for path in brute.paths(compiled(text), 4))
        expected = {word for word, count in counts.items() if count > 1 and len(word) < 4}
        assert brute.language(compiled(f"_ambdom({text})"), 3) == expected, text
