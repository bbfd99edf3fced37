"""How forms are typed and shown under `segments`."""

from collections import Counter
from collections.abc import Sequence
from functools import cache, cached_property

from otshell.fst.labels import Side
from otshell.fst.net import Fst
from otshell.fst.operations import algebra, sigma
from otshell.fst.words.blame import Blame, Vocabulary
from otshell.ot.notation import Notation
from otshell.phonology.gen.encoding import SWAP, Item, Unit
from otshell.phonology.generating import SegmentGen
from otshell.phonology.layers.positions import Structure
from otshell.phonology.markers.marking import marker
from otshell.phonology.segments.orthography import (
    BOUNDARIES,
    DOT,
    OPEN,
    PRIMARY,
    SECONDARY,
    STRUCTURE,
)

from .indices import INDEX, corresponding, indexed, numbers_in
from .named_forms import NamedForm

_EMPTY = "the empty string"
_SHOWN_BY = {Structure.FEET: (OPEN, PRIMARY, SECONDARY), Structure.SYLLABLES: (DOT,)}


def _is_step(item: Item) -> bool:
    return item == SWAP or (isinstance(item, Unit) and item.is_step)


class SegmentNotation(Notation):
    def __init__(self, gen: SegmentGen, shows_candidates: bool) -> None:
        self._spelling = gen.encoding.inventory.spelling
        super().__init__(gen.net, gen.pron, (), self._spelling.warn_of_phrase)
        self.shows_candidates = shows_candidates
        self.encoding = gen.encoding
        self._named = cache(self._named_form)

    def input_symbols(self, text: str) -> list[str]:
        return self._spelling.split(text)

    def text_of(self, symbols: Sequence[str]) -> str:
        if any(symbol in self.encoding.units for symbol in symbols):
            return self.candidate_text(symbols)
        return self._spelling.join(symbols)

    def candidate_text(self, candidate: Sequence[str]) -> str:
        return indexed(self.encoding, candidate)

    def _form_symbols(self, form: str) -> list[str]:
        return self._spelling.split(INDEX.sub(" ", form))

    def heard(self, form: str) -> str:
        return self._spelling.join(self._form_symbols(form)) if INDEX.search(form) else form

    def respelt(self, form: str) -> str:
        return form if INDEX.search(form) else self._spelling.join(self._form_symbols(form))

    def _named_form(self, form: str) -> NamedForm:
        built = self.encoding.built
        symbols = self._form_symbols(form)
        return NamedForm(symbols, Structure.MAIN_STRESS in built, Structure.SYLLABLES in built)

    def spelled(self, form: str) -> Fst:
        return self._named(form).language()

    def fits(self, form: str, named: str) -> bool:
        return form == named or self._named(named).stands_for(self._form_symbols(form))

    def narrowed(self, candidates: Fst, form: str) -> Fst:
        if not INDEX.search(form):
            return candidates
        indices: list[list[int]] = []
        for place, part in enumerate(INDEX.split(form)):
            if place % 2 and indices:
                indices[-1] = numbers_in(part)
            else:
                indices += [[] for symbol in self._spelling.split(part) if symbol not in STRUCTURE]
        return algebra.intersect(candidates, corresponding(self.encoding, indices))

    @cached_property
    def step_marker(self) -> Fst | None:
        return marker(
            self.encoding, _is_step, [(0, 0)], lambda _, seen: [(seen, 0)], lambda _: True
        )

    def may_be_roundabout(self, candidate: Sequence[str]) -> bool:
        """No candidate can have fewer steps than its form has segments too many or too few."""
        items = [self.encoding.items[symbol] for symbol in candidate]
        units = [item for item in items if isinstance(item, Unit)]
        given = Counter(unit.source for unit in units if unit.source)
        said = Counter(unit.target for unit in units if unit.is_pronounced)
        least = max((given - said).total(), (said - given).total())
        # One fusion can make up for two.
        return sum(map(_is_step, items)) * (1 + self.encoding.steps.fuses) > least

    def published(self, net: Fst) -> Fst:
        unused = sigma.unused(net, Side.UPPER) & sigma.unused(net, Side.LOWER)
        return sigma.forget(net, unused.difference(self.encoding.inventory.segments))

    def _stranger(self, text: str, symbols: Sequence[str], allowed: Sequence[str]) -> Blame | None:
        segments = self.encoding.inventory.segments
        stranger = next((s for s in symbols if s not in segments and s not in allowed), None)
        if stranger is None:
            return None
        if stranger in STRUCTURE:
            return Blame(f"an input cannot hold {stranger}", "GEN builds feet and stress itself")
        known = Vocabulary(algebra.strings([s] for s in (*segments, *allowed)), Side.UPPER)
        guess = known.blame(text, self._form_symbols, "")
        hint = (guess and guess.hint) or f"the segments are {' '.join(segments)}"
        return Blame(f"{stranger} is not one of the segments", hint)

    def blame_input(self, text: str) -> Blame | None:
        if blame := self._stranger(text, self.input_symbols(text), BOUNDARIES):
            return blame
        if Structure.SYLLABLES in self.encoding.built:
            hint = "each syllable needs a vowel; Dep lets GEN insert one, and Max lets it delete"
            return Blame(f"{text or _EMPTY} cannot be parsed into syllables", hint)
        return None

    def blame_symbols(self, form: str) -> Blame | None:
        return self._stranger(form, self._form_symbols(form), STRUCTURE)

    def blame_form(self, text: str, form: str) -> Blame | None:
        from otshell.phonology.diagnosis import missing_constraints

        symbols = self._form_symbols(form)
        if blame := self.blame_symbols(form):
            return blame
        given, said = (
            [s for s in each if s not in STRUCTURE] for each in (self.input_symbols(text), symbols)
        )
        if missing := missing_constraints(self.encoding, given, said):
            message = f"that takes {' and '.join(missing)}"
            return Blame(message, "GEN takes only the steps that a ranked constraint speaks of")
        for structure, signs in _SHOWN_BY.items():
            if structure not in self.encoding.built and not set(signs).isdisjoint(symbols):
                return Blame(f"no constraint speaks of {structure.value}, so GEN builds none", None)
        if Structure.SYLLABLES in self.encoding.built:
            feet = "; a foot has one or two, and one stress; a word has a foot"
            hint = "a syllable has one vowel" + feet * (Structure.FEET in self.encoding.built)
            return Blame("GEN builds no such structure", hint)
        return None
