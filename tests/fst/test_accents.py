"""An accented letter matches however it was typed, and a grammar of marks stays as in foma."""

from itertools import product

import pytest
from shell import Shell

COMPOSED, DECOMPOSED, ACUTE = "\u00e9", "e\u0301", "\u0301"
SPELLINGS = [COMPOSED, DECOMPOSED]


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(("lexicon", "rule", "word"), list(product(SPELLINGS, repeat=3)))
@pytest.mark.parametrize("target", ["{}", '"{}"', "{{{}}}"])
@pytest.mark.parametrize("reader", ["read lexc l.lexc", "read text l.txt", "regex {{caf{}}};"])
def test_lexicon_rule_and_input(lexicon, rule, word, target, reader, tmp_path):
    (tmp_path / "l.lexc").write_text(f"LEXICON Root\ncaf{lexicon} # ;", "utf-8")
    (tmp_path / "l.txt").write_text(f"caf{lexicon}\n", "utf-8")
    script = f"{reader.format(lexicon)}\ndefine L\nregex L .o. {target.format(rule)} -> x;"
    assert Shell().run(f"{script}\ndown caf{word}") == ["cafx"]


def test_a_multicharacter_symbol():
    assert Shell().run(f'regex "t{COMPOSED}s":x | t;\ndown t{DECOMPOSED}s') == ["x"]


def test_a_rule_may_tell_the_spellings_apart():
    script = f"regex {DECOMPOSED} -> x, {COMPOSED} -> y;\ndown {DECOMPOSED}{COMPOSED}"
    shell = Shell()
    assert shell.run(script) == ["xy"]
    assert "tells them apart" in shell.diagnostics


@pytest.mark.parametrize("word", SPELLINGS)
def test_a_cascade_of_rules(word):
    script = f"regex {COMPOSED} -> x || a _ .o. {DECOMPOSED} -> y;\ndown a{word}{word}"
    assert Shell().run(script) == ["axy"]


def test_a_mark_that_is_a_symbol_is_split_off_even_in_earlier_nets():
    script = f"define W {{caf{DECOMPOSED}}};\nregex W .o. {ACUTE} -> 0;\nprint lower-words"
    assert Shell().run(script) == ["cafe"]


@pytest.mark.parametrize("word", SPELLINGS)
def test_input_for_a_grammar_of_marks(word):
    assert Shell().run(f"regex e {ACUTE}:x;\ndown {word}") == ["ex"]
    # foma has an answer here, which stays.
    assert Shell().run(f"regex {ACUTE} -> x;\ndown {word}") == [word]


@pytest.mark.parametrize("written", SPELLINGS)
@pytest.mark.parametrize("typed", SPELLINGS)
@pytest.mark.parametrize(
    "grammar", ["gen a:É | a:b;", "gen a:x | a:b; pron x -> É;", "gen a:É | a:b; pron c -> 0;"]
)
def test_a_named_form_matches_in_either_spelling(grammar, typed, written):
    shell = Shell()
    shell.run(grammar.replace("É", written) + "constraint *b _mark(b);")
    assert shell.run(f"tableau a : {typed} as tsv")[1:] == [f"{written}\t1\t0"]
    assert shell.run(f"learn a -> {typed}")[0] == "strata: *b"
    assert not shell.diagnostics
