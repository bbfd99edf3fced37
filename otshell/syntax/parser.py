"""Parse a regular expression, by precedence climbing. rule_parser.py parses its rules."""

import re
from collections.abc import Callable

from otshell.errors import Incomplete, OtshellError, Source, Span, Warn
from otshell.fst.operations import algebra

from . import tree
from .lexer import Doubt, Lexed, Token, lex
from .operators import ARROWS, BY_SPELLING, CONCATENATION, OPTION, Operator, Precedence
from .rule_parser import OPERAND_STARTS, RuleParser
from .tokens import Tokens

_INFIX: dict[str, Operator] = {
    s: op for s, op in BY_SPELLING.items() if op.level < Precedence.PREFIX
}
_INFIX |= dict.fromkeys(OPERAND_STARTS, CONCATENATION)
_PREFIX = {s: op for s, op in BY_SPELLING.items() if op.level is Precedence.PREFIX}
_POSTFIX = {s: op for s, op in BY_SPELLING.items() if op.level is Precedence.POSTFIX}
_CONSTANTS = {
    "?": algebra.ANY_SYMBOL,
    "Σ": algebra.ANY_SYMBOL,
    "∅": algebra.NOTHING,
    ".#.": algebra.WORD_EDGE,
}
_MOST_COUNT_DIGITS = 18


def parse_regex(
    source: Source,
    start: int,
    warn: Warn,
    most_nesting: int,
    starts_statement: Callable[[int], bool] | None = None,
    end: int | None = None,
) -> tuple[tree.Node, int]:
    """The expression that begins at `start`, and the position after its semicolon.

    `starts_statement` says whether the text at a position looks like the next command. An
    expression that has an `end` needs no semicolon.
    """
    lexed = lex(source, start, len(source.text) if end is None else end, most_nesting)
    if end is not None and not (lexed.tokens and lexed.tokens[-1].kind == ";"):
        lexed.tokens.append(Token(";", ";", end, end + 1))
    run_ons = _run_ons(source, lexed, starts_statement) if starts_statement else []
    if not lexed.tokens or lexed.tokens[-1].kind != ";":
        if hidden := _hidden_end(source, lexed):
            raise Incomplete(*hidden)
        if run_ons:
            raise Incomplete("a ; is missing before this", run_ons[0].span)
        if not lexed.tokens:
            raise Incomplete("expected an expression and a ;", Span(source, start, start))
        last = lexed.tokens[-1].end
        raise Incomplete("expected a ; to end the expression", Span(source, last, last))
    if run_ons and (hidden := _hidden_end(source, lexed)):
        run_ons = [hidden]
    for doubt in sorted(lexed.doubts + run_ons[:1], key=lambda doubt: doubt.span.start):
        warn(*doubt)
    tokens = Tokens(source, lexed.tokens, warn)
    # A ready-made constraint may have a name such as *Clash.
    is_starred_name = [token.kind for token in lexed.tokens[:3]] == ["*", "name", ";"]
    parser = _Parser(tokens)
    node = parser.argument() if is_starred_name else parser.expression(Precedence.COMPOSITION)
    if tokens.kind != ";":
        raise tokens.unexpected("an operator or ;")
    return node, lexed.tokens[-1].end


def _hidden_end(source: Source, lexed: Lexed) -> Doubt | None:
    """A # that was meant for the edge of the word, as on a handout."""
    comment = re.compile(r"[ \t]*(#)[^#\n]*;[ \t]*(?:#|$)", re.MULTILINE)
    for token in lexed.tokens:
        if token.kind != ";" and (found := comment.match(source.text, token.end)):
            message = "this # begins a comment, which hides the ;"
            return Doubt(message, Span(source, *found.span(1)), "the edge of the word is .#.")
    return None


def _run_ons(source: Source, lexed: Lexed, starts_statement: Callable[[int], bool]) -> list[Doubt]:
    return [
        Doubt(
            f"{token.value} looks like the start of a statement, but is read as a symbol",
            Span(source, token.start, token.end),
            "is a ; missing before it?",
        )
        for token in map(lexed.tokens.__getitem__, lexed.line_openers)
        if starts_statement(token.start)
    ]


class _Parser:
    def __init__(self, tokens: Tokens) -> None:
        self.tokens = tokens
        self.rules = RuleParser(tokens, self.expression)

    def expression(self, loosest: int) -> tree.Node:
        tokens = self.tokens
        start = tokens.tokens[tokens.index].start
        rules_allowed = loosest <= Precedence.RULE
        node = self.rules.parse(None) if rules_allowed and tokens.kind == "[." else self.prefixed()
        while True:
            operator = _INFIX.get(tokens.kind)
            if operator and operator.level >= loosest:
                level, steps = operator.level, []
                while operator and operator.level == level:
                    if operator is not CONCATENATION:
                        tokens.take()
                    steps.append((operator, self.expression(level + 1)))
                    operator = _INFIX.get(tokens.kind)
                node = tree.Chain(tokens.since(start), node, steps)
            elif rules_allowed and (tokens.kind in ARROWS or tokens.kind == "=>"):
                node = self.rules.parse(node._replace(span=tokens.since(start)))
            else:
                return node

    def prefixed(self) -> tree.Node:
        tokens = self.tokens
        start = tokens.tokens[tokens.index].start
        if operator := _PREFIX.get(tokens.kind):
            tokens.take()
            operand = self.prefixed()
            return tree.Unary(tokens.since(start), operator, operand)
        node = self.term()
        while True:
            if operator := _POSTFIX.get(tokens.kind):
                tokens.take()
                node = tree.Unary(tokens.since(start), operator, node)
            elif tokens.kind == "count":
                least, most = self.bounds(tokens.take())
                node = tree.Repetition(tokens.since(start), node, least, most)
            elif tokens.accept(":"):
                lower = self.term()
                node = tree.Chain(tokens.since(start), node, [(BY_SPELLING[":"], lower)])
            else:
                return node

    def bounds(self, count: Token) -> tuple[int, int | None]:
        span = self.tokens.span(count)
        # Any longer number is far past the limit on repetition, which the compiler checks.
        numbers = [
            n.lstrip("0")[:_MOST_COUNT_DIGITS] or "0" for n in count.value.strip("<>{}").split(",")
        ]
        least, most = int(numbers[0]), int(numbers[-1])
        if count.value[0] == ">":
            return least + 1, None
        if count.value[0] == "<":
            least, most = 0, most - 1
        if least > most:
            raise OtshellError("no number of repetitions is in this range", span)
        return least, most

    def term(self) -> tree.Node:
        tokens = self.tokens
        if tokens.kind not in OPERAND_STARTS:
            raise tokens.unexpected("an expression")
        if tokens.kind in _PREFIX:
            return self.prefixed()
        token = tokens.take()
        kind, span = token.kind, tokens.span(token)
        if kind == "name":
            return tree.Name(span, token.value)
        if kind == "symbol":
            return tree.String(span, (token.value,))
        if kind == "braced":
            return tree.Spelling(span, token.value)
        if kind == "bundle":
            return tree.Bundle(span)
        if kind == "file":
            name = Span(span.source, span.start + len(token.value) + 2, span.end - 1)
            return tree.File(span, token.value, name)
        if kind == "ε" or (kind == "[" and tokens.accept("]")):
            return tree.String(tokens.since(token.start), ())
        if kind in _CONSTANTS:
            return tree.Constant(span, _CONSTANTS[kind])
        if kind == "\\":
            operand = self.term()
            return tree.Unary(tokens.since(token.start), BY_SPELLING[kind], operand)
        if kind == "`":
            return self.substitution(token)
        if kind == "call" and token.value == "GEN" and tokens.accept(")"):
            return tree.Call(tokens.since(token.start), token.value, [])
        inner = [self.argument() if kind == "call" else self.expression(Precedence.COMPOSITION)]
        while kind == "call" and tokens.accept(","):
            inner.append(self.argument())
        tokens.close(token)
        if kind == "call":
            return tree.Call(tokens.since(token.start), token.value, inner)
        return inner[0] if kind == "[" else tree.Unary(tokens.since(token.start), OPTION, inner[0])

    def argument(self) -> tree.Node:
        tokens = self.tokens
        if tokens.kind not in ("+", "-", "*"):
            return self.expression(Precedence.COMPOSITION)
        start, depth = tokens.take().start, 0
        while tokens.kind != ";" and (depth or tokens.kind not in (",", ")")):
            depth += (tokens.kind in ("(", "call")) - (tokens.kind == ")")
            tokens.take()
        return tree.Words(tokens.since(start))

    def substitution(self, backquote: Token) -> tree.Node:
        tokens = self.tokens
        if tokens.kind != "[":
            raise tokens.unexpected("a substitution, as in `[A, old, new]")
        opener = tokens.take()
        operand = self.expression(Precedence.COMPOSITION)
        tokens.expect(",", "a comma and the symbol to replace")
        old = self.symbol()
        tokens.expect(",", "a comma and the new symbol")
        new = None if tokens.accept("ε") else self.symbol()
        tokens.close(opener)
        return tree.Substitution(tokens.since(backquote.start), operand, old, new)

    def symbol(self) -> str:
        if self.tokens.kind not in ("name", "symbol"):
            raise self.tokens.unexpected("one symbol")
        return self.tokens.take().value
