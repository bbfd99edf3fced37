"""Compile the mapping from inputs to final forms as a transducer, where that can be proved."""

from collections.abc import Callable
from itertools import zip_longest

from otshell.errors import OtshellError
from otshell.fst.building.arcs import EMPTY, net_of_pairs
from otshell.fst.deciding.decide import find_difference, find_two_outputs
from otshell.fst.labels import OTHER, Side
from otshell.fst.net import Fst
from otshell.fst.operations import algebra, sigma
from otshell.fst.words.concrete import Word
from otshell.fst.words.lookup import words_of
from otshell.ot.compiling.evaluate import Compilation, evaluate
from otshell.ot.compiling.refusals import Refusal
from otshell.ot.constraints import spell
from otshell.ot.gen import TransducerGen
from otshell.ot.grammar import Grammar

from .derivation import Derivation

_MOST_INPUTS = 100_000
_MOST_STEPS = 6


def whole_mapping(
    grammar: Grammar, compilation: Compilation, derive: Callable[[Word], Derivation]
) -> Fst:
    """Return the transducer of whole derivations. If the inputs are few, each is derived alone."""
    for stratum in grammar.undominated + grammar.strata:
        if stratum.method.counts_marks and stratum.method.name != "exact":
            raise OtshellError(f"a serial theory cannot be approximated by {stratum.method}")
    gen = grammar.gen.for_all_inputs()
    inputs = algebra.project(gen.net, Side.UPPER)
    if grammar.inputs:
        inputs = algebra.intersect(inputs, grammar.inputs)
        if inputs.is_empty:
            compilation.workspace.warn("GEN has no candidates for any of the `inputs`")
    is_listable = inputs.is_finite and OTHER not in sigma.used_classes(inputs, Side.UPPER)
    if not is_listable or (inputs.path_count or 0) > _MOST_INPUTS:
        return _iterated(grammar, gen, compilation, inputs)
    return net_of_pairs(
        zip_longest(word, final, fillvalue=EMPTY)
        for word in words_of(inputs).words
        for final in derive(word).finals.values()
    )


def _iterated(grammar: Grammar, gen: TransducerGen, compilation: Compilation, inputs: Fst) -> Fst:
    """Compose steps until one more changes nothing. With ties, that would not show the end."""
    one_step = gen.one_step()
    if one_step is None:
        raise _refusal("feet are built one at a time, so the steps have no bound")
    unobserved = compilation._replace(observer=None)
    # The transducer from each input to the form that it has come to.
    reached = inputs
    still_changing: Word = ()
    for steps_taken in range(_MOST_STEPS):
        forms = algebra.project(reached, Side.LOWER)
        step_grammar = grammar._replace(gen=TransducerGen(one_step.net, pron=None), inputs=forms)
        winners = algebra.compose(reached, evaluate(step_grammar, unobserved).net)
        further = _pronounced(winners, one_step)
        if steps_taken and not algebra.reject(reached, Side.UPPER, further, Side.UPPER).is_empty:
            raise _refusal("GEN has no candidates for some of its own surface forms")
        if tie := find_two_outputs(further):
            raise _refusal(f"{spell(tie.first)} and {spell(tie.second)} tie for {spell(tie.input)}")
        difference = find_difference(further, reached)
        if difference is None:
            return grammar.notation.published(_pronounced(winners, gen))
        still_changing = difference.input
        reached = further
    raise _refusal(f"{spell(still_changing)} takes {_MOST_STEPS} steps or more")


def _pronounced(winners: Fst, gen: TransducerGen) -> Fst:
    return algebra.compose(winners, gen.pron) if gen.pron else winners


def _refusal(reason: str) -> Refusal:
    return Refusal(
        f"could not compile whole derivations: {reason}",
        hint=f"with up to {_MOST_INPUTS:,} inputs it compiles: limit them with `inputs REGEX;`. "
        "`winners` and `derivation` are exact for any one input",
    )
