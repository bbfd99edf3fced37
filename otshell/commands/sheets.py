"""The command that makes hand-made tableaux the grammar."""

from otshell.errors import Source, Span
from otshell.formats import otsoft
from otshell.formats.paths import find_file
from otshell.formats.text import read_table
from otshell.ot.constraints import Constraint
from otshell.ot.listed import listed_grammar
from otshell.ot.ranking import Level

from .arguments import INPUT_FILE
from .session import Session
from .sizes import counted
from .table import command

_EXAMPLE = "gen a:b | a:c;\nconstraint *b _mark(b);\ncontenders a > a.otsoft\n"


@command("read otsoft", INPUT_FILE, example=_EXAMPLE + "read otsoft a.otsoft\nwinners a")
def read_otsoft(session: Session, name: Span) -> None:
    """Make the tableaux in an OTSoft file the grammar, ranked as its columns are.

    Constraints go by their abbreviations, or by their full names with _ for each space. `learn`
    and `typology` with no arguments then use the file's inputs and winners.
    """
    path, state = find_file(name), session.state
    sheet = otsoft.read_sheet(read_table(path, session.warn), session.warn)
    state.gen, state.pron, nets = listed_grammar(sheet)
    state.constraints = {
        text: Constraint(text, net, Span(Source(path, text), 0, len(text)))
        for names in (sheet.full_names, sheet.names)
        for text, net in zip(names, nets, strict=True)
    }
    spans = [state.constraints[text].span for text in sheet.names]
    state.ranking = tuple(Level((span,)) for span in spans if span)
    state.sheet, state.steps, state.necessary = sheet, None, None
    candidates = counted(sum(map(len, sheet.tableaux.values())), "candidate")
    inputs, constraints = counted(len(sheet.tableaux), "input"), counted(len(nets), "constraint")
    session.report(f"{inputs}, {candidates}, {constraints}: {' '.join(sheet.names)}")
