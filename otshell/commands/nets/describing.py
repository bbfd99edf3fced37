"""These commands describe nets and definitions."""

from collections.abc import Iterator

from otshell.commands.common.redirection import REDIRECTION, Redirection, deliver
from otshell.commands.common.word_lists import pair_text
from otshell.errors import Span
from otshell.formats.nets.sizes import describe_size
from otshell.fst import labels
from otshell.fst.labels import OTHER
from otshell.fst.net import Fst, NamedNet
from otshell.fst.words.concrete import COPIED_UNKNOWN, UNKNOWN, Concrete
from otshell.interpreter.arguments import OPTIONAL_NAME
from otshell.interpreter.registry import command
from otshell.interpreter.session import Session

_EXAMPLE = "regex a:b c*;\n"


@command("[pr.int] siz.e", OPTIONAL_NAME, example=_EXAMPLE + "print size")
def print_size(session: Session, name: Span | None) -> None:
    """Print the size of the top net, or of a defined one."""
    session.print(describe_size(session.named_or_top(name).net))


@command("[pr.int] sig.ma", OPTIONAL_NAME, example=_EXAMPLE + "print sigma")
def print_sigma(session: Session, name: Span | None) -> None:
    """Print the symbols that the top net knows.

    @ stands for an unknown symbol that is copied, and ? for one that is changed.
    """
    session.print_lines(_sigma_lines(session.named_or_top(name).net))


def _sigma_lines(net: Fst) -> list[str]:
    unknown = {
        COPIED_UNKNOWN if label == labels.copy(OTHER) else UNKNOWN
        for label in net.automaton.label_counts()
        if OTHER in labels.classes(label)
    }
    symbols = net.alphabet.class_of
    return [" ".join(["Sigma:", *sorted(unknown), *sorted(symbols)]), f"Size: {len(symbols)}."]


@command("[pr.int] net", OPTIONAL_NAME, REDIRECTION, example=_EXAMPLE + "print net")
def print_net(session: Session, name: Span | None, to: Redirection) -> None:
    """Print the states and arcs of the top net, or of a defined one."""
    deliver(session, _net_lines(session, session.named_or_top(name)), to)


def _net_lines(session: Session, entry: NamedNet) -> Iterator[str]:
    net = entry.net
    concrete = Concrete.of(net)
    if session.is_on("print-sigma"):
        yield from _sigma_lines(net)
    yield f"Net: {entry.name}"
    flags = "Flags: deterministic pruned minimized epsilon_free "
    yield f"{flags}loop_free " if net.is_finite else flags
    yield f"Arity: {1 if net.is_acceptor else 2}"

    def state_name(state: int) -> str:
        return f"fs{state}" if concrete.automaton.is_final(state) else f"s{state}"

    for state in range(net.state_count):
        arcs = [
            f"{pair_text(concrete, label, '<{}:{}>')} -> {state_name(target)}"
            for label, target in concrete.automaton.arcs_from(state)
        ]
        start_mark = "S" if state == 0 else ""
        yield f"{start_mark}{state_name(state)}:\t{', '.join(arcs) or '(no arcs)'}."


@command("pr.int na.me", example=_EXAMPLE + "name net First\nprint name")
def print_name(session: Session) -> None:
    """Print the name of the top net."""
    session.print(session.named_or_top(None).name)


@command("pr.int def.ined, defined", example="define V a | e;\nprint defined")
def print_defined(session: Session) -> None:
    """List the defined nets and functions."""
    definitions = session.state.definitions
    session.print_lines(f"{name}\t{describe_size(net)}" for name, net in definitions.nets.items())
    for function in definitions.functions.values():
        session.print(f"{function.signature}\t{' '.join(function.text.text.split())}")


@command("pr.int stack", example="regex a;\nregex b*;\nprint stack")
def print_stack(session: Session) -> None:
    """List the nets on the stack, from the top."""
    for depth, entry in enumerate(reversed(session.state.stack), 1):
        session.print(f"{depth}: {describe_size(entry.net)} {entry.name}".rstrip())
