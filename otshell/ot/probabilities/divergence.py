"""What to say when the sum over an input's candidates is infinite."""

from collections.abc import Collection, Sequence

from otshell.errors import OtshellError
from otshell.kernel.lattices import Lattices
from otshell.kernel.sums import Sums

# A weight at which no number of ways to insert makes up for a mark.
AMPLE = 64.0
_HALVINGS = 32


class Diverges(OtshellError):
    pass


def divergence(
    lattices: Lattices, weights: Sequence[float], names: Sequence[str], subject: str
) -> Diverges:
    def blamed(raised: Collection[int], to: float = AMPLE) -> list[int] | None:
        changed = [max(w, to) if c in raised else w for c, w in enumerate(weights)]
        return Sums(lattices, changed).diverging

    message = f"the sum over the candidates for {subject} diverges"
    if blamed(range(len(weights))) is not None:
        hint = "add a constraint, such as Dep, that marks everything that GEN can insert"
        return Diverges(f"{message}: GEN can insert without end, with no mark for it", hint=hint)
    suspects: list[int] = []
    while more := [c for c in blamed(suspects) or () if c not in suspects]:
        suspects += more
    message += ", as insertion is too cheap"
    if not (enough := [c for c in suspects if blamed([c]) is None]):
        return Diverges(
            f"{message}: several of {', '.join(names[c] for c in suspects)} must weigh more"
        )
    low, high = weights[enough[0]], AMPLE
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        low, high = (low, middle) if blamed(enough[:1], middle) is None else (middle, high)
    hint = f"with the other weights as they are, {names[enough[0]]} needs more than {high:.4f}"
    return Diverges(
        f"{message}: {' or '.join(names[c] for c in enough)} must weigh more", hint=hint
    )
