"""Find a grammar under which the given forms win, or show that there is none."""

from collections.abc import Hashable, Sequence
from typing import Any

from otshell.ot.all_grammars.by_input import OutcomesByInput
from otshell.ot.all_grammars.demands import Datum, Demand, demand_of, merged
from otshell.ot.all_grammars.outcomes import C
from otshell.ot.all_grammars.results import Conflict, Learnt
from otshell.ot.all_grammars.search import Search
from otshell.ot.grammar import Grammar
from otshell.ot.theories.parts import GrammarSpace

from .conflicts import least_conflict
from .problem import Problem

# The forms that were heard for each input.
_Attested = dict[str, list[str]]
# For each datum, the parses by which it may win.
_Parses = list[list[Hashable]]


def winners_in(
    problem: Problem, space: GrammarSpace[Any], expects_frequencies: bool
) -> list[Datum]:
    """Return the data that must win: all, or if the user asks, each input's most frequent."""
    outcomes = OutcomesByInput(space, problem.grammar, problem.workspace)

    def read(word: str, form: str) -> Datum:
        return Datum.of(outcomes.of(word), form)

    observed = problem.data.observed(read, expects_frequencies)
    problem.workspace.activity = ""
    if not problem.variables.is_on("most-frequent"):
        return [datum for datum, _ in observed]
    highest: dict[str, float] = {}
    for datum, frequency in observed:
        highest[datum.input] = max(frequency, highest.get(datum.input, 0))
    return [datum for datum, frequency in observed if frequency == highest[datum.input]]


def consistent_grammar(
    space: GrammarSpace[C], grammar: Grammar, data: Sequence[Datum]
) -> Learnt | Conflict:
    search = space.search(grammar)
    attested: _Attested = {}
    for datum in data:
        attested.setdefault(datum.input, []).append(datum.form)
    variation = {word: forms for word, forms in attested.items() if len(forms) > 1}
    for datum in data:
        if not datum.parses:
            return Conflict([datum.mapping], (), [], {}, space.parameters, is_fixed=False)

    for allowed in _parses_to_try(data, attested):
        demands = [
            demand_of(search, datum, parses or datum.parses)
            for datum, parses in zip(data, allowed, strict=True)
        ]
        taken = search.solution([demand.options for demand in demands])
        if taken is not None:
            break
    else:
        return least_conflict(space, grammar, search, demands, variation)

    ties = []
    for datum, parses in zip(data, allowed, strict=True):
        if others := _tied_forms(search, taken, datum, parses, attested[datum.input]):
            ties.append((datum.mapping, others))
    demands = _without_ruled_out_parses(search, demands)
    return Learnt(
        setting=space.simplest(grammar, search, taken),
        constraints=grammar.titles,
        necessary=space.necessary(grammar, search, demands),
        ambiguous=[demand.datum.mapping for demand in demands if demand.leaves_choice],
        ties=ties,
        variation=variation,
    )


def _parses_to_try(data: Sequence[Datum], attested: _Attested) -> list[_Parses]:
    """Return the parses to try first, and any to try next.

    A parse that ties with a form which was not heard is a last resort.
    """
    contending: _Parses = []
    untied: _Parses = []
    for datum in data:
        parses = [parse for parse in datum.parses if parse in datum.outcomes.possible]
        alone = [parse for parse in parses if not datum.other_forms(parse, attested[datum.input])]
        contending.append(parses)
        untied.append(alone or parses)
    return [untied] if untied == contending else [untied, contending]


def _tied_forms(
    search: Search[C], taken: int, datum: Datum, parses: list[Hashable], heard: list[str]
) -> list[str]:
    """Return the unheard forms that win beside the datum, under the grammar that was found."""
    if not any(datum.other_forms(parse, heard) for parse in parses):
        return []
    needs = [search.bits(datum.outcomes.conditions(parse)) for parse in parses]
    violated = search.violated(taken) or 0
    winning = (parse for parse, bits in zip(parses, needs, strict=True) if not bits & violated)
    return datum.other_forms(next(winning, parses[0]), heard)


def _without_ruled_out_parses(search: Search[C], demands: list[Demand[C]]) -> list[Demand[C]]:
    """Return the demands, each with only the parses that the other data allow."""
    everything = merged(demands)

    def narrowed(demand: Demand[C]) -> Demand[C]:
        if not demand.leaves_choice:
            return demand
        options = [bits for bits in demand.options if search.solution(everything, bits) is not None]
        return demand._replace(options=options)

    return list(map(narrowed, demands))
