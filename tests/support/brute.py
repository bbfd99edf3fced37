"""Slow, obvious readings of a net, which share no code with the product's algorithms."""

from itertools import product

KNOWN = "abc"
# No net under test names these. Three are enough to tell "the same" from "another" twice over.
UNKNOWN = "xyz"
SYMBOLS = KNOWN + UNKNOWN
ANY_OTHER_CLASS, CHANGED = 1, 0xFFFF


def words(symbols, longest):
    return ["".join(word) for n in range(longest + 1) for word in product(symbols, repeat=n)]


def arcs(net, state, symbols=SYMBOLS):
    """(upper, lower, target) for each pair of symbols, with "" for epsilon."""

    def members(number):
        class_of = net.alphabet.class_of
        return (
            [s for s in symbols if class_of.get(s, ANY_OTHER_CLASS) == number] if number else [""]
        )

    for label, target in net.automaton.arcs_from(state):
        upper, lower = label >> 16, label & 0xFFFF
        if upper == lower:
            pairs = [(x, x) for x in members(upper)]
        elif lower == CHANGED:
            pairs = [(x, y) for x in members(upper) for y in members(upper) if x != y]
        else:
            pairs = product(members(upper), members(lower))
        yield from ((x, y, target) for x, y in pairs)


def paths(net, longest, symbols=SYMBOLS):
    """Every path of at most that many arcs, as a tuple of pairs."""
    table = [list(arcs(net, state, symbols)) for state in range(net.state_count)]
    found, frontier = set(), [((), 0)]
    for length in range(longest + 1):
        found |= {path for path, state in frontier if net.automaton.is_final(state)}
        if length < longest:
            frontier = [((*path, (x, y)), to) for path, at in frontier for x, y, to in table[at]]
    return found


def sides(path):
    return "".join(x for x, _ in path), "".join(y for _, y in path)


def relation(net, longest_upper, longest_lower, symbols=SYMBOLS):
    """Every pair of strings within those lengths."""
    table = [list(arcs(net, state, symbols)) for state in range(net.state_count)]
    seen = {("", "", 0)}
    todo = list(seen)
    while todo:
        upper, lower, state = todo.pop()
        for x, y, target in table[state]:
            item = (upper + x, lower + y, target)
            if len(item[0]) <= longest_upper and len(item[1]) <= longest_lower and item not in seen:
                seen.add(item)
                todo.append(item)
    return {(upper, lower) for upper, lower, state in seen if net.automaton.is_final(state)}


def language(net, longest, symbols=SYMBOLS):
    assert net.is_acceptor
    return {upper for upper, _ in relation(net, longest, longest, symbols)}


def distinct_states(net):
    """Moore's refinement. A net is minimal if this is all of its states."""
    states = range(net.state_count)
    table = [list(arcs(net, state)) for state in states]
    block = [net.automaton.is_final(state) for state in states]
    while True:
        keys = [(block[s], frozenset((x, y, block[t]) for x, y, t in table[s])) for s in states]
        if len(set(keys)) == len(set(block)):
            return len(set(keys))
        block = [keys.index(key) for key in keys]


def relates(net, upper, lower):
    symbols = {*upper, *lower}
    seen, todo = set(), [(0, 0, 0)]
    while todo:
        i, j, state = item = todo.pop()
        if item not in seen:
            seen.add(item)
            for x, y, target in arcs(net, state, symbols):
                if upper.startswith(x, i) and lower.startswith(y, j):
                    todo.append((i + len(x), j + len(y), target))
    return any((i, j) == (len(upper), len(lower)) and net.automaton.is_final(s) for i, j, s in seen)
