"""What the commands that rank the constraints anew have in common."""

from otshell.errors import Span, placed
from otshell.formats.tables.grid import EMPTY_FORM
from otshell.interpreter.session import Session
from otshell.ot.all_grammars.conditions import Strata
from otshell.ot.all_grammars.contenders import Contenders
from otshell.ot.one_input.competition import NoCandidates
from otshell.ot.ranking import Level

from .one_input import competition_for
from .stating import current_grammar


def single_levels(session: Session) -> list[Level]:
    """The constraints to rank anew: those of the current ranking, each with its method."""
    warn_of_unranked(session)
    ranking = session.state.current_ranking
    return [Level((name,), level.method) for level in ranking for name in level.names]


def warn_of_unranked(session: Session) -> None:
    """A constraint may have two names, so it is known by its net."""
    ranked = {constraint.net for constraint in current_grammar(session).constraints}
    declared = session.state.constraints
    if unranked := [name for name, each in declared.items() if each.net not in ranked]:
        session.warn(f"the ranking leaves out {', '.join(unranked)}, and so does this command")


def is_directional(level: Level) -> bool:
    return bool(level.method and level.method.is_directional)


def name_of(level: Level) -> str:
    return str(level) if is_directional(level) else level.names[0].text


def strata_text(strata: Strata, names: list[str], alone: list[int]) -> str:
    """As `rank` takes it. A method holds for a whole stratum, so directional ones stand `alone`."""
    if alone:
        parts = [
            [[c for c in s if c not in alone], *[[c] for c in s if c in alone]] for s in strata
        ]
        strata = [part for stratum in parts for part in stratum if part]
    return " >> ".join([", ".join([names[c] for c in stratum]) for stratum in strata])


def directional(levels: list[Level]) -> list[int]:
    return [index for index, level in enumerate(levels) if is_directional(level)]


def first_forms(forms: list[str], most: int) -> list[str]:
    return [form or EMPTY_FORM for form in forms[:most]] + ["..."] * (len(forms) > most)


def contenders_for(session: Session, text: str, place: Span | None) -> Contenders:
    session.activity = f"/{text}/"
    try:
        return Contenders(competition_for(session, text))
    except NoCandidates as error:
        raise placed(error, place) from None
