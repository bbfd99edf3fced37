"""This command makes hand-made tableaux the grammar."""

from otshell.analysis.stating_tables import with_table
from otshell.errors import Span
from otshell.files.finding import find_file
from otshell.formats.nets.sizes import counted
from otshell.interpreter.arguments import INPUT_FILE
from otshell.interpreter.registry import command
from otshell.interpreter.session import Session

_EXAMPLE = "gen a:b | a:c;\nconstraint *b _mark(b);\ncontenders a > a.otsoft\n"


@command(
    "read otsoft, read praat", INPUT_FILE, example=_EXAMPLE + "read otsoft a.otsoft\nwinners a"
)
def read_otsoft(session: Session, name: Span) -> None:
    """Make the tableaux in a file the grammar, ranked as its columns are.

    It is in OTSoft's layout, as text or in a workbook, or is Praat's OTGrammar or Collection.
    Constraints go by their abbreviations, or by their full names with _ for each space. `learn`
    and `typology` with no arguments then use the file's inputs and winners.
    """
    analysis = with_table(session.state.analysis, find_file(name), session.workspace)
    session.state.analysis = analysis
    session.state.last_eval = None
    assert analysis.table
    sheet = analysis.table.sheet
    inputs = counted(len(sheet.tableaux), "input")
    candidates = counted(sum(map(len, sheet.tableaux.values())), "candidate")
    constraints = counted(len(sheet.names), "constraint")
    session.report(f"{inputs}, {candidates}, {constraints}: {' '.join(sheet.names)}")
