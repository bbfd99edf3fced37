"""The grammar that the examples in help begin with."""

GEN = "gen [a | t | d | d:t]*;\n"
EXAMPLE = GEN + "constraint *FinalD _mark(d .#.);\nconstraint *T _mark(t);\n"
