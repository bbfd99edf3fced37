"""Commands that state an OT grammar and compile it."""

import re

from otshell.commands.nets.testing import verdict
from otshell.errors import OtshellError, Span
from otshell.interpreter.arguments import REGEX, Cursor, Parameter
from otshell.interpreter.registry import command
from otshell.interpreter.session import Session
from otshell.interpreter.sizes import counted, states_and_arcs
from otshell.interpreter.word_lists import quoted
from otshell.ot import ranking as rankings
from otshell.ot.compiling.evaluate import Step, evaluate
from otshell.ot.compiling.faults import Scored, find_fault
from otshell.ot.constraints import Constraint
from otshell.ot.grammar import Grammar, Stratum, candidates_of
from otshell.ot.limits import Limits
from otshell.ot.methods import Method
from otshell.ot.ranking import Level, Ranking
from otshell.spelling import did_you_mean
from otshell.syntax import tree

_CONSTRAINT_NAME = re.compile(rankings.NAME)
# A name may hold a semicolon, so one ends the ranking only if a command follows.
_ENDS_RANKING = re.compile(r"^[^#]*?;(?=[ \t]+(?!by\b)[A-Za-z])")
_GEN = "gen [a | t | d | d:t]*;\n"
EXAMPLE = _GEN + "constraint *FinalD _mark(d .#.);\nconstraint *T _mark(t);\n"


@command("gen", REGEX, example=_GEN + "eval\napply down dad")
def gen(session: Session, node: tree.Node) -> None:
    """Set GEN, which maps each input to its candidates.

    They may be infinitely many. GEN may not write *, the violation mark.
    """
    net = session.compile(node)
    session.memo.call(candidates_of, net)
    session.report_size(net, "gen: ")
    session.state.gen = net


@command("pron", REGEX, example="gen 0:%[ a 0:%];\npron [%[ | %]] -> 0;\neval\napply down a")
def pron(session: Session, node: tree.Node) -> None:
    """Set the map from a candidate to its surface form. Until it is set, they are the same."""
    net = session.compile(node)
    session.report_size(net, "pron: ")
    session.state.pron = net


def _read_constraint_name(cursor: Cursor) -> Span:
    name = cursor.take(_CONSTRAINT_NAME)
    if name is None:
        raise cursor.expected("the name of a constraint")
    if name.text.endswith(";") and cursor.at_end:
        raise OtshellError("expected a name and then an expression", name)
    if cursor.source.text.startswith((",", ">>", "≫"), name.end):
        raise OtshellError("the name of a constraint cannot hold a comma or >>", name)
    return name


@command(
    "constraint",
    Parameter("CONSTRAINT", _read_constraint_name),
    REGEX,
    example=EXAMPLE + "eval\napply down dad",
)
def constraint(session: Session, name: Span, node: tree.Node) -> None:
    """Declare a constraint. Its name is any text without spaces, commas or >>.

    It is a transducer that copies each candidate and inserts a * for each violation, as _mark(X)
    does. Or it is the language of the candidates that satisfy it, and any other gets one mark.
    """
    net = session.compile(node)
    session.report_size(net, f"constraint {name.text}: ")
    session.state.constraints[name.text] = Constraint(name.text, net, name)


def _read_ranking(cursor: Cursor) -> Span:
    line = cursor.text()
    if ending := _ENDS_RANKING.search(line.text):
        cursor.position = line.start + ending.end()
    return Span(line.source, line.start, cursor.position)


def _known_names(session: Session) -> dict[str, object]:
    return {**session.state.constraints, **session.state.definitions.nets}


@command(
    "rank", Parameter("[RANKING]", _read_ranking), example=EXAMPLE + "rank *T >> *FinalD\nrank"
)
def rank(session: Session, line: Span) -> None:
    """Set the ranking, or print it.

    A ranking is `A >> B, C >> D`, of names from `constraint` or `define`. A comma pools the marks
    of its constraints. Until one is set, constraints rank as they were declared.
    """
    ranking, method = rankings.parse_ranking(line, _known_names(session))
    if method:
        hint = "give it to eval, or put it in brackets after a stratum"
        raise OtshellError("rank takes no `by METHOD`", line, hint)
    if ranking:
        session.state.ranking = ranking
    else:
        session.print(session.state.ranking_text)


def current_grammar(
    session: Session, ranking: Ranking = (), method: Method | None = None
) -> Grammar:
    state = session.state
    if state.gen is None:
        raise OtshellError("there is no GEN", hint="state one first, with `gen REGEX;`")

    def resolve(name: Span) -> Constraint:
        if declared := state.constraints.get(name.text):
            return declared._replace(span=name)
        if name.text not in state.definitions.nets:
            raise rankings.unknown_constraint(name, _known_names(session))
        return Constraint(name.text, state.definitions.nets[name.text], name)

    def stratum(level: Level) -> Stratum:
        chosen = level.method or method or Method()
        if chosen.order and chosen.order not in state.definitions.nets:
            hint = did_you_mean(chosen.order, state.definitions.nets)
            raise OtshellError(f"the order {chosen.order} is not defined", hint=hint)
        ordering = state.definitions.nets[chosen.order] if chosen.order else None
        return Stratum(tuple(map(resolve, level.names)), chosen, ordering)

    strata = map(stratum, ranking or session.state.current_ranking)
    return Grammar(state.gen, tuple(strata), state.pron)


@command(
    "eval",
    Parameter("[RANKING] [by METHOD]", _read_ranking),
    example=EXAMPLE + "eval *FinalD >> *T\napply down dad",
)
def eval_grammar(session: Session, line: Span) -> None:
    """Compile the whole grammar into one transducer, and push it.

    A ranking given here becomes the current one. By default the result is proved exact for all
    inputs, or the command fails and names the constraint that it could not compile. `help METHOD`
    explains the others: lenient, counting, matching, left-to-right, right-to-left and order. A
    method in brackets, as in `Parse [counting 3]`, holds for that stratum.
    """
    ranking, method = rankings.parse_ranking(line, _known_names(session))
    grammar = current_grammar(session, ranking, method)
    limits = Limits(*[session.number(f"max-{name}") for name in Limits._fields])
    net, steps = evaluate(grammar, limits, session.memo, session.warn, _Reporter(session))
    session.push(net)
    session.state.ranking, session.state.steps = ranking or session.state.ranking, steps


class _Reporter:
    def __init__(self, session: Session) -> None:
        self.session = session

    def begin(self, stratum: Stratum) -> None:
        self.session.activity = stratum.name

    def end(self, step: Step) -> None:
        if self.session.is_on("verbose"):
            self.session.print(f"{step.name}: {step.how}; {states_and_arcs(step.survivors)}")


@command(
    "test exact",
    Parameter("[L]", Cursor.count),
    example=EXAMPLE + "eval by lenient\ntest exact 2\ntest exact",
)
def test_exact(session: Session, longest: int | None) -> None:
    """Test whether the last eval kept only the candidates with the fewest marks.

    It asks that after each stratum, for every input, or every input of up to L symbols. Directional
    strata are a theory of their own, and are not tested.
    """
    if session.state.steps is None:
        raise OtshellError("there has been no eval to test")
    shortest = None
    for step in session.state.steps:
        session.activity = step.name
        if step.testable and (fault := find_fault(*step.testable, longest)):
            shortest, longest = (step.name, fault), len(fault.input) - 1
    if shortest is None:
        return verdict(session, None)
    name, (word, best, survivor) = shortest

    def scored(entry: Scored | None) -> str:
        return f"{quoted(entry.candidate)} ({counted(entry.marks, 'mark')})" if entry else "none"

    lines = [("input", quoted(word)), ("constraint", name)]
    return verdict(session, [*lines, ("best", scored(best)), ("survivor", scored(survivor))])
