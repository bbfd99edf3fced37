"""Random replace rules against the naive rewriter."""

from random import Random

import brute
import generate
import pytest
from rewriter import Rule, rewrite, scan
from shell import compiled, outputs

from otshell.fst.labels import Side

WORDS = [*brute.words("ab", 3), "c", "ac", "cab", "bca", "x", "axb", "abab", "aaaa", "baab"]
LONGEST = 6
# A context, as otshell and as Python write it.
CONTEXTS = [("", "")] * 4 + [
    ("a", "a"),
    ("b", "b"),
    ("c", "c"),
    ("a b", "ab"),
    ("?", "[^#]"),
    ("\\a", "[^a#]"),
    ("[a|c]", "[ac]"),
    (".#.", "#"),
    ("[.#.|b]", "[#b]"),
    ("b a* b", "ba*b"),
]
SIDES = {"||": (False, False), "//": (True, False), "\\\\": (False, True), "\\/": (True, True)}


def union(strings):
    return "[" + "|".join(f"{{{string}}}" if string else "0" for string in strings) + "]"


def random_rules(random, arrow, sides=tuple(SIDES), empty=True, optional=True, upward=False):
    """The text of some parallel rules, and the same for the rewriter, which rewrites down."""
    groups, rules = [], []
    for _ in range(random.choice([1, 1, 2, 3])):
        sign = random.choice(sides)
        on_output = [flag != upward for flag in SIDES[sign]]
        chosen = [random.choices(CONTEXTS, k=2) for _ in range(random.choice([1, 1, 2]))]
        patterns = tuple((left[1], right[1]) for left, right in chosen)
        texts = []
        for _ in range(random.choice([1, 1, 2])):
            targets = random.sample(["a", "b", "ab", "aa", "ba", "aab", "c"], random.randint(1, 2))
            replacements = random.sample(["", "a", "b", "c", "cc", "ab"], random.randint(1, 2))
            dotted = False
            if empty and random.random() < 0.3:
                targets, dotted = ["", *targets[1:]], random.random() < 0.8
                replacements = [text or "c" for text in replacements]
            left = f"[. {union(targets)} .]" if dotted else union(targets)
            right = union(replacements)
            markup = not upward and random.random() < 0.15
            if markup:
                right, replacements = f"{right} ... c", [f"{text}_c" for text in replacements]
            is_optional = optional and random.random() < 0.25
            sign_text = f"({arrow})" if is_optional else arrow
            texts.append(f"{right} {sign_text} {left}" if upward else f"{left} {sign_text} {right}")
            rules.append(
                Rule(targets, replacements, markup, is_optional, dotted, patterns, *on_output)
            )
        contexts = " , ".join(f"{left[0]} _ {right[0]}" for left, right in chosen)
        groups.append(f"{' , '.join(texts)} {sign} {contexts}")
    return " ,, ".join(groups), rules


@pytest.mark.parametrize("arrow", ["->", "<-"])
def test_undirected_rules(arrow):
    side = Side.LOWER if arrow == "<-" else Side.UPPER
    for seed in generate.seeds(80):
        text, rules = random_rules(Random(seed), arrow, upward=arrow == "<-")
        net = compiled(text)
        longest = LONGEST - 2 * any("" in rule.targets for rule in rules)
        for word in WORDS:
            assert outputs(net, word, side, longest) == rewrite(word, rules, longest), (text, word)


@pytest.mark.parametrize("arrow", ["@->", "@>", "->@", ">@", "@<-", "@<", "<-@", "<@"])
def test_directed_rules(arrow):
    from_right, upward = arrow.endswith("@"), "<" in arrow
    # A scan has not yet written the output that lies ahead of it.
    sides = [sign for sign, flags in SIDES.items() if flags[not from_right] == upward]
    for seed in generate.seeds(50):
        text, rules = random_rules(Random(seed), arrow, sides, False, False, upward)
        net = compiled(text)
        for word in WORDS:
            expected = scan(word, rules, max if "-" in arrow else min, from_right)
            assert outputs(net, word, Side(upward)) == expected, (text, word)


def test_two_way_rules_hold_in_both_directions():
    for seed in generate.seeds(40):
        random = Random(seed)
        upper, lower = random.sample(["a", "b", "c"], 2)
        (left, _), (right, _) = random.choices(CONTEXTS, k=2)
        down, up, both = (
            brute.relation(compiled(f"{upper} {arrow} {lower} || {left} _ {right}"), 3, 3, "abcx")
            for arrow in ("->", "<-", "<->")
        )
        assert both == down & up
