"""Each operation on small random nets, against its definition on sets of strings."""

from itertools import combinations
from random import Random

import brute
import generate
import pytest
from shell import compiled, outputs

from otshell.fst.labels import Side

LONGEST = 3
WORDS = brute.words(brute.SYMBOLS, LONGEST)


def concatenated(left, right):
    by_length = [[y for y in right if len(y) <= room] for room in range(LONGEST + 1)]
    return {x + y for x in left for y in by_length[LONGEST - len(x)]}


def starred(paths):
    result = {()}
    for _ in range(LONGEST):
        result |= concatenated(result, paths)
    return result


def power(paths, least, most):
    result, row = set(), {()}
    for count in range(most + 1):
        result |= row if count >= least else set()
        row = concatenated(row, paths)
    return result


def unshuffled(path):
    places = range(len(path))
    for size in range(len(path) + 1):
        for chosen in combinations(places, size):
            yield [path[i] for i in chosen], [path[i] for i in places if i not in chosen]


def shuffled(left, right):
    pairs = [(x, y) for x in left for y in right if len(x) + len(y) <= LONGEST]
    result = set()
    for x, y in pairs:
        for chosen in combinations(range(len(x) + len(y)), len(x)):
            xs, ys = iter(x), iter(y)
            result.add(tuple(next(xs if i in chosen else ys) for i in range(len(x) + len(y))))
    return result


def ignoring(base, noise, at_edges):
    filler = starred(noise)
    result = set()
    for path in base:
        row = filler if at_edges else {()}
        for index, pair in enumerate(path):
            row = concatenated(row, {(pair,)})
            if at_edges or index < len(path) - 1:
                row = concatenated(row, filler)
        result |= row
    return result


ON_PATHS = {
    "A | B": lambda a, b: a | b,
    "A & B": lambda a, b: a & b,
    "A - B": lambda a, b: a - b,
    "A B": concatenated,
    "A B A": lambda a, b: concatenated(concatenated(a, b), a),
    "A*": lambda a, b: starred(a),
    "A+": lambda a, b: concatenated(a, starred(a)),
    "(A)": lambda a, b: a | {()},
    "A^2": lambda a, b: power(a, 2, 2),
    "A^{1,3}": lambda a, b: power(a, 1, 3),
    "A^<3": lambda a, b: power(a, 0, 2),
    "A^>1": lambda a, b: concatenated(power(a, 2, 2), starred(a)),
    "A.r": lambda a, b: {path[::-1] for path in a},
    "A.i": lambda a, b: {tuple(pair[::-1] for pair in path) for path in a},
    "A <> B": shuffled,
    "A / B": lambda a, b: ignoring(a, b, at_edges=True),
    "A ./. B": lambda a, b: ignoring(a, b, at_edges=False),
}


def applied(form, first, second):
    net = compiled(form.translate({ord("A"): f"[{first}]", ord("B"): f"[{second}]"}))
    assert brute.distinct_states(net) == net.state_count
    return net


@pytest.mark.parametrize("form", ON_PATHS)
def test_operations_on_paths(form):
    for seed in generate.seeds(12):
        random = Random(seed)
        first, second = generate.transducer(random, 2), generate.transducer(random, 2)
        a, b = (brute.paths(compiled(text), LONGEST, "abcx") for text in (first, second))
        got = brute.paths(applied(form, first, second), LONGEST, "abcx")
        assert got == ON_PATHS[form](a, b), (first, second)


def spans(word, language):
    ends = range(len(word) + 1)
    return [(i, j) for i in ends for j in ends[i:] if word[i:j] in language]


def in_order(word, early, late):
    return not any(j <= i for _, j in spans(word, late) for i, _ in spans(word, early))


def licensed(word, target, contexts):
    def holds(i, j):
        before = any(end == i for _, end in spans(word, contexts))
        return before or word[j:] in contexts

    return all(holds(i, j) for i, j in spans(word, target))


ON_WORDS = {
    "~A": lambda word, a, b: word not in a,
    "\\A": lambda word, a, b: len(word) == 1 and word not in a,
    "$A": lambda word, a, b: bool(spans(word, a)),
    "$.A": lambda word, a, b: len(spans(word, a)) == 1,
    "$?A": lambda word, a, b: len(spans(word, a)) <= 1,
    "A < B": in_order,
    "A > B": lambda word, a, b: in_order(word, b, a),
    "A & ~B": lambda word, a, b: word in a and word not in b,
    "~B .o. A": lambda word, a, b: word in a and word not in b,
    "A => B _ , _ B .#.": licensed,
}


@pytest.mark.parametrize("form", ON_WORDS)
def test_operations_on_languages(form):
    for seed in generate.seeds(20):
        random = Random(seed)
        first, second = generate.language(random, 2), generate.language(random, 2)
        a, b = (brute.language(compiled(text), LONGEST) for text in (first, second))
        expected = {word for word in WORDS if ON_WORDS[form](word, a, b)}
        assert brute.language(applied(form, first, second), LONGEST) == expected, (first, second)


def composed(first, second):
    onward = {}
    for middle, lower in second:
        onward.setdefault(middle, []).append(lower)
    return {(upper, lower) for upper, middle in first for lower in onward.get(middle, ())}


def preferring(first, second, side):
    taken = {pair[side] for pair in first}
    return first | {pair for pair in second if pair[side] not in taken}


def uppers(pairs):
    return {upper for upper, _ in pairs}


def lowers(pairs):
    return {lower for _, lower in pairs}


def identity(strings):
    return {(string, string) for string in strings}


ON_RELATIONS = {
    "A .o. B": composed,
    "A .o. B.i": lambda a, b: composed(a, {pair[::-1] for pair in b}),
    "A .P. B": lambda a, b: preferring(a, b, 0),
    "A .p. B": lambda a, b: preferring(a, b, 1),
    "A .O. B": lambda a, b: preferring(composed(a, b), a, 0),
    "A.u": lambda a, b: identity(uppers(a)),
    "A.l": lambda a, b: identity(lowers(a)),
    "A.u .x. B.l": lambda a, b: {(x, y) for x in uppers(a) for y in lowers(b)},
    "A .o. ~B.l": lambda a, b: {pair for pair in a if pair[1] not in lowers(b)},
    "~B.l .o. A": lambda a, b: {pair for pair in a if pair[0] not in lowers(b)},
    "A.u \\\\\\ B.l": lambda a, b: identity(
        y.removeprefix(x) for x in uppers(a) for y in lowers(b) if y.startswith(x)
    ),
    "A.u /// B.l": lambda a, b: identity(
        x.removesuffix(y) for x in uppers(a) for y in lowers(b) if x.endswith(y)
    ),
    "A.u /\\/ B.l": lambda a, b: identity(
        "".join(rest) for x in uppers(a) for y, rest in unshuffled(x) if "".join(y) in lowers(b)
    ),
    "`[A, a, b]": lambda a, b: {(x.replace("a", "b"), y.replace("a", "b")) for x, y in a},
}


@pytest.mark.parametrize("form", ON_RELATIONS)
def test_operations_on_finite_relations(form):
    def short(random):
        def atom():
            return generate.pair(random, unknown="`" not in form)

        return " | ".join(generate.expression(random, atom, 1, loops=False) for _ in range(3))

    for seed in generate.seeds(25):
        random = Random(seed)
        first, second = short(random), short(random)
        a, b = (brute.relation(compiled(text), 2, 2) for text in (first, second))
        got = brute.relation(applied(form, first, second), 4, 4)
        assert got == ON_RELATIONS[form](a, b), (first, second)


def test_composition_of_nets_with_loops():
    for seed in generate.seeds(60):
        random = Random(seed)
        # With no insertions in the first, the string in the middle is no longer than the input.
        first = generate.transducer(random, insertions=False)
        second = generate.transducer(random)
        a, b = (brute.relation(compiled(text), 2, 2) for text in (first, second))
        assert brute.relation(applied("A .o. B", first, second), 2, 2) == composed(a, b)


@pytest.mark.parametrize("size", [2, 3, 4])
def test_two_changes_within_a_class(size):
    members = "|".join("abcd"[:size])
    change = f"[[{members}]:[{members}] - [{members}]]"
    expected = {"a"} if size == 2 else set("abcd"[:size])
    assert outputs(compiled(f"{change} .o. {change}"), "a") == expected


def test_lookup_in_both_directions():
    for seed in generate.seeds(60):
        net = compiled(generate.transducer(Random(seed)) + " .o. [a|b|c]*")
        pairs = brute.relation(net, 3, 3, "abcx")
        for word in brute.words("abcx", 2):
            assert outputs(net, word, longest=3) == {y for x, y in pairs if x == word}
            above = {x.replace("x", "?") for x, y in pairs if y == word}
            assert outputs(net, word, Side.LOWER, longest=3) == above


def test_a_union_of_words_is_minimal():
    for seed in generate.seeds(40):
        random = Random(seed)
        chosen = random.choices(brute.words("abc", 4), k=random.randint(2, 40))
        net = compiled(" | ".join(f"{{{word}}}" for word in chosen))
        assert brute.language(net, 5) == set(chosen)
        assert brute.distinct_states(net) == net.state_count
        assert net.path_count == len(set(chosen))
