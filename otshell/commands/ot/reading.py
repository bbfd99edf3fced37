"""The command that makes hand-made tableaux the grammar."""

from otshell.errors import Source, Span
from otshell.files.decoding import read_table
from otshell.files.finding import find_file
from otshell.formats.tables import otsoft
from otshell.interpreter.arguments import INPUT_FILE
from otshell.interpreter.registry import command
from otshell.interpreter.session import Session
from otshell.interpreter.sizes import counted
from otshell.ot.constraints import Constraint
from otshell.ot.listed import listed_grammar
from otshell.ot.ranking import Level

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
