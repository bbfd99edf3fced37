"""Random expressions. Every test seeds its own generator, so a failure can be repeated."""

import os

# A long run: OTSHELL_TEST_SCALE=50 pytest
SCALE = int(os.environ.get("OTSHELL_TEST_SCALE", "1"))


def seeds(count):
    return range(count * SCALE)


def symbol(random, unknown=True):
    return random.choice(["a", "b", "c", "a", "b", "[a|b]", "[b|c]"] + ["?", "\\a"] * unknown)


def pair(random, unknown=True, insertions=True):
    upper, lower = symbol(random, unknown), symbol(random, unknown)
    forms = [upper, upper, f"{upper}:{lower}", f"{upper}:{lower}", f"{upper}:0"]
    return random.choice(forms + [f"0:{lower}"] * insertions)


def expression(random, atom, depth, loops=True):
    if depth == 0 or random.random() < 0.1:
        return atom()
    left, right = (expression(random, atom, depth - 1, loops) for _ in range(2))
    forms = [f"[{left} {right}]"] * 3 + [f"[{left} | {right}]"] * 3 + [f"({left})"]
    return random.choice(forms + [f"[{left}]*", f"[{left}]+"] * loops)


def language(random, depth=3, loops=True, unknown=True):
    return expression(random, lambda: symbol(random, unknown), depth, loops)


def transducer(random, depth=3, loops=True, unknown=True, insertions=True):
    return expression(random, lambda: pair(random, unknown, insertions), depth, loops)
