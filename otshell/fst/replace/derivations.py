"""The language in which replace.py states what rules forbid.

A *derivation* spells out one way to rewrite a word. Between two word edges it has copied symbols
and *regions*; a region is a path of some rule's centre, between brackets that name its kind:

    #  c  <1 a:x 0:y >1  c  #

Every item is one opaque letter. A copied symbol and the same pair inside a region are different
letters, so that no pattern has to count brackets.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from otshell.fst import labels
from otshell.fst.building.letters import either, many_of, one_of, repeated, sequence
from otshell.fst.labels import EDGE, EPSILON, Side
from otshell.kernel.automaton import Automaton
from otshell.kernel.minimize import minimize
from otshell.kernel.relabel import relabel


class Brackets(NamedTuple):
    opening: int
    closing: int


class Derivations:
    def __init__(self, class_count: int, centres: Sequence[Automaton]) -> None:
        """There is a kind of region for each centre. A copied symbol's letter is its class."""
        self.copies = [number for number in range(class_count) if number not in (EPSILON, EDGE)]
        self._labels = [labels.copy(number) for number in range(class_count)]
        pairs = dict.fromkeys(label for centre in centres for label in centre.label_counts())
        letter_of = {label: self._new_letter(label) for label in pairs}
        self.insides = list(letter_of.values())
        self.brackets = [Brackets(self._new_letter(0), self._new_letter(0)) for _ in centres]
        self.anything = many_of(range(1, len(self._labels)))

        # For each side, the letters that have a class there, under the label that copies it.
        self._readers: list[dict[int, list[int]]] = [
            {labels.copy(number): [] for number in range(class_count)} for _ in Side
        ]
        for letter, label in enumerate(self._labels[1:], 1):
            for side, number in enumerate(labels.classes(label)):
                self._readers[side][labels.copy(number)].append(letter)

        regions = [
            sequence(
                one_of([opening]), relabel(centre, lambda x: [letter_of[x]]), one_of([closing])
            )
            for centre, (opening, closing) in zip(centres, self.brackets, strict=True)
        ]
        body = repeated(either(one_of(self.copies), *regions))
        self.all = minimize(sequence(one_of([EDGE]), body, one_of([EDGE])))

    def _new_letter(self, label: int) -> int:
        self._labels.append(label)
        return len(self._labels) - 1

    def silent(self, side: Side) -> list[int]:
        """The letters that have no symbol on that side."""
        return self._readers[side][labels.copy(EPSILON)]

    def reading(self, side: Side, letters: Iterable[int]) -> list[int]:
        """Those of the letters that have a symbol on that side."""
        return [letter for letter in letters if labels.classes(self._labels[letter])[side]]

    def spelling(self, side: Side, language: Automaton) -> Automaton:
        """The stretches of derivation whose symbols on that side form a string of the language."""
        return relabel(language, self._readers[side].__getitem__, self.silent(side))

    def copying(self, language: Automaton) -> Automaton:
        """The stretches that copy a string of the language, untouched."""
        return relabel(language, lambda label: [labels.classes(label)[0]])

    def transducer(self, derivations: Automaton) -> Automaton:
        """Drop the brackets and the word edges."""
        return relabel(derivations, lambda letter: [0 if letter == EDGE else self._labels[letter]])
