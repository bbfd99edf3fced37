"""Commands that compile the grammar, and test the result."""

from otshell.analysis import questions
from otshell.analysis.assembly import constraint_names, set_ranking
from otshell.commands.common.word_lists import quoted, verdict
from otshell.errors import OtshellError, Span
from otshell.formats.nets.sizes import counted, states_and_arcs
from otshell.interpreter.arguments import Cursor, Parameter
from otshell.interpreter.registry import command
from otshell.interpreter.session import Session
from otshell.ot.compiling.evaluate import StratumResult
from otshell.ot.compiling.faults import Scored, find_fault
from otshell.ot.grammar import Stratum
from otshell.ot.ranking import parse_ranking

from .examples import EXAMPLE


@command(
    "eval",
    Parameter("[RANKING] [by METHOD]", Cursor.ranking),
    example=EXAMPLE + "eval *FinalD >> *T\napply down dad",
)
def eval_grammar(session: Session, line: Span) -> None:
    """Compile the whole grammar into one transducer, and push it.

    A ranking given here becomes the current one. By default the result is proved exact for all
    inputs, or the command fails and names the constraint that it could not compile. `help methods`
    explains the others: lenient, counting, matching, left-to-right, right-to-left and order. A
    method in brackets, as in `Parse [counting 3]`, holds for that stratum.
    """
    ranking, method = parse_ranking(line, constraint_names(session))
    if ranking:
        set_ranking(session, ranking, line)
    session.push(questions.compiled(session, method, _Reporter(session)))


class _Reporter:
    def __init__(self, session: Session) -> None:
        self.session = session

    def begin(self, stratum: Stratum) -> None:
        self.session.activity = stratum.name

    def end(self, step: StratumResult) -> None:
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

    text_of = session.state.notation.candidate_text if session.state.notation else "".join

    def scored(entry: Scored | None) -> str:
        return (
            f"{quoted([text_of(entry.candidate)])} ({counted(entry.marks, 'mark')})"
            if entry
            else "none"
        )

    lines = [("input", quoted(word)), ("constraint", name)]
    return verdict(session, [*lines, ("best", scored(best)), ("survivor", scored(survivor))])
