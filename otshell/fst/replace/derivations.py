"""Derivations are the language in which construction.py states what rules forbid.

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
    """This class numbers the letters of derivations. `all` is the set of every derivation."""

    def __init__(self, class_count: int, centres: Sequence[Automaton]) -> None:
        """Make a kind of region for each centre. A copied symbol's letter is its class."""
        self.copies = [number for number in range(class_count) if number not in (EPSILON, EDGE)]
        # Each letter has the label that it becomes in the transducer.
        self._labels = [labels.copy(number) for number in range(class_count)]
        pairs = dict.fromkeys(label for centre in centres for label in centre.label_counts())
        self._inside_letter_of = {label: self._new_letter(label) for label in pairs}
        self.insides = list(self._inside_letter_of.values())
        self.brackets = [
            Brackets(self._new_letter(EPSILON), self._new_letter(EPSILON)) for _ in centres
        ]
        self.anything = many_of(range(1, len(self._labels)))
        self._readers = self._readers_by_side(class_count)

        regions = map(self._region, centres, self.brackets)
        body = repeated(either(one_of(self.copies), *regions))
        self.all = minimize(sequence(one_of([EDGE]), body, one_of([EDGE])))

    def _readers_by_side(self, class_count: int) -> list[dict[int, list[int]]]:
        """List for each side the letters that have a class there, under the class's copy label."""
        readers: list[dict[int, list[int]]] = [
            {labels.copy(number): [] for number in range(class_count)} for _ in Side
        ]
        for letter, label in enumerate(self._labels[1:], 1):
            for side, number in enumerate(labels.classes(label)):
                readers[side][labels.copy(number)].append(letter)
        return readers

    def _region(self, centre: Automaton, brackets: Brackets) -> Automaton:
        inside = relabel(centre, lambda label: [self._inside_letter_of[label]])
        return sequence(one_of([brackets.opening]), inside, one_of([brackets.closing]))

    def _new_letter(self, label: int) -> int:
        self._labels.append(label)
        return len(self._labels) - 1

    def silent(self, side: Side) -> list[int]:
        """Return the letters that have no symbol on that side."""
        return self._readers[side][labels.copy(EPSILON)]

    def reading(self, side: Side, letters: Iterable[int]) -> list[int]:
        """Select the letters that have a symbol on that side."""
        return [
            letter for letter in letters if labels.classes(self._labels[letter])[side] != EPSILON
        ]

    def spelling(self, side: Side, language: Automaton) -> Automaton:
        """Return the stretches of derivation that spell a string of the language on that side."""
        readers = self._readers[side]
        return relabel(language, lambda label: readers[label], self.silent(side))

    def copying(self, language: Automaton) -> Automaton:
        """Return the stretches of derivation that copy a string of the language, untouched."""
        return relabel(language, lambda label: [labels.classes(label)[0]])

    def transducer(self, derivations: Automaton) -> Automaton:
        """Turn derivations into a transducer, by dropping the brackets and the word edges."""
        return relabel(
            derivations, lambda letter: [EPSILON if letter == EDGE else self._labels[letter]]
        )
