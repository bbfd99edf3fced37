"""These are the features of Hayes (2009), with their names and what comes along with each."""

from collections.abc import Collection, Mapping

from otshell.errors import OtshellError
from otshell.errors.suggestions import did_you_mean

# A segment's values. A feature that it lacks is 0, and differs from neither + nor -.
Values = Mapping[str, bool]

PLACE = "place"
# Two consonants that agree in the first of these have one place of articulation.
MAJOR_PLACES = ("labial", "labiodental", "coronal", "anterior", "distributed", "dorsal")
PLACES = (*MAJOR_PLACES, "round", "high", "low", "front", "back")

# A change in the first may bring a change in the others, so that b and β differ only in continuant.
COME_ALONG = {
    "continuant": ("delrel", "strident", "distributed", "labiodental"),
    "delrel": ("strident", "labiodental"),
    "strident": ("delrel", "distributed"),
    "anterior": ("distributed",),
    "nasal": ("sonorant",),
    "lateral": ("tap", "trill"),
    "labial": ("round", "labiodental"),
    "round": ("labial",),
    "back": ("front",),
    "front": ("back",),
    PLACE: ("strident",),
}

# In the order of Hayes's charts, each with its other names.
_NAMES = {
    "syllabic": "syl syll",
    "stress": "",
    "long": "length",
    "consonantal": "cons",
    "sonorant": "son",
    "continuant": "cont",
    "delrel": "delayedrelease dr",
    "approximant": "approx",
    "tap": "",
    "trill": "",
    "nasal": "nas",
    "voice": "voi vce voiced voicing",
    "sg": "spreadgl spreadglottis spread asp aspirated",
    "cg": "constrgl constrictedglottis constricted constr",
    "labial": "lab",
    "round": "rd rnd rounded",
    "labiodental": "labdent",
    "coronal": "cor",
    "anterior": "ant",
    "distributed": "dist distr",
    "strident": "strid",
    "lateral": "lat",
    "dorsal": "dor dors",
    "high": "hi",
    "low": "lo",
    "front": "",
    "back": "bk",
    "tense": "atr",
}
STANDARD = tuple(_NAMES)
_STANDARD_OF = {other: name for name, others in _NAMES.items() for other in [name, *others.split()]}
_SHORTEST_PREFIX = 3
# Words for classes, which are easily taken for features.
_CLASSES = {
    "vowel": "V",
    "consonant": "C",
    "obstruent": "[-son]",
    "stop": "[-son -delrel]",
    "affricate": "[-cont +delrel]",
    "fricative": "[-son +cont]",
    "sibilant": "[+strident]",
    "liquid": "[+cons +approx]",
    "glide": "[-syl -cons +son]",
    "voiceless": "[-voice]",
    "velar": "[+cons +dor -cor +high]",
    "alveolar": "[+cor +ant]",
    "mid": "[+syl -high -low]",
    "lax": "[-tense]",
}


def _folded(text: str) -> str:
    return "".join(c for c in text.casefold() if c not in " _.")


def standard_name(text: str) -> str:
    """Return our name for a feature that we know under any name, or else the text."""
    return _STANDARD_OF.get(_folded(text), text)


def find_feature(text: str, features: Collection[str]) -> str | None:
    """Return the feature that has this name, another of ours, or a name that begins so."""
    folded = _folded(text)
    own = {_folded(feature): feature for feature in features}
    if found := own.get(folded) or own.get(standard_name(text)):
        return found
    longer = [feature for name, feature in own.items() if name.startswith(folded)]
    return longer[0] if len(longer) == 1 and len(folded) >= _SHORTEST_PREFIX else None


def unknown_feature(text: str, features: Collection[str]) -> OtshellError:
    others = [other for other, name in _STANDARD_OF.items() if name in features]
    hint = did_you_mean(text, features) or did_you_mean(text, others)
    if meant := _CLASSES.get(_folded(text)):
        hint = f"that class is {meant}"
    hint = hint or "`print features` shows the chart, and `feature NAME CLASS;` adds to it"
    return OtshellError(f"there is no feature {text}", hint=hint)
