"""These commands handle the costs of edits in `apply med`."""

from otshell.commands.common.redirection import OPTIONAL_OUTPUT_FILE, Redirection, deliver
from otshell.errors import OtshellError, Span
from otshell.files.decoding import read_source
from otshell.files.finding import find_file
from otshell.formats.nets import cmatrix
from otshell.fst.net import Fst
from otshell.fst.words.edit_costs import EditCosts
from otshell.interpreter.arguments import INPUT_FILE
from otshell.interpreter.registry import command
from otshell.interpreter.session import Session

_EXAMPLE = (
    "regex {Substitute 3} | {k:c};\nprint words > costs.txt\n"
    "regex {kat} | {bat} | {cool};\nread cmatrix costs.txt\n"
)


@command("read cmatrix", INPUT_FILE, example=_EXAMPLE + "apply med cat")
def read_cmatrix(session: Session, name: Span) -> None:
    """Give the top net a confusion matrix: what each edit costs in `apply med`.

    `Insert N`, `Delete N` and `Substitute N` set the usual costs. After `Cost N`, the pair k:c
    says that typing c for the net's k costs N; k: is leaving it out, and :c is adding one.
    """
    net = session.top
    stack = session.state.stack
    costs = cmatrix.read_cmatrix(read_source(find_file(name)), net.alphabet.class_of, session.warn)
    with_costs = Fst(net.alphabet, net.automaton, costs).assuming(net.premises)
    stack[-1] = stack[-1]._replace(net=with_costs)
    session.announce(f"Reading confusion matrix from file '{name.text}'")


def _costs(session: Session) -> EditCosts:
    if not session.top.confusions:
        raise OtshellError(
            "the top net has no confusion matrix", hint="`read cmatrix` gives it one"
        )
    return session.top.confusions


@command("pr.int cmatrix", example=_EXAMPLE + "print cmatrix")
def print_cmatrix(session: Session) -> None:
    """Print the confusion matrix of the top net, with a row for each of its symbols."""
    session.print_lines(cmatrix.as_table(_costs(session), session.top.alphabet.class_of))


@command("export cmatrix", OPTIONAL_OUTPUT_FILE, example=_EXAMPLE + "export cmatrix")
def export_cmatrix(session: Session, to: Redirection) -> None:
    """Write the confusion matrix of the top net as a weighted transducer, in AT&T text."""
    deliver(session, cmatrix.as_att(_costs(session), session.top.alphabet.class_of), to)
