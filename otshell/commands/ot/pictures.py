"""Commands that draw what a grammar gives. Where a net has one's name, it is drawn, as in foma."""

from functools import partial

from otshell.analysis import findings, questions
from otshell.commands.common.form_lines import Item, read_items, take_redirection, whole_input
from otshell.commands.common.redirection import REDIRECTION, Redirection
from otshell.commands.common.viewing import show, show_plot, view_net
from otshell.errors import OtshellError, Source, Span
from otshell.formats.pictures.hasse import write_hasse
from otshell.interpreter.arguments import Cursor, Parameter
from otshell.interpreter.registry import command
from otshell.interpreter.session import Session

from .examples import EXAMPLE, SERIAL


def _draws_net(session: Session, name: str, to: Redirection) -> bool:
    if is_net := name in session.state.definitions.nets:
        view_net(session, Span(Source("", name), 0, len(name)), to)
    return is_net


@command(
    "view ranking",
    REDIRECTION,
    example="gen a:b | a:c;\nconstraint *b _mark(b);\nconstraint *c _mark(c);\n"
    "learn a -> b\nview ranking > ranking.dot",
)
def view_ranking(session: Session, to: Redirection) -> None:
    """Draw the rankings that the last `learn` found necessary, as a Hasse diagram.

    Dashed lines that meet at "or" say that at least one of those constraints must be higher.
    Once GEN or the constraints have changed, it takes another `learn`.
    """
    show(session, write_hasse(findings.last_ranking(session.state.analysis, session.workspace)), to)


@command(
    "view weights",
    REDIRECTION,
    example=EXAMPLE + "theory hg\nweights *FinalD 2, *T 1\nview weights > weights.svg\necho drawn",
)
def view_weights(session: Session, to: Redirection) -> None:
    """Plot the weights."""
    from otshell.analysis.weights import current_weights

    if _draws_net(session, "weights", to):
        return
    weights = current_weights(session.state.analysis)
    if not weights:
        raise OtshellError("no weights are set", hint="`weights` sets them, and so does `learn`")
    from otshell.formats.pictures.plots import plot_weights

    show_plot(session, partial(plot_weights, weights), to)


@command(
    "view fit",
    REDIRECTION,
    example=EXAMPLE + "theory maxent\nprior 0 1\nlearn dad -> dat\nview fit > fit.svg",
)
def view_fit(session: Session, to: Redirection) -> None:
    """Plot what was observed against what the last MaxEnt fit predicts."""
    if not _draws_net(session, "fit", to):
        fit = findings.last_fit(session.state.analysis, session.workspace)
        from otshell.formats.pictures.plots import plot_fit

        show_plot(session, partial(plot_fit, fit), to)


def _read_input(cursor: Cursor) -> tuple[list[Item], Redirection]:
    items = read_items(cursor)
    return items, take_redirection(items)


@command(
    "view derivation",
    Parameter("INPUT [> FILE]", _read_input),
    example=SERIAL + "view derivation bad > bad.dot\necho drawn",
)
def view_derivation(session: Session, given: tuple[list[Item], Redirection]) -> None:
    """Draw the steps of a derivation, and its branches where winners tie."""
    from otshell.formats.pictures.derivation_graph import write_derivation

    items, to = given
    has_input = any(item.sign != ";" for item in items)
    if has_input or not _draws_net(session, "derivation", to):
        found = questions.derivation(session.state.analysis, whole_input(items), session.workspace)
        show(session, write_derivation(found), to)
