"""Commands that compile and name expressions."""

import re

from otshell.errors import OtshellError, Span
from otshell.errors.suggestions import did_you_mean
from otshell.fst.net import Fst
from otshell.interpreter.arguments import NAME, REGEX, Cursor, Parameter
from otshell.interpreter.registry import command
from otshell.interpreter.session import Session
from otshell.interpreter.statements import Head
from otshell.syntax import tree
from otshell.syntax.definitions import Declared
from otshell.syntax.lexer import is_name

_DEFINED_NAME = re.compile(r"[^\s;()\[]+")
_PARAMETER = re.compile(r"[^\s,();]+")
# As in foma, a name with a space after it has a body, even if that begins on the next line.
_NO_BODY = re.compile(r"\n|\s*;|[ \t]*\Z")
_STRAY_EQUALS = re.compile(r"[ \t]+(=)\s+[^\s|;]")


def _read_head(cursor: Cursor) -> Head:
    name = None if cursor.at_end else cursor.take(_DEFINED_NAME)
    if name is None:
        raise cursor.expected("a name to define")
    if not cursor.source.text.startswith("(", name.end):
        return Head(name, None)
    parameters: list[str] = []
    while cursor.accept("," if parameters else "("):
        parameter = cursor.take(_PARAMETER)
        if parameter is None:
            raise cursor.expected("the name of a parameter")
        if parameter.text in parameters:
            raise OtshellError(f"there are two parameters named {parameter.text}", parameter)
        parameters.append(parameter.text)
    if not cursor.accept(")"):
        raise cursor.expected("a comma or )")
    return Head(name, tuple(parameters))


def _read_body(cursor: Cursor) -> tree.Node | None:
    text = cursor.source.text
    is_function = text[cursor.position - 1] == ")"
    if not is_function and _NO_BODY.match(text, cursor.position):
        return None
    if equals := _STRAY_EQUALS.match(text, cursor.position):
        span = Span(cursor.source, *equals.span(1))
        cursor.warn("this = is read as a symbol", span, "write `define A ...;` or `A = ...;`")
    return cursor.function_body() if is_function else cursor.regex()


@command(
    "de.fine",
    Parameter("NAME[(X,...)]", _read_head),
    Parameter("[REGEX;]", _read_body),
    example="define V a | e;\ndefine Twice(X) X X;\nregex Twice(V);\nprint words",
)
def define(session: Session, head: Head, body: tree.Node | None) -> None:
    """Name a net or a function.

    `NAME = REGEX;` does the same. With no expression, the name takes the top net off the stack.
    A function's body looks up its names each time it is called.
    """
    name, definitions = head.name.text, session.state.definitions
    if head.parameters is not None and body is not None:
        session.compiler_for(body.span.text)
        function = tree.Function(name, head.parameters, body, session.workspace.place or body.span)
        _check_name(session, head.name)
        again = "re" * ((name, len(head.parameters)) in definitions.functions)
        if not session.as_foma:
            session.report(f"{again}defined {function.signature}")
        definitions.functions[name, len(head.parameters)] = function
        return
    declared = session.declare(head.name, body) if body else Declared(head.name, session.top)
    _check_name(session, head.name)
    if not isinstance(net := declared.meaning, Fst):
        session.report(
            f"{'re' * bool(definitions.nets.pop(name, None))}defined {name}: a constraint"
        )
        definitions.recipes[name] = declared
        return
    if (use := definitions.taken_as_symbols.pop(name, None)) and name not in definitions.nets:
        hint = f'define it first, or write "{name}" if the symbol is meant'
        session.warn(f"{name} is one symbol here, as it is defined only later", use.span, hint)
    session.report_size(net, f"{'re' * (name in definitions.nets)}defined {name}: ")
    definitions.define(name, net, declared.definition)
    if body is None:
        session.state.stack.pop()


def _check_name(session: Session, name: Span) -> None:
    if not is_name(name.text):
        message = f"an expression cannot refer to {name.text}, as part of it is an operator"
        session.warn(message, name, "use letters and digits")


@command("und.efine", NAME, example="define V a | e;\nundefine V\nregex V;\nprint words")
def undefine(session: Session, name: Span) -> None:
    """Forget a net, and any function of that name."""
    definitions = session.state.definitions
    functions = [key for key in definitions.functions if key[0] == name.text]
    if not (definitions.recipes.pop(name.text, None) or functions or name.text in definitions.nets):
        session.warn(f"{name.text} is not defined", name, did_you_mean(name.text, definitions.nets))
    definitions.nets.pop(name.text, None)
    for key in functions:
        del definitions.functions[key]


@command("re.gex, re.ad re.gex", REGEX, example="regex a:b c*;\napply down acc")
def regex(session: Session, node: tree.Node) -> None:
    """Compile an expression and push its net."""
    session.push(session.compile(node))
