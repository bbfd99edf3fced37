"""A net from `define` is made once. It gets a warning just if the segments would now change it."""

from random import Random

import pytest
from generate import seeds
from shell import Shell

SEGMENTS = "segments p b d s a i;\n"
DEFINITIONS = [
    "define X C C;",
    "define X [−voice];",
    "define X [+voice -son];",
    "define Y [+high];\ndefine X Y a;",
    "define Two(A) A V;\ndefine X Two(p);",
    "regex [+cont];\nreverse net\ndefine X",
    "define Y V;\nregex p Slot;\nsubstitute defined Y for Slot\ndefine X",
    "define Y S;\npush defined Y\ndefine X",
    "define X [p | s] -> [+voice];",
    "define X {dsa};",
    "define X p | b;",
]
CHANGES = [
    *[f"segments p b d s a i {added};" for added in ("t", "z", "u", "e", "ds=ts", "")],
    "feature voice b | a | i;",
    "feature high a;",
    "feature syllabic a;",
    "feature foreign s;",
]


@pytest.mark.parametrize("definition", DEFINITIONS)
def test_the_warning_comes_when_a_new_definition_would_differ(definition):
    for change in CHANGES:
        shell = Shell()
        shell.run(f"{SEGMENTS}{definition}\n{change}")
        is_warned = "X will keep to the earlier" in shell.diagnostics
        shell.run("push defined X")
        is_warned_at_use = "X keeps to earlier" in shell.diagnostics
        shell.run(f"{definition}\npush defined X")
        is_stale = shell.run("test equivalent")[0].startswith("0")
        assert is_warned == is_warned_at_use == is_stale, change


def test_a_constraint_is_right_or_is_warned_of():
    """The nets are defined again in any order, and some not at all."""
    definitions = ["define D [+voice -son];", "define FinalD D .#.;"]
    grammar = "constraint F Ban(FinalD);\nconstraint K Both(F, Ban(C));\nrank K >> Max\n"
    outcomes = set()
    for random in map(Random, seeds(25)):
        shell = Shell()
        shell.run("\n".join([SEGMENTS, *definitions, grammar, "segments p b d g a;"]))
        shell.run("\n".join(random.choices(definitions, k=random.randrange(4))))
        earlier = len(shell.diagnostics)
        is_right = shell.run("winners bag") == ["ba"]
        assert is_right == ("FinalD keeps to earlier" not in shell.diagnostics[earlier:])
        outcomes.add(is_right)
    assert outcomes == {True, False}


@pytest.mark.parametrize(
    ("script", "subject"),
    [
        ("inputs S*;\nrank Max\nsegments p t a;\neval", "`inputs`"),
        ("rank Ident(voice)\neval\ndefine G\nfeature voice b;\nregex G;", "G"),
        ("regex [+voice];\nfeature voice b;\nprint words", "the net on the stack"),
        ("segments g a;\ndefine Z g;\nsegments ɡ a;\nregex Z;", "Z"),
        ("gen [+high]*;\nfeature high a;\neval", "GEN"),
        ("gen a;\npron [+high] -> 0;\nfeature high a;\neval", "pron"),
        ("define K _mark(V);\nrank K >> Max\nsegments p a i u;\nwinners pu", "K"),
        ("define K InCoda(p);\nsegments p b d s t a i;\nrank Ban(K) >> Max", "K"),
    ],
)
def test_each_part_of_a_grammar_that_is_made_once(script, subject):
    shell = Shell()
    shell.run(SEGMENTS + script)
    assert f"warning: {subject} keeps to earlier segments or features" in shell.diagnostics


def test_a_script_that_is_run_again_comes_to_its_own_definitions(tmp_path):
    shell = Shell()
    (tmp_path / "classes").write_text("define X [+foreign] V;")
    for vowels in ("a", "a i"):
        text = f"segments p z {vowels};\nfeature foreign z;\nsource classes\nregex X;"
        (tmp_path / "grammar").write_text(text)
        shell.run(f"source {tmp_path / 'grammar'}")
    assert not shell.diagnostics


def test_a_confusion_matrix_does_not_hide_that_a_net_is_stale(tmp_path):
    (tmp_path / "costs").write_text("Substitute 3\n")
    shell = Shell()
    shell.run(f"{SEGMENTS}regex [+voice];\nread cmatrix {tmp_path / 'costs'}")
    shell.run("feature voice b;\nprint words")
    assert "the net on the stack keeps to earlier segments" in shell.diagnostics
