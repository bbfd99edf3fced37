"""Running a script again, with what was kept, against running it with nothing kept."""

from random import Random

from generate import seeds
from shell import Shell

from otshell.errors import OtshellError
from otshell.fst.memo import Memo

LINES = [
    *[f"define {name} {body};" for name in "AB" for body in ("a | b", "A c", "Twice(B)", "é x")],
    *[f"define Twice(X) {body};" for body in ("X X", "X A", "X | x")],
    *[f"regex {body};" for body in ("X X", '@txt"words" B', "Later", "~[a:b].u", "[a:b]:c", "{é}")],
    'regex "@P.F.V@" a .o. a;',
    "regex GEN() .o. A;",
    "regex %\u0301 -> 0;",
    "regex {e\u0301};",
    "define Later b;",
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
    ],
}


def outcome(shell):
    shell.session.memo = Memo()
    try:
        printed = shell.run("clear stack\nsource grammar\nprint defined")
    except OtshellError as error:
        printed = str(error)
    return printed, shell.diagnostics, shell.session.state.definitions.glued


def test_every_change_is_noticed(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for random in map(Random, seeds(100)):
        keeping, fresh = Shell(), Shell()
        fresh.run("set max-reuse 0")
        lines = ["define Twice(X) X X;", "gen a;", *random.choices(LINES, k=8)]
        for _ in range(6):
            lines[random.randrange(2, len(lines))] = random.choice(LINES)
            for name, texts in FILES.items():
                if not (tmp_path / name).exists() or random.random() < 0.2:
                    (tmp_path / name).write_text(random.choice(texts), "utf-8")
            shown = [f"{line}\nprint net" if line[:2] == "re" else line for line in lines]
            (tmp_path / "grammar").write_text("\n".join(shown), "utf-8")
            assert outcome(keeping) == outcome(fresh), lines


def test_only_what_depends_on_an_edit_is_compiled_again(tmp_path):
    def nets(first, limit=256):
        text = f"define A {first};\ndefine B b -> c;\nread lexc nouns\ndefine C\ndefine D A B C;\n"
        (tmp_path / "grammar").write_text(text)
        shell.session.memo = Memo()
        shell.run(f"set max-reuse {limit}\nsource {tmp_path / 'grammar'}")
        return shell.session.state.definitions.nets.copy()

    shell = Shell()
    (tmp_path / "nouns").write_text(FILES["nouns"][0])
    first, again, edited = nets("a*"), nets("a*"), nets("a+")
    assert again == first
    assert [name for name in first if edited[name] is not first[name]] == ["A", "D"]
    large, large_again = nets("a^200000", limit=1), nets("a^200000", limit=1)
    assert large["A"] is not large_again["A"]
