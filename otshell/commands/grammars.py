"""Commands that state an OT grammar and compile it."""

import re

from otshell.errors import OtshellError, Span
from otshell.fst.net import Fst
from otshell.ot import ranking as rankings
from otshell.ot.constraints import Constraint
from otshell.ot.evaluate import evaluate
from otshell.ot.exact import Limits
from otshell.ot.grammar import Grammar, Stratum, candidates_of
from otshell.ot.methods import Method
from otshell.ot.ranking import Level, Ranking
from otshell.syntax import tree

from .arguments import REGEX, Cursor, Parameter
from .session import Session
from .sizes import states_and_arcs
from .table import command

_CONSTRAINT_NAME = re.compile(rankings.NAME)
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


def _known_names(session: Session) -> dict[str, object]:
    return {**session.state.constraints, **session.state.definitions.nets}


def current_ranking(session: Session) -> Ranking:
    declared = [constraint.span for constraint in session.state.constraints.values()]
    return session.state.ranking or tuple(Level((span,)) for span in declared if span)


@command("rank", Parameter("[RANKING]", Cursor.text), example=EXAMPLE + "rank *T >> *FinalD\nrank")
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
        session.print(" >> ".join(map(str, current_ranking(session))))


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

    strata = [
        Stratum(tuple(map(resolve, level.names)), level.method or method or Method())
        for level in ranking or current_ranking(session)
    ]
    return Grammar(state.gen, tuple(strata), state.pron)


@command(
    "eval",
    Parameter("[RANKING] [by METHOD]", Cursor.text),
    example=EXAMPLE + "eval *FinalD >> *T\napply down dad",
)
def eval_grammar(session: Session, line: Span) -> None:
    """Compile the whole grammar into one transducer, and push it.

    A ranking given here becomes the current one. The result is proved exact for all inputs, or the
    command fails and names the constraint that it could not compile.
    """

    def report(stratum: Stratum, how: str, survivors: Fst) -> None:
        if session.is_on("verbose"):
            session.print(f"{stratum.name}: {how}; {states_and_arcs(survivors)}")

    ranking, method = rankings.parse_ranking(line, _known_names(session))
    grammar = current_grammar(session, ranking, method)
    limits = Limits(session.number("max-beam"), session.number("max-effort"))
    session.push(evaluate(grammar, limits, session.memo, session.warn, report))
    session.state.ranking = ranking or session.state.ranking
