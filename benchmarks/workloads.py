"""The work that is timed. Each function writes its files into a folder and returns the job."""

import random
import re
from collections.abc import Callable
from itertools import permutations
from pathlib import Path
from typing import NamedTuple

SCRIPTS = Path(__file__).resolve().parent.parent / "scripts" / "papers"
SYLLABLE_RANKINGS = list(permutations(["HaveOns", "NoCoda", "FillNuc", "Parse", "FillOns"]))


class Job(NamedTuple):
    script: str
    # What foma runs, if it cannot run the same.
    foma_script: str | None = None
    # If set, the script saves net.bin, and what is timed is looking up these lines in it.
    lookups: str | None = None
    # Whether the two nets may be aligned differently, and so are compared as relations.
    compares_relations: bool = False


def _for_both(lesson: str) -> str:
    """A lesson's definitions, in the part of the language that foma has too."""
    text = re.sub(r"(?m)^gen .*", "", (SCRIPTS / f"{lesson}.script").read_text("utf-8"))
    return "def Mark(X) [..] -> %* || X _ ;\n" + text.replace("_mark(", "Mark(")


def _worsening(markup: str) -> str:
    """Gerdemann and van Noord's filter: drop the markup, add and move marks, put markup back."""
    return f"""
        define Markup {markup};
        define Drop [Markup:0 | \\Markup]*;
        define Worsen Drop .o. [?* 0:%*]+ ?*
                  .o. [[?* %*:0 ?* 0:%*] | [?* 0:%* ?* %*:0]]* ?* .o. Drop.i;
        def Best(X) X .o. ~[X .o. Worsen].l .o. %* -> 0;
    """


def _nested(ranking: tuple[str, ...]) -> str:
    return "Best(" * len(ranking) + "Gen" + "".join(f" .o. {name})" for name in ranking)


def counting(folder: Path) -> Job:
    """The largest net in table 3 of Gerdemann and van Noord."""
    script = _for_both("syllable-theory")
    for name, most in {"Parse": 0, "FillOns": 0, "HaveOns": 15, "FillNuc": 8, "NoCoda": 7}.items():
        filters = "".join(f" .O. ~[[$%*]^{count}]" for count in range(most + 1, 0, -1))
        script += f"define Gen Gen .o. {name}{filters} .o. %* -> 0;\n"
    return Job(script + "regex Gen;\nprint size\n")


def matching(folder: Path) -> Job:
    """All 120 rankings of the syllable constraints, by hand-written worsening."""
    script = _for_both("syllable-theory") + _worsening('"O[" | "N[" | "D[" | "X[" | "]"')
    return Job(script + "".join(f"regex {_nested(r)};\nprint size\n" for r in SYLLABLE_RANKINGS))


def evaluation(folder: Path) -> Job:
    """The same 120 by `eval`, against that worsening in foma."""
    evals = "".join(f"eval {' >> '.join(r)}\nprint size\n" for r in SYLLABLE_RANKINGS)
    return Job(f"{_for_both('syllable-theory')}gen Gen;\n{evals}", matching(folder).script)


def finnish(folder: Path) -> Job:
    """Finnish stress by `eval`, against worsening in foma at the precision that it needs."""
    counted = ("Clash", "AlignLeft", "FootBin", "Lapse", "NonFinal", "StressToWeight", "Parse")
    grammar = _for_both("finnish-prosody")
    ours = f"gen Gen;\neval MainStress >> {' >> '.join(counted)} >> Parse [left-to-right]\n"
    theirs = f"""{_worsening('Stress | "(" | ")"')}
        define Gen Gen .o. MainStress;
        define Parsed {_nested(counted)} .o. Parse;
        define Earlier Drop .o. ?* [0:%*]+ (\\%* [\\%* | %*:0 | 0:%*]*) .o. Drop.i;
        regex Parsed .o. ~[Parsed .o. Earlier].l .o. %* -> 0;
    """
    return Job(grammar + ours, grammar + theirs, compares_relations=True)


def subsets(folder: Path) -> Job:
    """Determinisation to a million states."""
    return Job("regex [a|b]* a [a|b]^19;\nprint size\n")


def _words(count: int) -> list[str]:
    """Made-up stems with a few endings each, the same on every run."""
    chance = random.Random(count)
    syllables = [c + v + end for c in "ptkbdgmnslr" for v in "aeiou" for end in ("", "n", "s")]
    words: dict[str, None] = {}
    while len(words) < count:
        stem = "".join(chance.choices(syllables, k=chance.randint(2, 4)))
        words |= {stem + end: None for end in chance.sample(["", "s", "ed", "ing", "er"], 3)}
    return sorted(list(words)[:count])


def word_list(folder: Path, size: int = 500_000) -> Job:
    """`read text` on 500,000 words."""
    (folder / "words.txt").write_text("".join(f"{word}\n" for word in _words(size)))
    return Job("read text words.txt\nprint size\n")


def lexc(folder: Path, size: int = 100_000) -> Job:
    """`read lexc` on 100,000 entries."""
    stems = "".join(f"{word} N ;\n" for word in _words(size))
    endings = "LEXICON N\n+N:0 # ;\n+N+Pl:s # ;\n"
    (folder / "nouns.lexc").write_text(f"Multichar_Symbols +N +Pl\nLEXICON Root\n{stems}{endings}")
    return Job("read lexc nouns.lexc\nprint size\n")


def lookup(folder: Path) -> Job:
    """otlookup against flookup, on those 500,000 words."""
    script = word_list(folder).script + "save stack net.bin\n"
    return Job(script, lookups=(folder / "words.txt").read_text())


def union(folder: Path, size: int) -> Job:
    return Job(f"regex {' | '.join(f'{{{word}}}' for word in _words(size))};\nprint size\n")


def input_word(folder: Path, size: int) -> Job:
    return Job(f"regex a -> b || c _ ;\napply down {'ca' * (size // 2)}\n")


def segments(folder: Path, size: int) -> Job:
    names = [f'"s{number}"' for number in range(size)]
    return Job(f"""
        define S {" | ".join(names)};
        define C {" | ".join(names[: size * 2 // 3])};
        define Voiced {" | ".join(names[: size // 3])};
        source correspondence
        constraint *CC Ban(C C);
        constraint *FinalVoiced BanFinal(Voiced);
        eval *CC >> *FinalVoiced >> Max >> Ident >> Dep
    """)


RACES: dict[str, Callable[[Path], Job]] = {
    "counting": counting,
    "matching": matching,
    "eval": evaluation,
    "finnish": finnish,
    "subsets": subsets,
    "wordlist": word_list,
    "lexc": lexc,
    "lookup": lookup,
}
# Each is run at this size and at ten times it.
GROWTH: dict[str, tuple[Callable[[Path, int], Job], int]] = {
    "wordlist": (word_list, 100_000),
    "lexc": (lexc, 100_000),
    "union": (union, 10_000),
    "input": (input_word, 100_000),
    "segments": (segments, 30),
}
