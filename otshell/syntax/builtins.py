"""This module lists the built-in functions of regular expressions."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from otshell.errors import OtshellError
from otshell.fst.deciding import ambiguity, decide
from otshell.fst.deciding.changes import changed_inputs
from otshell.fst.labels import Side
from otshell.fst.net import Fst
from otshell.fst.operations import algebra, flags, sigma, splicing, states
from otshell.fst.operations.marks import mark_matches
from otshell.fst.operations.reduplication import equal_parts
from otshell.fst.replace.construction import replace
from otshell.fst.replace.rules import Context, Rule, RuleGroup
from otshell.fst.words.lookup import words_of


class Builtin(NamedTuple):
    # Each parameter is one letter. T and U take any net, and the others only a language.
    parameters: str
    function: Callable[..., Fst]
    summary: str
    # The example is an expression, or is empty if the function is a whole constraint.
    example: str


def _predicate(find_fault: Callable[[Fst], object]) -> Callable[[Fst], Fst]:
    """Return a function that gives the empty string for a net with no fault, and else nothing."""
    return lambda net: algebra.NOTHING if find_fault(net) else algebra.EMPTY_STRING


def _is_ambiguous(net: Fst) -> bool:
    return not ambiguity.ambiguous_domain(net).is_empty


def _one_symbol(net: Fst) -> str:
    """Return the symbol that is the net's only word."""
    if net.path_count != 1 or net.state_count != 2 or net.automaton.uses_other:
        raise OtshellError("the second argument must be one symbol")
    word = next(words_of(net).words)
    return word[0]


def _flatten(net: Fst, filler: Fst) -> Fst:
    return splicing.flatten(net, _one_symbol(filler))


def _substitute(net: Fst, old: Fst, new: Fst) -> Fst:
    return splicing.substitute_net(net, _one_symbol(old), new)


def letter_machine(net: Fst) -> Fst:
    """Spell out each multicharacter symbol that is no flag diacritic."""
    return splicing.letter_machine(net, frozenset(flags.flags_of(net)))


def rewrite_after(prefixes: Fst, change: Fst) -> Fst:
    """Return the rule T -> || .#. X _, where T is the change and X the prefixes."""
    target = algebra.project(change, Side.UPPER)
    dotted = (Side.UPPER,) if target.has_empty_path else ()
    rule = Rule(change, (target,), dotted=dotted)
    context = Context(algebra.concatenate(algebra.WORD_EDGE, prefixes), algebra.EMPTY_STRING)
    return replace([RuleGroup((rule,), (context,))])


def _only_a_constraint(*nets: Fst) -> Fst:
    hint = "give it a name with `constraint` or `define`, and rank that"
    raise OtshellError("no net can count this, so it can only be a whole constraint", hint=hint)


_IF = "the empty string if T is {}, and else nothing"
_AMBIGUOUS = "(a:b | a:c | d)"

# fmt: off
BUILTINS = {
    "_mark": Builtin("X", mark_matches, "writes a * at each place where a match of X ends",
                     "{abb} .o. _mark(b)"),
    "_alignleft": Builtin("XY", _only_a_constraint,
                          "a gradient constraint: for each X, a mark for every Y before it", ""),
    "_alignright": Builtin("XY", _only_a_constraint, "the same, for every Y after it", ""),
    "_eq": Builtin("TLR", equal_parts, "the paths whose output has one string between each L and R",
                   "_eq([%< [a|b] %>]^2, %<, %>)"),
    "_isfunctional": Builtin("T", _predicate(decide.find_two_outputs), _IF.format("functional"),
                             "_isfunctional(a:b) yes"),
    "_isidentity": Builtin("T", _predicate(decide.find_change), _IF.format("an identity"),
                           "_isidentity(a:0 0:a) yes"),
    "_isunambiguous": Builtin("T", _predicate(_is_ambiguous), _IF.format("unambiguous"),
                              "_isunambiguous(a:b) yes"),
    "_ambdom": Builtin("T", ambiguity.ambiguous_domain, "the inputs that have several paths",
                       f"_ambdom{_AMBIGUOUS}"),
    "_ambpart": Builtin("T", ambiguity.ambiguous_part, "the paths of the inputs that have several",
                        f"_ambpart{_AMBIGUOUS}"),
    "_unambpart": Builtin("T", ambiguity.unambiguous_part, "the paths of the inputs that have one",
                          f"_unambpart{_AMBIGUOUS}"),
    "_lm": Builtin("T", letter_machine, "spells out each multicharacter symbol", '_lm("ab":c)'),
    "_close": Builtin("T", sigma.close, "drops the arcs on unknown symbols", "_close(a ?)"),
    "_closeu": Builtin("T", partial(sigma.close, keep_copies=True),
                       "drops the arcs that change an unknown symbol", "_closeu(? | ?:a)"),
    "_flatten": Builtin("TS", _flatten, "writes each pair as two symbols, with S for 0",
                        "_flatten(a:b c:0, x)"),
    "_sublabel": Builtin("TSU", _substitute, "puts U in the place of the symbol S",
                         "_sublabel(a b, b, x y)"),
    "_allfinal": Builtin("T", states.all_final, "makes every state final", "_allfinal(a b)"),
    "_addloop": Builtin("TU", states.add_loops, "adds the labels of U as loops on every state",
                        "_addloop(a, x) & ?^2"),
    "_addfinalloop": Builtin("TU", partial(states.add_loops, finality=[True]),
                             "adds them on the final states", "_addfinalloop(a, x) & ?^2"),
    "_addnonfinalloop": Builtin("TU", partial(states.add_loops, finality=[False]),
                                "adds them on the other states", "_addnonfinalloop(a, x) & ?^2"),
    "_addsink": Builtin("X", states.add_sink, "adds the strings that are no prefix of one in X",
                        "_addsink(a a) & [a|b]^<2"),
    "_notid": Builtin("T", changed_inputs, "the inputs that have an output other than themselves",
                      "_notid(a:b | c | d:0 0:d)"),
    "_loweruniq": Builtin("T", states.with_distinct_outputs,
                          "gives the arcs of each state different lower symbols",
                          "_loweruniq(a:c | b:c)"),
    "_loweruniqeps": Builtin("T", partial(states.with_distinct_outputs, keep_empty=True),
                             "the same, but an arc that writes nothing stays",
                             "_loweruniqeps(a:c | b:c | c:0)"),
    "_marktail": Builtin("TU", states.mark_tail,
                         "every prefix of a path of T, with U wherever a whole path ends",
                         "{aba} .o. _marktail(?* a, 0:x)"),
    "_leftrewr": Builtin("XT", rewrite_after, "applies T wherever all that comes before is in X",
                         "{abb} .o. _leftrewr(?* a, b:c)"),
}
# fmt: on
