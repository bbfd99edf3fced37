"""Past a limit comes an error that names it. Below the limits, big input works."""

import resource
import subprocess
import sys

import pytest
from shell import Shell

from otshell.errors import OtshellError

SAMPLING = "gen [a | 0:ə | 0:i]*;\nconstraint Dep _mark(ə | i);\ntheory maxent\n"
MANY_SEGMENTS = f"segments a {' '.join(f't{n}=t' for n in range(3000))};"


def nested(depth, opener="[", closer="]"):
    return f"regex {opener * depth}a{closer * depth};"


@pytest.mark.parametrize(
    ("script", "limit"),
    [
        ("set max-states 1000\nregex [a|b]* a [a|b]^40;", "max-states = 1000"),
        ("regex a^4000000000;", "max-repetition = 1000000"),
        (f"regex a^{{0,{'9' * 5000}}};", "max-repetition"),
        ("regex a^>4000000000;", "max-repetition"),
        ("regex 0^4000000000;", "max-repetition"),
        ("regex [a^100000]^100000;", "max-states"),
        (nested(1_000_000), "max-nesting = 1000"),
        (nested(1001, "(", ")"), "max-nesting = 1000"),
        (f"regex {'~' * 100_000}a;", "max-nesting"),
        (f"regex a{'*' * 100_000};", "max-nesting"),
        (f"{SAMPLING}weights Dep 1\nsample 100000000000 a", "max-samples = 10000000"),
        *[
            (f"{MANY_SEGMENTS}\n{use}", "max-pairs = 4000000")
            for use in (
                "rank Ident(voice)\nwinners a",
                "rank Both(Linearity, Ban(a))\nwinners a",
                "rank Agree(voice)",
                "regex C -> [+voice];",
            )
        ],
    ],
    ids=lambda value: value[:30],
)
def test_an_error_names_the_limit(script, limit):
    with pytest.raises(OtshellError, match=f"past the limit {limit}") as caught:
        Shell().run(script)
    assert caught.value.span
    assert "`set max-" in caught.value.hint


@pytest.mark.parametrize(
    "script",
    [
        nested(1000, "[b & c | ", "]*").replace("regex", "regex a .o."),
        "set max-nesting 10000\n" + nested(10_000, "(", ")"),
        "set max-repetition 2000000\nregex a | a^1000001;",
        "define F(X) X;\n" + nested(1000, "F(", ")"),
    ],
    ids=lambda value: value[:30],
)
def test_up_to_the_limit(script):
    limit = sys.getrecursionlimit()
    assert Shell().run(script + "\ndown a")[-1] == "a"
    assert sys.getrecursionlimit() == limit


def test_a_long_union():
    words = " | ".join(f"{{w{number}}}" for number in range(100_000))
    assert Shell().run(f"regex {words};\nprint size")[0].endswith(" 100000 paths.")


def test_a_long_input():
    assert Shell().run(f"regex a -> b || c _;\ndown {'ca' * 500_000}") == ["cb" * 500_000]


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces a cap on address space")
def test_running_out_of_memory_is_an_ordinary_error():
    done = subprocess.run(
        [sys.executable, "-m", "otshell", "-e", "regex [a|b]* a [a|b]^40;", "-s"],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (200 << 20, 200 << 20)),
        capture_output=True,
        text=True,
    )
    assert done.returncode == 1
    assert done.stderr.startswith("-e:1:7: error: out of memory\n")


def test_a_list_whose_words_have_exponentially_many_spellings_ends():
    shell = Shell()
    with pytest.raises(OtshellError, match="too many spellings"):
        shell.run("regex [a | aa]*;\nprint words")
    assert len(shell.run("letter machine\nprint words")) == 100


def test_many_segments_that_are_not_compared_in_pairs():
    script = "rank Ban(t7) >> Max >> Change(t7, a)\nwinners t7a"
    assert Shell().run(f"{MANY_SEGMENTS}\n{script}") == ["aa"]


def test_a_draw_that_would_not_end():
    with pytest.raises(OtshellError, match="grows past 1,000,000 symbols"):
        Shell().run(f"{SAMPLING}weights Dep 0.693147181\nset seed 1\nsample 1 a")
