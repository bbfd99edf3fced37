"""Compile a row of binary operators, sparing the nets that need not be built on the way."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import groupby

from otshell.errors import FAILURES, Span, placed
from otshell.fst.labels import Side
from otshell.fst.net import Fst
from otshell.fst.operations import algebra
from otshell.fst.operations.flags import compose_past_flags, flags_of
from otshell.fst.symbols import ACCENTED, EDGE_SYMBOL
from otshell.fst.words.accents import AccentSpellings, reading_spellings_of

from . import tree
from .compiles import Compiles
from .operators import BY_SPELLING, CONCATENATION, Operator

_UNION, _COMPOSITION, _COMPLEMENT = BY_SPELLING["|"], BY_SPELLING[".o."], BY_SPELLING["~"]
_FILTERS = (_COMPOSITION, BY_SPELLING["&"])
# These compare the strings of their operands, and so the spellings of letters.
_READERS = (*_FILTERS, BY_SPELLING["-"], BY_SPELLING[".O."])
_PROJECTIONS = {BY_SPELLING[".u"]: Side.UPPER, BY_SPELLING[".l"]: Side.LOWER}


class Chains:
    def __init__(self, compiler: Compiles) -> None:
        self._compiler = compiler

    def compile(self, node: tree.Chain) -> Fst:
        # The result so far, or while that is still the first operand, its tree.
        left: Fst | tree.Node = node.first
        for operator, run in groupby(node.steps, key=lambda step: step[0]):
            operands = [operand for _, operand in run]
            if operator is _UNION or operator is CONCATENATION:
                span = node.span.to(operands[-1].span)
                left = self._combine(span, operator, [left, *operands])
                continue
            if (
                operator is _COMPOSITION
                and operands[1:]
                and not self._compiler.definitions.inventory
            ):
                left = self._cascade(node.span, left, operands)
                continue
            for right in operands:
                left = self._step(node.span.to(right.span), left, operator, right)
        assert isinstance(left, Fst)
        return left

    def _cascade(self, start: Span, first: Fst | tree.Node, operands: list[tree.Node]) -> Fst:
        """Several compositions, in whatever order is quickest where that cannot matter."""
        from otshell.fst.operations.cascade import Cascade

        span = start.to(operands[0].span)
        net = self._step(span, first, _COMPOSITION, operands[0])
        compose = partial(self._compiler.memo.call, self._composition)
        cascade, letters = Cascade(net, compose), AccentSpellings(net)
        try:
            for right in operands[1:]:
                span = start.to(right.span)
                is_negated = isinstance(right, tree.Unary) and right.operator is _COMPLEMENT
                own = None if is_negated else self._compiler.compile(right)
                has_flags = own and self._compiler.settings.flag_is_epsilon and flags_of(own)
                if own and not has_flags and letters.agree_with(own):
                    cascade.add(own)
                else:
                    net = self._step(span, cascade.result(), _COMPOSITION, own or right)
                    cascade, letters = Cascade(net, compose), AccentSpellings(net)
            return cascade.result()
        except FAILURES as failure:
            raise placed(failure, span) from None

    @property
    def _composition(self) -> Callable[[Fst, Fst], Fst]:
        return compose_past_flags if self._compiler.settings.flag_is_epsilon else algebra.compose

    def _combine(self, span: Span, operator: Operator, operands: Sequence[Fst | tree.Node]) -> Fst:
        """A union or concatenation of any length, as one operation."""
        nets, words = [], []
        for operand in operands:
            if isinstance(operand, Fst):
                nets.append(operand)
            elif operator is _UNION and (symbols := self._compiler.literal(operand)) is not None:
                words.append(symbols)
            else:
                nets.append(self._compiler.compile(operand))
        if words:
            nets.append(self._compiler.apply(span, algebra.strings, tuple(words)))
        return nets[0] if len(nets) == 1 else self._compiler.apply(span, operator.function, *nets)

    def _step(
        self, span: Span, left: Fst | tree.Node, operator: Operator, right: Fst | tree.Node
    ) -> Fst:
        if not isinstance(left, Fst):
            if operator is _COMPOSITION and (negated := self._negated(left)):
                net = right if isinstance(right, Fst) else self._compiler.compile(right)
                if self._is_plain(net, negated[0]):
                    return self._compiler.apply(span, algebra.reject, net, Side.UPPER, *negated)
            left = self._compiler.operand(operator, left)
        else:
            left = self._compiler.checked(operator, left, span)
        filters = operator is _COMPOSITION or (operator in _FILTERS and left.is_acceptor)
        if filters and (negated := self._negated(right)) and self._is_plain(left, negated[0]):
            return self._compiler.apply(span, algebra.reject, left, Side.LOWER, *negated)
        function = self._composition if operator is _COMPOSITION else operator.function
        net = right if isinstance(right, Fst) else self._compiler.operand(operator, right)
        if operator in _READERS:
            if operator is _COMPOSITION and left.automaton.uses_other:
                left = reading_spellings_of(left, net)
            net = reading_spellings_of(net, left)
        return self._compiler.apply(span, function, left, net)

    def _is_plain(self, net: Fst, negated: Fst) -> bool:
        """Whether `reject` means the same as the complement, which lacks the word edge."""
        if (
            net.alphabet.find(EDGE_SYMBOL) is not None
            or reading_spellings_of(negated, net) is not negated
        ):
            return False
        return not (
            self._compiler.settings.flag_is_epsilon and (flags_of(net) or flags_of(negated))
        )

    def _negated(self, node: Fst | tree.Node) -> tuple[Fst, Side] | None:
        """For ~A, ~T.u or ~T.l: the net and the side, so that no complement need be built."""
        if self._compiler.definitions.inventory or not (
            isinstance(node, tree.Unary) and node.operator is _COMPLEMENT
        ):
            return None
        inner = node.operand
        if isinstance(inner, tree.Unary) and inner.operator in _PROJECTIONS:
            side = _PROJECTIONS[inner.operator]
            build = self._for_lower_side if side is Side.LOWER else self._compiler.compile
            return build(inner.operand), side
        return self._compiler.operand(_COMPLEMENT, inner), Side.UPPER

    def _for_lower_side(self, node: tree.Node) -> Fst:
        """A net with the node's lower side. For A .o. B, that of A.l .o. B is the same."""
        match node:
            case tree.Chain(span, first, [(operator, second)]) if (
                operator is _COMPOSITION
                and not isinstance(first, tree.Unary)
                and not self._compiler.settings.flag_is_epsilon
            ):
                net = self._compiler.compile(first)
                # `reading_spellings_of` treats an acceptor's two sides alike.
                if not net.alphabet.having(ACCENTED):
                    net = self._compiler.apply(span, algebra.lower_side, net)
                return self._step(span, net, operator, second)
        return self._compiler.compile(node)
