"""Make the tableaux of a file a session's grammar."""

from otshell.errors import Source, Span
from otshell.files.decoding import read_table
from otshell.formats.tables import otsoft
from otshell.ot.constraints import Constraint
from otshell.ot.listed import Sheet, listed_grammar
from otshell.ot.ranking import Level

from .session import Session


def read_tableaux(session: Session, path: str) -> Sheet:
    state, definitions = session.state, session.state.definitions
    sheet = otsoft.read_sheet(read_table(path, session.warn), session.warn)
    definitions.gen, state.pron, nets = listed_grammar(sheet)
    definitions.constraints = {
        text: Constraint(text, net, Span(Source(path, text), 0, len(text)))
        for names in (sheet.full_names, sheet.names)
        for text, net in zip(names, nets, strict=True)
    }
    spans = [definitions.constraints[text].span for text in sheet.names]
    state.ranking = tuple(Level((span,)) for span in spans if span)
    state.sheet, state.steps, state.learnt = sheet, None, None
    state.inputs, state.undominated, state.fixed = None, (), ()
    return sheet
