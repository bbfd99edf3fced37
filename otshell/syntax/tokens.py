"""A cursor over tokens, which words the syntax errors."""

from otshell.errors import OtshellError, Source, Span, Warn

from .lexer import OPENERS, Token
from .operators import ARROWS, CONTEXT_SIDES

CLOSERS = frozenset(OPENERS.values())


class Tokens:
    def __init__(self, source: Source, tokens: list[Token], warn: Warn) -> None:
        self.source = source
        self.tokens = tokens
        self.warn = warn
        self.index = 0
        # The kind of the next token.
        self.kind = tokens[0].kind

    def take(self) -> Token:
        token = self.tokens[self.index]
        self.index += 1
        self.kind = self.tokens[self.index].kind
        return token

    def accept(self, kind: str) -> bool:
        return self.kind == kind and bool(self.take())

    def expect(self, kind: str, what: str) -> None:
        if not self.accept(kind):
            raise self.unexpected(what)

    def close(self, opener: Token) -> None:
        closer = OPENERS[opener.kind]
        if self.accept(closer):
            return
        if self.kind == ";":
            bracket = "(" if opener.kind == "call" else opener.kind
            span = Span(self.source, opener.end - len(bracket), opener.end)
            raise OtshellError(f"this {bracket} is never closed", span, f"add a {closer}")
        error = self.unexpected(closer)
        error.trail.append(("the bracket opens", self.span(opener)))
        raise error

    def span(self, token: Token) -> Span:
        return Span(self.source, token.start, token.end)

    @property
    def here(self) -> Span:
        return self.span(self.tokens[self.index])

    def since(self, start: int) -> Span:
        return Span(self.source, start, self.tokens[self.index - 1].end)

    def _follows_slash(self) -> bool:
        kinds = {token.kind for token in self.tokens[: self.index]}
        return "/" in kinds and kinds.isdisjoint(CONTEXT_SIDES) and not kinds.isdisjoint(ARROWS)

    def unexpected(self, expected: str) -> OtshellError:
        found = self.here.text
        if self.kind in CONTEXT_SIDES:
            hint = "contexts come after a rule, as in a -> b || c _ d"
        elif self.kind in ARROWS or self.kind == "=>":
            hint = "join rules with .o. to apply them in turn, or with ,, to apply them at once"
        elif self.kind == "_" and self._follows_slash():
            hint = "a rule's context comes after ||, not /"
        elif self.kind == "_":
            hint = "_ stands once in each context; write %_ for the symbol"
        elif self.kind in ("[.", ".]"):
            hint = "dotted brackets enclose a whole side of a rule, as in [..] -> x"
        elif len(found) == 1 and self.kind == found != ";":
            hint = f"write %{found} for the symbol"
        else:
            hint = None
        return OtshellError(f"expected {expected}, but found {found}", self.here, hint)
