"""A naive rewriter: what replace rules mean, worked out on one string at a time."""

import re
from typing import NamedTuple


class Rule(NamedTuple):
    # Lists of strings. With `markup`, each replacement has a _ where the match goes.
    targets: list
    replacements: list
    markup: bool = False
    optional: bool = False
    dotted: bool = False
    # Pairs of Python patterns, in which # is the word edge.
    contexts: tuple = (("", ""),)
    left_on_output: bool = False
    right_on_output: bool = False

    def results(self, match):
        return [text.replace("_", match) for text in self.replacements]


class Piece(NamedTuple):
    input: str
    output: str
    # None if it is copied.
    rule: Rule | None = None


def in_context(rule, before, after):
    left = "#" + "".join(piece[rule.left_on_output] for piece in before)
    right = "".join(piece[rule.right_on_output] for piece in after) + "#"
    return any(re.search(f"(?:{x})$", left) and re.match(y, right) for x, y in rule.contexts)


def divisions(word, rules, room):
    """Each way to cut the word into pieces whose outputs have at most `room` symbols in all."""
    if not word:
        yield []
    pieces = [Piece(word[0], word[0])] if word else []
    for rule in rules:
        for target in rule.targets:
            if word.startswith(target):
                pieces += [Piece(target, output, rule) for output in rule.results(target)]
    for piece in pieces:
        if len(piece.output) <= room and (piece.input or piece.output):
            for rest in divisions(word[len(piece.input) :], rules, room - len(piece.output)):
                yield [piece, *rest]


def gaps(pieces):
    """For each place between input symbols that no match spans, the range of its insertions."""
    start = 0
    for index, piece in enumerate([*pieces, Piece("#", "#")]):
        if piece.input:
            yield start, index
            start = index + 1


def is_allowed(pieces, rules):
    for i, piece in enumerate(pieces):
        if piece.rule and not in_context(piece.rule, pieces[:i], pieces[i + 1 :]):
            return False
    obligatory = [rule for rule in rules if not rule.optional]
    for rule in obligatory:
        for target in filter(None, rule.targets):
            for i in range(len(pieces)):
                j = i + len(target)
                copied = pieces[i:j] == [Piece(symbol, symbol) for symbol in target]
                if copied and in_context(rule, pieces[:i], pieces[j:]):
                    return False
    for start, end in gaps(pieces):
        count = sum(piece.rule.dotted for piece in pieces[start:end])
        due = any(
            rule.dotted and "" in rule.targets and in_context(rule, pieces[:i], pieces[i:])
            for rule in obligatory
            for i in range(start, end + 1)
        )
        if count > 1 or (due and count == 0):
            return False
    return True


def rewrite(word, rules, longest):
    """The outputs of undirected rules, up to a length."""
    return {
        "".join(piece.output for piece in pieces)
        for pieces in divisions(word, rules, longest)
        if is_allowed(pieces, rules)
    }


def scan(word, rules, pick, from_right, done=()):
    """The outputs of directed rules. `pick` is max or min, and chooses the length of a match."""
    if not word:
        return {"".join(piece.output for piece in done)}
    matches = []
    for rule in rules:
        for target in rule.targets:
            if word.endswith(target) if from_right else word.startswith(target):
                rest = word.removesuffix(target) if from_right else word.removeprefix(target)
                ahead = [Piece(rest, rest)]
                if in_context(rule, *((ahead, done) if from_right else (done, ahead))):
                    matches.append((rule, target))
    length = pick((len(target) for _, target in matches), default=1)
    taken, rest = (word[-length:], word[:-length]) if from_right else (word[:length], word[length:])
    results = [out for rule, target in matches if target == taken for out in rule.results(taken)]
    found = set()
    for output in results if matches else [taken]:
        piece = Piece(taken, output)
        found |= scan(
            rest, rules, pick, from_right, (piece, *done) if from_right else (*done, piece)
        )
    return found
