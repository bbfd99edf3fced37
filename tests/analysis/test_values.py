"""An analysis is a value, which needs no session and which no session changes."""

import pickle

import pytest
from shell import Shell

from otshell import Grammar, regex
from otshell.analysis import learning, questions
from otshell.analysis.findings import last_ranking
from otshell.environment.workspace import Workspace
from otshell.errors import OtshellError
from otshell.fst.words.lookup import words_of
from otshell.interpreter.session import Session

DEVOICING = "segments t d a;\nconstraint *d# Ban(d .#.);\nrank *d# >> Ident(voice)\n"


def winners(analysis, word):
    surface, notation = questions.winners(analysis, word, None, Workspace(pytest.fail))
    return [notation.text_of(form) for form in words_of(surface).words]


@pytest.mark.parametrize(
    "later",
    [
        "rank Ident(voice) >> *d#",
        "constraint *d# Ban(.#. d);",
        "segments t d a;\nfeature voice a;",
        "undominated Ident(voice)",
        "weights *d# 1, Ident(voice) 2",
        "learn dad -> dad",
        "gen S*;\nconstraint *t _mark(t);\nrank *t",
    ],
)
def test_two_analyses_stand_side_by_side(later):
    shell = Shell()
    shell.run(DEVOICING)
    first = shell.session.state.analysis
    shell.run(later)
    assert shell.run("winners dad") != ["dat"]
    assert winners(first, "dad") == ["dat"]


def test_what_is_learnt_belongs_to_the_analysis_that_it_gives(tmp_path):
    (tmp_path / "table").write_text("\t\t\tA\tB\nin\tx\t1\t1\t0\n\ty\t\t0\t1\n")
    shell = Shell()
    shell.run(f"read otsoft {tmp_path / 'table'}")
    workspace = Workspace(pytest.fail)
    before = shell.session.state.analysis
    result, after = learning.learn(before, None, workspace)
    assert (winners(before, "in"), winners(after, "in")) == (["y"], ["x"])
    assert last_ranking(after, workspace) is result
    with pytest.raises(OtshellError, match="no ranking has been learnt"):
        last_ranking(before, workspace)


def test_the_api_builds_and_questions_a_grammar_with_no_session(monkeypatch, tmp_path):
    monkeypatch.setattr(Session, "__init__", lambda *_: pytest.fail("a session was made"))
    by_hand = Grammar(regex("[a | t | d | d:t]*"), {"*d#": "_mark(d .#.)", "*t": "_mark(t)"})
    of_segments = Grammar.of_segments("t d a", "Ban(d .#.) >> Ident(voice)")
    (tmp_path / "table").write_text(by_hand.contenders("dad").export("otsoft"))
    for grammar in (by_hand, of_segments, Grammar.read(tmp_path / "table")):
        assert grammar.winners("dad") == grammar.eval().down("dad") == ["dat"]
        assert len(grammar.typology("dad")) == 2
        assert grammar.learn({"dad": "dad"}).grammar.winners("dad") == ["dad"]
        fit = grammar.under("maxent").with_prior(0, 1).learn([("dad", "dat", 3), ("dad", "dad", 1)])
        assert "dat" in fit.grammar.sample("dad", 20, seed=1)
    assert of_segments.under("serial ot").derivations("dad") == [["dad", "dat"]]


def test_what_a_call_in_a_ranking_took_for_a_symbol_is_remembered():
    shell = Shell()
    shell.run("gen [a | b | a:b]*;\ndefine Vowel a;\nrank _mark(Vowl)\nweights _mark(Vowl) 1")
    assert shell.diagnostics.count("did you mean Vowel?") == 1
    shell.run("define Vowl a;")
    assert "defined only later" in shell.diagnostics


def test_a_script_whose_ranking_has_been_mended_gets_no_warning(tmp_path):
    shell = Shell()
    for definition in ("", "define Vow a;"):
        (tmp_path / "script").write_text(f"gen [a | a:b]*;\n{definition}\nrank _mark(Vow)")
        shell.run(f"source {tmp_path / 'script'}")
    assert "defined only later" not in shell.diagnostics


def test_a_letter_that_a_call_in_a_ranking_kept_whole_is_split_with_the_rest():
    script = "gen a:e\u0301 | a;\nrank _mark({e\u0301})\ndefine Acute \u0301;\nwinners a"
    assert Shell().run(script) == ["a"]


def test_a_result_prints_the_same_after_it_is_pickled():
    grammar = Grammar("[a | d | t | d:t]*", {"*d#": "_mark(d .#.)", "*t": "_mark(t)"})
    conflict = grammar.under("hg").learn([("dad", "tad")])
    assert repr(conflict).startswith("no weights give dad")
    assert repr(pickle.loads(pickle.dumps(conflict))) == repr(conflict)
