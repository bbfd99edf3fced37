"""What can be asked of a session's grammar. The commands and the Python API both call these."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from itertools import islice
from operator import attrgetter
from typing import TYPE_CHECKING, Any

from otshell.errors import OtshellError, Span, past_limit, placed
from otshell.fst.net import Fst
from otshell.interpreter.session import Session
from otshell.ot.grammar import Grammar
from otshell.ot.limits import Limits
from otshell.ot.methods import Method
from otshell.ot.one_input.competition import Competition, NoCandidates, NoSuchForm
from otshell.ot.one_input.tableau import Tableau
from otshell.ot.one_input.ties import MOST_LISTED, Tie
from otshell.ot.theories.parts import Outcomes

from .assembly import current_grammar, current_theory, stated_constraints

if TYPE_CHECKING:
    from otshell.ot.all_grammars.results import Typology
    from otshell.ot.compiling.evaluate import Observer
    from otshell.ot.serial.derivation import Derivation

# Forms as they were typed, each with its place if it has one.
Forms = Mapping[str, Span | None]


def compiled(session: Session, method: Method | None, observer: "Observer | None" = None) -> Fst:
    from otshell.ot.compiling.evaluate import Compilation

    limits = Limits(*[session.number(f"max-{name}") for name in Limits._fields])
    compilation = Compilation(limits, session.memo, session.warn, observer)
    grammar = current_grammar(session, method)
    session.warn_if_stale(grammar.inputs, "`inputs`")
    net, session.state.steps = current_theory(session).compiled(grammar, compilation)
    session.state.notation = grammar.notation
    inventory = session.state.definitions.inventory
    if inventory and (grammar.gen.premises or not session.state.definitions.gen):
        from otshell.phonology.patterns.premises import whole_chart

        return net.assuming([whole_chart(inventory)])
    return net


def competition_for(session: Session, grammar: Grammar, text: str) -> Competition:
    session.warn_of_phrase(text)
    return Competition(grammar, text, session.memo, session.warn)


def winners(session: Session, grammar: Grammar, text: str, place: Span | None = None) -> Fst:
    """The language of their surface forms."""
    competition = competition_for(session, grammar, text)
    if competition.candidates.is_empty and (blame := grammar.notation.blame_input(text)):
        session.warn(blame.message, place, blame.hint)
    return current_theory(session).winners(competition)


def tableaux(session: Session, text: str, forms: Forms) -> list[Tableau]:
    """The undominated constraints have columns only if they eliminate one of the forms."""
    grammar, theory = current_grammar(session), current_theory(session)
    whole = grammar._replace(strata=grammar.undominated + grammar.strata, undominated=())
    try:
        try:
            found = theory.tableaux(competition_for(session, grammar, text), list(forms))
        except NoSuchForm:
            if not grammar.undominated:
                raise
            found = theory.tableaux(competition_for(session, whole, text), list(forms))
    except NoSuchForm as error:
        raise placed(error, forms.get(error.form)) from None
    return _for_export(session, grammar, found)


def _for_export(session: Session, grammar: Grammar, found: list[Tableau]) -> list[Tableau]:
    """The tableaux with what is fixed and what was heard, which a file may keep or lose."""
    names = [constraint.name for constraint in grammar.constraints]
    fixed = tuple((names[above], names[below]) for above, below in grammar.fixed)
    listed = session.state.sheet.tableaux if session.state.sheet else {}

    def frequencies(text: str) -> tuple[tuple[str, float], ...]:
        heard: dict[str, float] = {}
        word = grammar.notation.text_of(grammar.notation.input_symbols(text)) if listed else text
        for row in listed.get(word, ()):
            if row.frequency:
                heard[row.form] = heard.get(row.form, 0) + row.frequency
        return tuple(heard.items())

    return [each._replace(fixed=fixed, frequencies=frequencies(each.input)) for each in found]


def grammar_to_vary(session: Session) -> Grammar:
    """The grammar, for a question about all its rankings."""
    grammar = current_grammar(session)
    used = [c for stratum in grammar.undominated + grammar.strata for c in stratum.constraints]
    unranked = _left_out(session)
    if unranked:
        session.warn(f"the ranking leaves out {', '.join(unranked)}, and so does this command")
    fixed = {name.text: name for each in session.state.fixed for x in each for name in x.names}
    for text in sorted(fixed.keys() - {c.name for c in used} - {*unranked}):
        session.warn(f"{text} is fixed, but is not in the grammar", fixed[text])
    return grammar


def _left_out(session: Session) -> list[str]:
    """The declared constraints that the grammar has neither by themselves nor as parts."""
    used = stated_constraints(session)
    names = {name for each in used for name in (each.name.text, *each.parts)}
    # A constraint may have two names, so it is also known by its meaning.
    meanings = {each.meaning for each in used}
    declared = session.state.definitions.constraints.items()
    return [name for name, each in declared if name not in names and each.meaning not in meanings]


def outcomes_for(
    session: Session, grammar: Grammar, text: str, place: Span | None
) -> Outcomes[Any, Any]:
    session.activity = f"/{text}/"
    try:
        return current_theory(session).outcomes(competition_for(session, grammar, text))
    except NoCandidates as error:
        raise placed(error, place) from None


def columns_in_table(session: Session, grammar: Grammar) -> list[int] | None:
    """Those of the constraints, if the grammar is still just the table that was read."""
    listed = session.state.listed
    if not listed or grammar.undominated or (grammar.gen, grammar.pron) != listed[:2]:
        return None
    place: dict[object, int] = {net: column for column, net in enumerate(listed.constraints)}
    nets = [constraint.net for constraint in grammar.constraints]
    return [place[net] for net in nets] if place.keys() >= set(nets) else None


def outcomes_by_input(
    session: Session, grammar: Grammar
) -> Callable[[str, Span | None], Outcomes[Any, Any]]:
    """`outcomes_for`, remembered. A table's inputs with like marks are worked out once."""
    state = session.state
    is_listed = columns_in_table(session, grammar) is not None and not grammar.directional
    tableaux = (
        state.sheet.tableaux if state.sheet and is_listed and "serial" not in state.theory else {}
    )
    known: dict[str, Outcomes[Any, Any]] = {}
    models: dict[Hashable, str] = {}

    def outcomes(text: str, place: Span | None) -> Outcomes[Any, Any]:
        if text not in known:
            known[text] = twin(text) or outcomes_for(session, grammar, text, place)
        return known[text]

    def twin(text: str) -> Outcomes[Any, Any] | None:
        if text not in tableaux:
            return None
        from otshell.ot.all_grammars.duplicate_tableaux import DuplicateOutcomes, pattern_of

        model = known.get(models.setdefault(pattern_of(tableaux[text]), text))
        if not model or any(model.tie(outcome).contrast for outcome in model.possible):
            return None
        pairs = zip(tableaux[model.competition.text], tableaux[text], strict=True)
        return DuplicateOutcomes(model, text, {theirs.form: own.form for theirs, own in pairs})

    return outcomes


def contenders(session: Session, inputs: Forms) -> list[Tableau]:
    grammar = grammar_to_vary(session)
    found = [outcomes_for(session, grammar, *item).tableau() for item in inputs.items()]
    return _for_export(session, grammar, found)


def inputs_or_listed(session: Session, inputs: Forms) -> Forms:
    if not inputs and session.state.sheet:
        return {word: rows[0].span for word, rows in session.state.sheet.tableaux.items()}
    if not inputs:
        raise OtshellError("expected some inputs", hint="name them, or use `read otsoft` first")
    return inputs


def typology(session: Session, inputs: Forms) -> "Typology":
    from otshell.ot.all_grammars import typology

    outcomes_of, outcomes = outcomes_by_input(session, grammar_to_vary(session)), []
    for text, place in inputs_or_listed(session, inputs).items():
        outcomes.append(outcomes_of(text, place))
        session.show_progress(f"{len(outcomes[-1].possible):,} contenders")
    session.activity = ""
    return typology.typology(
        current_theory(session),
        outcomes,
        session.number("max-languages"),
        lambda count: session.show_progress(f"{count:,} languages"),
    )


def warn_of_large_tie(session: Session, text: str, ties: Iterable[Tie], is_abridged: bool) -> None:
    """How two forms of a tie differ is what the grammar lacks a constraint on."""
    for tie in filter(attrgetter("contrast"), ties):
        if tie.contrast and (is_abridged or not tie.is_whole):
            one, other, ours, theirs = (form or "∅" for form in tie.contrast)
            listed = "the first few" if is_abridged else MOST_LISTED
            return session.warn(
                f"{tie.size_text} forms tie for {text}, and only {listed} are shown",
                hint=f"no constraint tells {one} from {other}, which has {theirs} for {ours}; "
                "`winners` lists a whole tie when its output is piped",
            )
    return None


def draws(session: Session, text: str, count: int) -> Iterator[str]:
    """So many surface forms. With a seed, each call draws the same as it did in another run."""
    from random import Random

    from otshell.ot.probabilities import counted_candidates, distribution, sampling

    state = session.state
    if state.theory != "maxent":
        hint = "`theory maxent` gives them some"
        raise OtshellError(
            f"forms have no probabilities under the theory {state.theory}", hint=hint
        )
    if count > (limit := session.number("max-samples")):
        raise past_limit("the sample is", "max-samples", limit)
    counted = counted_candidates.CountedCandidates(
        competition_for(session, current_grammar(session), text)
    )
    seed, state.samples = state.variables["seed"], state.samples + 1
    random = Random(f"{seed} {state.samples}" if seed else None)
    return islice(sampling.draws(distribution.Distribution(counted), random), count)


def derivation(session: Session, text: str) -> "Derivation":
    from otshell.ot.theories.serial import Serial

    if not isinstance(theory := current_theory(session), Serial):
        hint = "`theory serial ot` and `theory serial hg` do"
        raise OtshellError(f"the theory {session.state.theory} has no derivations", hint=hint)
    competition = competition_for(session, current_grammar(session), text)
    competition.require_candidates()
    return theory.derivation(competition)
