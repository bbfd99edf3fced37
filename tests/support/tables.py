"""A small table of tableaux, with what it should come to, and a way to save a table."""

SHEET = (
    "\t\t\tNo Coda\tMax\n\t\t\tNC\tMax\n"
    "pét\tpét\t1\t1\t0\n\tpé\t0\t0\t1\n\tp\t0\t0\t2\nat\tat\t1\t1\t0\n\ta\t0\t0\t1\n"
)
SHOW = "tableau pét : pét pé p as tsv\ntableau at : at a as tsv\nlearn\n"
SHOWN = [
    *["/pét/\twinner\tNC\tMax", "pét\t0\t1\t0", "pé\t1\t0\t1", "p\t0\t0\t2"],
    *["/at/\twinner\tNC\tMax", "at\t0\t1\t0", "a\t1\t0\t1"],
    *["strata: Max >> NC", "necessary:", "  Max >> NC   /pét/: pét must beat pé"],
]
ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "cp1252"]


def saved(text, encoding="utf-8"):
    with open("file", "w", encoding=encoding, newline="") as file:
        file.write(text)
    return "file"
