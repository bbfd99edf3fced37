"""Random OT grammars, and their winners as found by scoring every candidate."""

import re
from typing import NamedTuple

import brute
import generate
from shell import compiled

INPUTS = brute.words("ab", 4)
# What a constraint bans, as otshell and as Python write it.
BANNED = [
    ("a", "a"),
    ("b", "b"),
    ("c", "c"),
    ("a b", "ab"),
    ("a a", "aa"),
    ("b .#.", "b$"),
    (".#. a", "^a"),
    ("[a|c] b", "[ac]b"),
    ("?", "."),
]


class Constraint(NamedTuple):
    name: str
    regex: str
    pattern: str
    is_language: bool

    def marks(self, candidate):
        """Where each mark goes: after that many symbols of the candidate."""
        at_end = self.pattern.endswith("$")
        ends = [
            end
            for end in range(len(candidate) + 1)
            if re.search(f"(?:{self.pattern})$", candidate[:end])
            and (end == len(candidate) or not at_end)
        ]
        return [len(candidate)] * bool(ends) if self.is_language else ends


class Grammar(NamedTuple):
    gen: str
    strata: list

    @property
    def constraints(self):
        return [constraint for stratum in self.strata for constraint in stratum]

    @property
    def script(self):
        lines = [f"gen {self.gen};", *[f"constraint {c.name} {c.regex};" for c in self.constraints]]
        ranking = " >> ".join(", ".join(c.name for c in stratum) for stratum in self.strata)
        return "\n".join([*lines, f"rank {ranking}", ""])

    def candidates(self):
        """For each of INPUTS. No candidate for one has more than ten symbols."""
        result = {word: set() for word in INPUTS}
        for word, candidate in brute.relation(compiled(self.gen), 4, 10, "abc"):
            if word in result:
                result[word].add(candidate)
        return result

    def profile(self, candidate):
        return [sum(len(c.marks(candidate)) for c in stratum) for stratum in self.strata]

    def winners(self, candidates):
        best = min(map(self.profile, candidates), default=None)
        return {candidate for candidate in candidates if self.profile(candidate) == best}


def random_gen(random):
    def step():
        upper = random.choice(["a", "b", "[a|b]"])
        lower = random.choice(["a", "b", "c", "0"])
        return random.choice([upper, f"{upper}:{lower}", f"{upper}:{lower}", f"[{upper} 0:c]"])

    def edge():
        return random.choice(["0", "0", "0:a", "(0:b)", generate.expression(random, step, 1)])

    def way():
        steps = [step() for _ in range(random.randint(0, 2))]
        steps += [f"{symbol}:{random.choice('abc0')}" for symbol in "ab" if random.random() < 0.8]
        return f"{edge()} [{' | '.join(steps or ['a'])}]* {edge()}"

    return " | ".join(f"[{way()}]" for _ in range(random.randint(1, 2)))


def random_grammar(random, pooling=True, most=3):
    strata = []
    for index, (regex, pattern) in enumerate(random.sample(BANNED, random.randint(1, most))):
        is_language = ".#." not in regex and random.random() < 0.2
        text = f"~$[{regex}]" if is_language else f"_mark({regex})"
        constraint = Constraint(f"C{index}", text, pattern, is_language)
        if strata and pooling and random.random() < 0.25:
            strata[-1].append(constraint)
        else:
            strata.append([constraint])
    return Grammar(random_gen(random), strata)
