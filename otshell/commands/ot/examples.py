"""The examples in help begin with these grammars."""

GEN = "gen [a | t | d | d:t]*;\n"
EXAMPLE = GEN + "constraint *FinalD _mark(d .#.);\nconstraint *T _mark(t);\n"
SERIAL = (
    "segments p t b d a;\nconstraint *D Ban([+voice -son]);\n"
    "rank *D >> Ident(voice)\ntheory serial ot\n"
)
