"""The exact method against scoring every candidate."""

from collections import Counter
from random import Random

import generate
import pytest
from grammars import random_grammar
from shell import Shell, net_of, outputs

from otshell.errors import OtshellError


@pytest.mark.parametrize("bundles", [False, True], ids=["arcs", "bundles"])
def test_random_grammars(bundles, monkeypatch):
    if bundles:
        monkeypatch.setattr("otshell.ot.compiling.bundled_arcs._LEAST_ARCS", 0)
    outcomes = Counter()
    for seed in generate.seeds(200):
        grammar = random_grammar(Random(seed))
        shell = Shell()
        try:
            report = shell.run(f"{grammar.script}set max-beam 16\nset verbose ON\neval")
        except OtshellError as error:
            assert "could not compile" in error.message
            outcomes["refused"] += 1
            # With finitely many inputs it may not refuse.
            grammar = grammar._replace(gen=f"[a|b]^<5 .o. [{grammar.gen}]")
            report = shell.run(f"{grammar.script}set max-beam 0\neval")
        outcomes["look-ahead" if "look-ahead" in "".join(report) else "plain"] += 1
        for word, candidates in grammar.candidates().items():
            got = outputs(shell.session.top, word)
            assert got == grammar.winners(candidates), (grammar.script, word)
    assert all(outcomes[outcome] for outcome in ("plain", "look-ahead", "refused")), outcomes


def test_a_narrow_beam_is_never_passed_off_as_exact():
    """The winner pays `lead` marks at once, and its rival one more, but only at the end."""
    for lead in (1, 2, 3, 5, 17, 100):
        gen = f"[0:x]^{lead} b* | b* [0:x]^{lead + 1} 0:y"
        net = net_of(f"gen {gen};\nconstraint *x _mark(x);\neval")
        assert outputs(net, "bbb") == {"x" * lead + "bbb"}


def test_a_tie_with_a_dropped_path_is_kept():
    net = net_of("gen [0:x]^9 b+ | b+ [0:x]^9;\nconstraint *x _mark(x);\neval")
    assert outputs(net, "bb") == {"x" * 9 + "bb", "bb" + "x" * 9}


def test_repeating_a_witness_refuses_only_what_the_widest_beam_would(monkeypatch):
    def compiles(script):
        try:
            return bool(net_of(f"{script}set max-beam 16\neval"))
        except OtshellError:
            return False

    scripts = [random_grammar(Random(seed)).script for seed in generate.seeds(300)]
    for lead in (14, 15, 16):
        gen = f"[a:x]^{{0,{lead}}} b | a* b [0:x]^{lead + 1}"
        scripts.append(f"gen {gen};\nconstraint *x _mark(x);\n")
    quick = list(map(compiles, scripts))
    monkeypatch.setattr("otshell.ot.compiling.exact.pumped", lambda *_: [])
    assert quick == list(map(compiles, scripts))
    assert quick[-3:] == [True, True, False]
