"""_notid, _loweruniq and `apply med`, against their definitions."""

from functools import cache
from random import Random

import brute
import generate
from shell import Shell, compiled, outputs

from otshell.errors import OtshellError


def test_notid():
    decided = 0
    for random in map(Random, generate.seeds(150)):
        text = generate.transducer(random, unknown=False, insertions=False)
        text += random.choice(["", " 0:a", " (0:b) a"])
        try:
            changed = compiled(f"_notid({text})")
        except OtshellError:
            continue
        decided += 1
        net = compiled(text)
        for word in brute.words("abc", 3):
            assert bool(outputs(changed, word)) == bool(outputs(net, word) - {word}), (text, word)
    assert decided > 120


def test_loweruniq_keeps_the_inputs_and_tells_the_paths_apart():
    for random in map(Random, generate.seeds(40)):
        text = generate.transducer(random, unknown=False)
        script = f"define T _loweruniq({text});\nregex T.i;\ntest unambiguous\n"
        script += f"regex T.u;\nregex [{text}].u;\ntest equivalent"
        assert [line[0] for line in Shell().run(script)] == ["1", "1"]


def test_med_with_a_confusion_matrix(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    letters = ["", "a", "b", "c"]
    for random in map(Random, generate.seeds(30)):
        costs = {(x, y): random.randint(1, 5) for x in letters for y in letters if x != y}
        (tmp_path / "m").write_text("".join(f"Cost {n}\n{x}:{y}\n" for (x, y), n in costs.items()))

        @cache
        def distance(meant, typed, costs=costs):
            steps = [
                (i, j) for i, j in [(1, 1), (1, 0), (0, 1)] if len(meant) >= i and len(typed) >= j
            ]
            ways = [
                costs.get((meant[:i], typed[:j]), 0) + distance(meant[i:], typed[j:])
                for i, j in steps
            ]
            return min(ways, default=0)

        words = {"abc", *random.sample(brute.words("abc", 3)[1:], 5)}
        typed = "".join(random.choices("abc", k=3))
        lines = Shell().run(
            f"regex {' | '.join(f'{{{w}}}' for w in words)};\nread cmatrix m\nsave stack f\n"
            f"load stack f\nset med-limit 9\nset med-cutoff 99\nmed {typed}"
        )
        found = [
            (int(cost.split()[1]), w.replace("-", ""))
            for w, cost in zip(lines[::4], lines[2::4], strict=True)
        ]
        assert sorted(found) == sorted((distance(word, typed), word) for word in words)
        assert [cost for cost, _ in found] == sorted(cost for cost, _ in found)
