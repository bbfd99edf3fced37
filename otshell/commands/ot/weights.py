"""Commands that choose the theory, and those of the weighted theories."""

from otshell.analysis import findings, questions, stating_weights
from otshell.analysis.assembly import constraint_names, declared_as
from otshell.commands.common.form_lines import Request, read_request, send, whole_input
from otshell.commands.common.redirection import deliver
from otshell.errors import OtshellError, Span
from otshell.formats.tables.export import is_for_people, write_table
from otshell.interpreter.arguments import Cursor, Parameter
from otshell.interpreter.registry import command
from otshell.interpreter.session import Session
from otshell.ot.ranking import parse_weights, words_in

from .examples import EXAMPLE

_MAXENT = EXAMPLE + "theory maxent\n"


@command(
    "theory", Parameter("[THEORY]", Cursor.ranking), example="theory maxent\ntheory", yields=True
)
def theory(session: Session, line: Span) -> None:
    """Set how candidates are compared, or print that: ot, hg, maxent, serial ot or serial hg.

    winners, tableau, contenders, typology, learn and eval all follow it.
    """
    if words := words_in(line, ()):
        name = words[0].to(words[-1])
        stating_weights.set_theory(session, name.text, name)
    else:
        session.print(session.state.theory)


@command(
    "weights",
    Parameter("[CONSTRAINT WEIGHT, ...]", Cursor.ranking),
    example=EXAMPLE + "theory hg\nweights *FinalD 3, *T 1.5\ntableau dad",
    yields=True,
)
def weights(session: Session, line: Span) -> None:
    """Say which constraints the grammar has and what each weighs, or print that.

    A weight is an exact decimal, and none is negative. Under a ranked theory it switches to hg.
    """
    if pairs := parse_weights(line, constraint_names(session)):
        stating_weights.set_weights(
            session, [(n, stating_weights.number_in(w, "a weight")) for n, w in pairs]
        )
    elif session.state.weights:
        session.print(stating_weights.weights_text(session))
    else:
        session.note("no weights are set")


@command(
    "prior",
    Parameter("[[CONSTRAINT] MU SIGMA]", Cursor.ranking),
    example=_MAXENT + "prior 0 1\nlearn dad -> dat",
    yields=True,
)
def prior(session: Session, line: Span) -> None:
    """Have a MaxEnt fit pay (w - MU)² / 2 SIGMA² for each weight w, or for that of one constraint.

    SIGMA is a standard deviation. Alone, it prints the priors, and `prior none` clears them.
    """
    words = [word for word in words_in(line, constraint_names(session)) if word.text]
    if not words:
        priors = session.state.priors.items()
        session.print_lines(
            [f"{n} {mu:g} {sigma:g}".strip() for n, (mu, sigma) in priors] or ["none"]
        )
    elif [word.text for word in words] == ["none"]:
        session.state.priors = {}
    elif len(words) in (2, 3):
        name = declared_as(session, words[0]).name.text if words[2:] else ""
        mean, deviation = (
            stating_weights.number_in(words[-2], "MU"),
            stating_weights.number_in(words[-1], "SIGMA"),
        )
        stating_weights.set_prior(session, name, float(mean), float(deviation), words[-1])
    else:
        raise OtshellError("expected MU and SIGMA", line, "write `prior 0 10`, or `prior Max 5 1`")


@command(
    "sample",
    Parameter("N", Cursor.count),
    Parameter("INPUT [> FILE]", read_request),
    example=_MAXENT + "weights *FinalD 2, *T 1\nset seed 1\nsample 4 dad",
    yields=True,
)
def sample(session: Session, count: int | None, request: Request) -> None:
    """Draw N surface forms by their MaxEnt probabilities. `set seed` repeats the draws."""
    if count is None:
        raise OtshellError("expected how many forms to draw", hint="write `sample 10 INPUT`")
    deliver(session, questions.draws(session, whole_input(request.items), count), request.to)


@command(
    "pr.int fit",
    Parameter("[as FORMAT] [> FILE]", read_request),
    example=_MAXENT + "learn dad -> dat 6, dad -> dad 3, dad -> tad 1\nprint fit as tsv",
)
def print_fit(session: Session, request: Request) -> None:
    """Print what was observed beside what the last MaxEnt fit predicts."""
    from otshell.formats.tables.fit_grid import as_grid

    if request.items:
        raise OtshellError("expected `as FORMAT` or `> FILE`", request.items[0].span)
    grid = as_grid(findings.last_fit(session), is_for_people(request.format))
    send(session, request, "Fit", write_table(grid, request.format), 2)
