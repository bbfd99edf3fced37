"""Parse replace rules and context restrictions."""

from collections.abc import Callable

from otshell.errors import OtshellError
from otshell.fst.labels import Side

from . import tree
from .lexer import OPENERS
from .operators import ARROWS, BY_SPELLING, CONTEXT_SIDES, Precedence
from .tokens import CLOSERS, Tokens

OPERAND_STARTS = frozenset(
    ["name", "symbol", "braced", "bundle", "file", "call", "[", "(", "`", "\\", "?"]
    + ["Σ", "ε", "∅", ".#."]
    + [spelling for spelling, op in BY_SPELLING.items() if op.level is Precedence.PREFIX]
)
_ITEM_ENDS = frozenset(
    [",", ",,", ";", *CLOSERS] + [s for s, op in BY_SPELLING.items() if op.level < Precedence.RULE]
)


class RuleParser:
    def __init__(self, tokens: Tokens, expression: Callable[[int], tree.Node]) -> None:
        self.tokens = tokens
        self.expression = expression

    def parse(self, first: tree.Node | None) -> tree.Node:
        """`first` is the left side of the first rule, if that has been read."""
        tokens = self.tokens
        start = (first.span if first else tokens.here).start
        node: tree.Node
        if first and tokens.accept("=>"):
            contexts = [self.context()]
            while self.next_item() == "context":
                tokens.take()
                contexts.append(self.context())
            node = tree.Restriction(tokens.since(start), first, contexts)
        else:
            groups = [self.group(first)]
            while tokens.accept(",,"):
                groups.append(self.group(None))
            node = tree.Replacement(tokens.since(start), groups)
        if tokens.kind in ARROWS or tokens.kind == "=>":
            raise tokens.unexpected("the end of the rule")
        return node

    def group(self, first: tree.Node | None) -> tree.RuleGroup:
        tokens = self.tokens
        rules, sides = [self.rule(first)], CONTEXT_SIDES["||"]
        contexts: list[tree.Context] = []
        after_rule = True
        while True:
            if after_rule and tokens.kind in CONTEXT_SIDES:
                sides = CONTEXT_SIDES[tokens.take().kind]
                item: str | None = "context"
            elif (item := self.next_item()) == "rule" or (item and contexts):
                tokens.take()
            else:
                return tree.RuleGroup(rules, contexts, sides)
            after_rule = item == "rule"
            if not after_rule:
                contexts.append(self.context())
                continue
            rules.append(self.rule(None))
            if contexts:
                tokens.warn(
                    "this rule and the one before it share all their contexts",
                    rules[-1].span,
                    "separate them with ,, to give each its own",
                )

    def next_item(self) -> str | None:
        """What follows the comma here, if there is one: a rule, a context, or neither.

        After neither, the comma belongs to a function call. As in foma, a context may follow ,,.
        """
        if self.tokens.kind not in (",", ",,"):
            return None
        depth = 0
        for index in range(self.tokens.index + 1, len(self.tokens.tokens)):
            kind = self.tokens.tokens[index].kind
            if depth == 0 and (kind in ARROWS or kind == "_" or kind in _ITEM_ENDS):
                is_rule = kind in ARROWS and self.tokens.kind == ","
                return "rule" if is_rule else "context" if kind == "_" else None
            depth += (kind in OPENERS) - (kind in CLOSERS)
        return None

    def rule(self, upper: tree.Node | None) -> tree.Rule:
        tokens = self.tokens
        start = (upper.span if upper else tokens.here).start
        dotted = []
        if upper is None and tokens.kind == "[.":
            upper = self.dotted()
            dotted.append(Side.UPPER)
        upper = upper or self.expression(Precedence.RULE + 1)
        if tokens.kind not in ARROWS:
            raise tokens.unexpected("an arrow, such as ->")
        arrow = ARROWS[tokens.take().kind]
        lower: tree.Node | None
        markup = None
        if tokens.kind == "[.":
            lower = self.dotted()
            dotted.append(Side.LOWER)
        else:
            lower = self.optional_side()
            if tokens.kind == "..." and Side.LOWER in arrow.sides:
                raise OtshellError("markup needs an arrow that points right", tokens.here)
            if tokens.accept("..."):
                lower, markup = None, tree.Context(lower, self.optional_side())
        matched = tuple(side for side in dotted if side in arrow.sides)
        return tree.Rule(tokens.since(start), upper, arrow, lower, markup, matched)

    def dotted(self) -> tree.Node:
        opener = self.tokens.take()
        inner = None if self.tokens.kind == ".]" else self.expression(Precedence.COMPOSITION)
        self.tokens.close(opener)
        return inner or tree.String(self.tokens.since(opener.start), ())

    def context(self) -> tree.Context:
        left = self.optional_side()
        self.tokens.expect("_", "a _ between the left and the right context")
        return tree.Context(left, self.optional_side())

    def optional_side(self) -> tree.Node | None:
        return self.expression(Precedence.RULE + 1) if self.tokens.kind in OPERAND_STARTS else None
