"""The work that foma has no counterpart for. Each function returns a script to time."""

from collections.abc import Callable
from itertools import product
from pathlib import Path

from workloads import SCRIPTS

_CONSONANTS = "p t k b d g m n ŋ f s ʃ v z ʒ l r j w h x ɣ θ ð ɲ tʃ dʒ ts ʔ q"
_VOWELS = "i e a o u ə y ø ɛ ɔ"
_GRAMMAR = """
constraint *Final Ban([+voice -son] .#.);
constraint AgreeVoice Agree(voice, [-son]);
constraint AgreePlace Agree(place, [+nasal], [-son]);
constraint *CCC Ban(C C C);
constraint *VV Ban(V V);
constraint OCP Ban([+strident] [+strident]);
constraint *VtV Ban(V [-voice -cont] V);
constraint IdObs Ident(place, [-son]);
"""
_RANKING = (
    "*CCC >> *VV >> OCP >> *Final >> AgreeVoice >> AgreePlace >> Max >> Dep(ə) >> IdObs"
    " >> Ident(nasal) >> Ident(cont) >> Ident(place) >> Ident(+voice) >> *VtV >> Ident(voice)"
)
STRESS_WORDS = [
    *["".join(w) for n in range(2, 6) for w in product("LH", repeat=n)],
    "L" * 6,
    "L" * 7,
]
_STRESS = f"source {SCRIPTS / 'tesar-smolensky.script'}\n"


def _inventory(size: int) -> str:
    """40 segments, and beyond that the same with secondary articulations and length."""
    consonants, vowels = _CONSONANTS.split(), _VOWELS.split()
    more = [v + "ː" for v in vowels] + [
        c + sign for sign in "ʲʷ" for c in consonants[:18] + consonants[20:27]
    ]
    return f"segments {' '.join([*consonants, *vowels, *more][:size])};\n"


def tableau(size: int) -> Callable[[Path], str]:
    return lambda _: f"{_inventory(size)}{_GRAMMAR}rank {_RANKING}\ntableau anpsdaitad\n"


def evaluation(size: int) -> Callable[[Path], str]:
    return lambda _: f"{_inventory(size)}{_GRAMMAR}eval {_RANKING}\n"


def stress_tableau(folder: Path) -> str:
    ranking = "FtBin >> Iambic >> WSP >> NonFinal >> Parse >> MainRight >> AllFeetLeft >> MainLeft"
    rest = "AllFeetRight >> FootNonFinal >> WordFootLeft >> WordFootRight"
    return f"{_STRESS}rank {ranking} >> {rest}\ntableau LHLLHLLLHLLL\n"


def stress_learning(folder: Path) -> str:
    """Trochees from the left, with the last syllable left out and the main stress last."""

    def heard(word: str) -> str:
        stressed = list(range(0, max(len(word) - 2, 1), 2))
        marks = dict.fromkeys(stressed, "ˌ") | {stressed[-1]: "ˈ"}
        return "".join(marks.get(place, "") + syllable for place, syllable in enumerate(word))

    return f"{_STRESS}learn {', '.join(f'{word} -> {heard(word)}' for word in STRESS_WORDS)}\n"


def stress_typology(folder: Path) -> str:
    return f"{_STRESS}typology {' '.join(STRESS_WORDS)} > typology.tsv\n"


TASKS: dict[str, Callable[[Path], str]] = {
    "tableau, 40 segments": tableau(40),
    "tableau, 100 segments": tableau(100),
    "eval, 40 segments": evaluation(40),
    "eval, 100 segments": evaluation(100),
    "stress tableau": stress_tableau,
    "stress learning": stress_learning,
    "stress typology": stress_typology,
}
