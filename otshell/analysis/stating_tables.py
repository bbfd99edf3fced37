"""Make the tableaux of a file an analysis."""

from otshell.environment.workspace import Workspace
from otshell.errors import Source, Span
from otshell.formats.tables import otsoft, praat
from otshell.formats.tables.cells import read_table_text
from otshell.formats.tables.praat_text import is_praat
from otshell.ot.listed import Sheet, listed_grammar
from otshell.ot.ranking import NamedStratum
from otshell.ot.theories.table import theory_named
from otshell.syntax.definitions import Declared

from .value import Analysis


def with_table(analysis: Analysis, path: str, workspace: Workspace) -> Analysis:
    """Return the table's analysis. Of the earlier one, it keeps the names, priors and theory."""
    sheet = _read_sheet(analysis, path, workspace)
    table = listed_grammar(sheet)

    def span_of(name: str) -> Span:
        return Source(path, name).whole

    def stratum(places: list[int]) -> NamedStratum:
        return NamedStratum(tuple(span_of(sheet.names[place]) for place in places))

    definitions = analysis.definitions.copy()
    definitions.gen = table.gen
    definitions.constraints = {
        name: Declared(span_of(name), net)
        for names in (sheet.full_names, sheet.names)
        for name, net in zip(names, table.constraints, strict=True)
    }
    weights = {}
    if sheet.weights:
        from .decimal_weights import weight_of

        weights = dict(zip(sheet.names, map(weight_of, sheet.weights), strict=True))
    theory = theory_named(sheet.theory) if sheet.theory else analysis.theory
    if theory is not analysis.theory:
        workspace.note(f"the theory is now {theory.name}, as in the file")
    strata = sheet.strata or [[place] for place in range(len(sheet.names))]
    return Analysis(
        definitions,
        analysis.variables,
        theory,
        pron=table.pron,
        table=table,
        ranking=tuple(map(stratum, strata)),
        fixed=tuple((stratum([above]), stratum([below])) for above, below in sheet.fixed),
        weights=weights,
        priors=analysis.priors,
    )


def _read_sheet(analysis: Analysis, path: str, workspace: Workspace) -> Sheet:
    source = read_table_text(path, analysis.variables.number("max-cells"), workspace.warn)
    read = praat.read_praat if is_praat(source) else otsoft.read_otsoft
    return read(source, analysis.variables.is_on("merge-tableaux"), workspace.warn)
