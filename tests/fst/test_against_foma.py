"""Random expressions must give foma's sizes and foma's outputs, where foma is right."""

import re
from random import Random

import brute
import generate
import pytest
from shell import Shell, foma, needs_foma
from test_replace import random_rules

pytestmark = needs_foma
WORDS = [word for word in brute.words("abx", 3) if word] + ["c", "ac", "cab", "abab"]


def size(lines):
    return re.findall(r"\d+ states?, \d+ arcs?, (?:Cyclic|\d+ paths?)", "\n".join(lines))


def compare_sizes(expressions, folder):
    scripts = [f"regex {expression};\nprint size" for expression in expressions]
    # foma crashes on a few, such as [0].r, and then prints nothing.
    answers = {script: found for script in scripts if (found := size(foma(script, folder)))}
    assert len(answers) > 0.8 * len(scripts)
    for script, expected in answers.items():
        assert size(Shell().run(script)) == expected, script


def language(random, depth):
    """With few brackets, so that precedence is tested too."""
    if depth == 0:
        return random.choice([generate.symbol(random), "{ab}", "0", '"ab"'])
    a, b = language(random, depth - 1), language(random, depth - 1)
    forms = ["{} {}", "{} | {}", "{} & {}", "{} - {}", "[{}] {}", "{} [{}]", "{}/{}", "[{} <> {}]"]
    forms += ["~{}", "$ {}", "{}*", "[{}]+", "({})", "[{}]^2", "{}^{{1,2}}", "[{}].r", "[{} < {}]"]
    return random.choice(forms).format(a, b)


def transducer(random, depth):
    if depth == 0:
        return random.choice([generate.transducer(random, 1, unknown=False), language(random, 1)])
    a, b = transducer(random, depth - 1), transducer(random, depth - 1)
    forms = ["{} {}", "{} | {}", "[{} .o. {}]", "[{}]* .o. [{}]*", "[{} .P. {}]", "[{} .O. {}]"]
    forms += ["[{}].i", "[{}].u", "[{}].l", "[{} - {}]", "[[{}].u .x. [{}].l]", "[{} .p. {}]"]
    return random.choice(forms).format(a, b)


def test_sizes_of_languages(tmp_path):
    compare_sizes([language(Random(seed), 3) for seed in generate.seeds(120)], tmp_path)


def test_sizes_of_transducers(tmp_path):
    compare_sizes([transducer(Random(seed), 2) for seed in generate.seeds(120)], tmp_path)


def by_word(lines):
    return [set(block.split("\n")) for block in "\n".join(lines).split("--")]


def test_rules(tmp_path):
    compared = 0
    for seed in generate.seeds(200):
        random = Random(seed)
        arrow = random.choice(["->", "->", "@->", "@>"])
        text, rules = random_rules(random, arrow, ("||", "//"), empty=False, optional=False)
        # foma misjudges right contexts on the lower side, targets that may be empty, optional
        # rules whose sides begin alike, and the rivalry of parallel directed rules.
        if arrow != "->" and len(rules) > 1:
            continue
        lookups = "".join(f"echo --\ndown {word}\n" for word in WORDS)
        script = f"regex {text};\n{lookups}"
        ours = by_word(Shell().run(script))
        if max(map(len, ours)) < 50:
            assert ours == by_word(foma(script, tmp_path)), text
            compared += 1
    assert compared > 80


@pytest.mark.parametrize(
    "expression",
    [
        "a -> b || c:x _",
        "a -> b // [c:0 | b:x] _ a:b",
        "[a:x | b] -> ... c",
        "[a:x | b] @-> c:a ... c:b",
        "a -> b:x",
        "a => c:x _",
        "[a:b]:[c:x] | a:b:c",
        "_notid(a:b c | a x | [b | x]* c:x | c:0 c* 0:c a)",
        "_marktail([a | b]* a, 0:x)",
        "_marktail((a) b*, c:x)",
        "_leftrewr(?* a, b:c)",
        "_leftrewr(?* a, a:0)",
        "_leftrewr(a, b:c)",
        "_loweruniq([a:b c | a:x]* b).u",
    ],
)
def test_ill_typed_rules_and_rare_functions(expression, tmp_path):
    script = f"regex {expression};\n" + "".join(f"echo --\ndown {word}\n" for word in WORDS)
    shell = Shell()
    assert by_word(shell.run(script)) == by_word(foma(script, tmp_path))
    assert ("this is a transducer" in shell.diagnostics) == (expression[0] != "_")
