"""These commands rearrange the stack."""

from otshell.errors import OtshellError, Span
from otshell.fst.net import NamedNet
from otshell.interpreter.arguments import COUNT, NAME
from otshell.interpreter.registry import command
from otshell.interpreter.session import Session

_TWO = "regex a;\nregex b;\n"


@command("pu.sh [def.ined]", NAME, example="define V a | e;\npush defined V\nprint words")
def push(session: Session, name: Span) -> None:
    """Push a defined net."""
    entry = session.named_or_top(name)
    session.report_size(entry.net)
    session.state.stack.append(entry)


@command("pop [st.ack]", example=_TWO + "pop stack\nprint words")
def pop(session: Session) -> None:
    """Drop the top net."""
    if session.state.stack:
        session.state.stack.pop()
    elif session.as_foma:
        session.print("Stack is empty.")
    else:
        session.warn("the stack is empty, so there is nothing to pop")


@command("clear [st.ack]", example=_TWO + "clear stack\nregex c;\nprint stack")
def clear(session: Session) -> None:
    """Drop every net."""
    session.state.stack.clear()


@command("tu.rn [st.ack]", example=_TWO + "turn stack\nprint words")
def turn(session: Session) -> None:
    """Turn the stack upside down."""
    session.state.stack.reverse()


@command("rot.ate [st.ack]", example=_TWO + "rotate stack\nprint words")
def rotate(session: Session) -> None:
    """Exchange the top net and the bottom one, as foma does."""
    if stack := session.state.stack:
        stack[0], stack[-1] = stack[-1], stack[0]


@command("na.me [n.et]", NAME, example="regex a;\nname net First\nprint name")
def name_net(session: Session, name: Span) -> None:
    """Name the top net."""
    net = session.top
    session.state.stack[-1] = NamedNet(net, name.text)
    session.report(name.text)


@command("assert-stack", COUNT, example=_TWO + "assert-stack 2\necho two nets")
def assert_stack(session: Session, count: int | None) -> None:
    """Fail unless the stack holds N nets."""
    depth = len(session.state.stack)
    expected = 0 if count is None else count
    if depth != expected:
        raise OtshellError(f"the stack's depth is {depth}, not {expected}")
