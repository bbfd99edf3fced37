"""Running a script again, with what was kept, against running it with nothing kept."""

from random import Random

import pytest
from generate import seeds
from shell import Shell

from otshell.errors import OtshellError
from otshell.fst.memo import Memo

LINES = [
    *[f"define {name} {body};" for name in "AB" for body in ("a | b", "A c", "Twice(B)", "é x")],
    *[f"define Twice(X) {body};" for body in ("X X", "X A", "X | x", "X Later", "X:x:x")],
    *[f"regex {body};" for body in ("X X", '@txt"words" B', "Later", "~[a:b].u", "[a:b]:c", "{é}")],
    'regex "@P.F.V@" a .o. a;',
    "regex GEN() .o. A;",
    "regex %\u0301 -> 0;",
    "regex {e\u0301};",
    "define Later b;",
    "define Latex Twice(a);",
    "substitute symbol c for b",
    "read lexc nouns\ndefine B z;\nread lexc nouns\nregex B;",
    "# a comment moves what follows\n",
    "undefine A",
    "undefine Later",
    "gen A:b;",
    "gen ?;",
    "read text words",
    "read lexc nouns",
    "regex A;\nregex B;\nconcatenate net",
    "set flag-is-epsilon ON",
    "set flag-is-epsilon OFF",
    "set lexc-align ON",
    "",
]
FILES = {
    "words": ["ab\n", "ba\n", "ab \n"],
    "nouns": [
        "LEXICON Root\nab:b # ;\n",
        "LEXICON Root\n<A b> Nowhere ;\n",
        "Definitions\nB = x A;\nLEXICON Root\n<B> # ;\n",
        "Definitions\nB = A;\nLEXICON Root\n<B Later> # ;\n",
        "Definitions\nB = A;\nLEXICON Root\na # ;\n",
        "Definitions\nB = b;\nA = Twice(B);\nLEXICON Root\na # ;\n",
    ],
}


def outcome(shell):
    earlier = len(shell.diagnostics)
    try:
        printed = shell.run("clear stack\nsource grammar\nprint defined")
    except OtshellError as error:
        printed = str(error)
    definitions = shell.session.state.definitions
    nets = {name: shell.run(f"print net {name}") for name in definitions.nets}
    return printed, nets, shell.diagnostics[earlier:], definitions.glued


def edits(random, folder):
    """Write a script and its files, and then change them a few times. Some changes are undone."""
    lines = ["define Twice(X) X X;", "gen a;", "regex a;", *random.choices(LINES, k=8)]
    history = [(lines, {name: random.choice(texts) for name, texts in FILES.items()})]
    for _ in range(8):
        lines, files = (part.copy() for part in history[-1])
        if random.random() < 0.3:
            lines, files = random.choice(history[-2:] + history)
        elif random.random() < 0.4:
            name = random.choice(list(FILES))
            files[name] = random.choice(FILES[name])
        else:
            lines[random.randrange(3, len(lines))] = random.choice(LINES)
        history.append((lines, files))
        shown = [f"{line}\nprint net" if line[:2] == "re" else line for line in lines]
        for name, text in (files | {"grammar": "\n".join(shown)}).items():
            (folder / name).write_text(text, "utf-8")
        yield history


def test_every_change_is_noticed(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for random in map(Random, seeds(80)):
        keeping, forgetting = Shell(), Shell()
        forgetting.run("set max-reuse 0")
        for history in edits(random, tmp_path):
            assert outcome(keeping) == outcome(forgetting), history


def test_a_run_with_no_names_left_over_is_as_in_a_new_shell(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for random in map(Random, seeds(80)):
        shell = Shell()
        for history in edits(random, tmp_path):
            new, taken = Shell(), shell.session.state.definitions.taken_as_symbols
            shell.session.state = new.session.state.copy()
            shell.session.state.definitions.taken_as_symbols = taken
            assert outcome(shell) == outcome(new), history


def test_an_edit_to_a_lexicon_s_definitions_can_be_undone(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "grammar").write_text("read lexc nouns\nregex B;\nprint words")
    shell = Shell()
    shell.run("define A a;\ndefine B A;")
    for body, word in [("A", "a"), ("z", "z"), ("A", "a")]:
        (tmp_path / "nouns").write_text(f"Definitions\nB = {body};\nLEXICON Root\nx # ;\n")
        assert shell.run("source grammar") == [word]


@pytest.mark.parametrize(
    ("mended", "warns"),
    [("define Later b;\nregex Later;", False), ("regex Later;\ndefine Later b;", True)],
)
def test_a_name_is_defined_only_later_by_the_script_as_it_now_is(tmp_path, mended, warns):
    shell = Shell()
    for text in ("regex Later;", mended):
        (tmp_path / "grammar").write_text(text)
        shell.run(f"source {tmp_path / 'grammar'}")
    assert ("defined only later" in shell.diagnostics) == warns


def test_only_what_depends_on_an_edit_is_compiled_again(tmp_path):
    def nets(first, limit=256):
        text = f"define A {first};\ndefine B b -> c;\nread lexc nouns\ndefine C\ndefine D A B C;\n"
        (tmp_path / "grammar").write_text(text)
        shell.session.workspace.memo = Memo()
        shell.run(f"set max-reuse {limit}\nsource {tmp_path / 'grammar'}")
        return shell.session.state.definitions.nets.copy()

    shell = Shell()
    (tmp_path / "nouns").write_text(FILES["nouns"][0])
    first, again, edited = nets("a*"), nets("a*"), nets("a+")
    assert again == first
    assert [name for name in first if edited[name] is not first[name]] == ["A", "D"]
    large, large_again = nets("a^200000", limit=1), nets("a^200000", limit=1)
    assert large["A"] is not large_again["A"]


@pytest.mark.parametrize("script", ['regex @txt"w";', 'define F(X) @txt"w" X;\nregex F(0);'])
def test_one_text_in_two_folders_reads_the_file_beside_it(tmp_path, script):
    shell = Shell()
    for word in ("a", "b"):
        (tmp_path / word).mkdir()
        (tmp_path / word / "w").write_text(word)
        (tmp_path / word / "grammar").write_text(f"{script}\nprint words")
        assert shell.run(f"source {tmp_path / word / 'grammar'}") == [word]
