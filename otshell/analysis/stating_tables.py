"""Make the tableaux of a file a session's grammar."""

from otshell.errors import Source, Span
from otshell.formats.tables import otsoft, praat
from otshell.formats.tables.cells import read_table_text
from otshell.formats.tables.praat_text import is_praat
from otshell.interpreter.session import Session
from otshell.ot.listed import Sheet, listed_grammar
from otshell.ot.ranking import NamedStratum
from otshell.syntax.definitions import Declared


def read_tableaux(session: Session, path: str) -> Sheet:
    def name(text: str) -> Span:
        return Span(Source(path, text), 0, len(text))

    def level(places: list[int]) -> NamedStratum:
        return NamedStratum(tuple(name(sheet.names[place]) for place in places))

    state, definitions = session.state, session.state.definitions
    source = read_table_text(path, session.number("max-cells"), session.warn)
    read = praat.read_praat if is_praat(source) else otsoft.read_sheet
    sheet = read(source, session.is_on("merge-tableaux"), session.warn)
    definitions.gen, state.pron, nets = state.listed = listed_grammar(sheet)
    definitions.constraints = {
        text: Declared(name(text), net)
        for names in (sheet.full_names, sheet.names)
        for text, net in zip(names, nets, strict=True)
    }
    strata = sheet.strata or [[place] for place in range(len(nets))]
    state.ranking = tuple(map(level, strata))
    state.fixed = tuple((level([above]), level([below])) for above, below in sheet.fixed)
    state.sheet, state.steps, state.learnt = sheet, None, None
    state.inputs, state.undominated = None, ()
    state.weights, state.fit = {}, None
    if sheet.weights:
        from .stating_weights import weight_of

        state.weights = dict(zip(sheet.names, map(weight_of, sheet.weights), strict=True))
    if sheet.theory and sheet.theory != state.theory:
        state.theory = sheet.theory
        session.note(f"the theory is now {sheet.theory}, as in the file")
    return sheet
