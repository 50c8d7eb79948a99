"""What the regulators do, in words that the summary, the rows, the tables and the notes share."""

from ..hydraulics.solving.regulators import Regulation, regulations_in
from ..quantities.units import Kind
from .answer import Answer


def regulations_listed(answer: Answer, index: int) -> list[Regulation]:
    """Lists what a segment's regulators do at the pressures that the results list."""
    if index not in answer.run.regulators:
        return []
    return regulations_in(answer.problem, answer.solution.pressures.listed, index)


def real_regulations(answer: Answer) -> list[Regulation]:
    """Lists what every regulator does on the real supply."""
    real = answer.solution.pressures.flowing
    return [each for index in answer.run.regulators for each in regulations_in(answer.problem, real, index)]


def is_real_as_listed(answer: Answer) -> bool:
    pressures = answer.solution.pressures
    return pressures.listed.after_pump == pressures.flowing.after_pump


def when_real(answer: Answer) -> str:
    """Says what the real pressures rest on, where that does not go without saying. It starts with a comma."""
    problem = answer.problem
    if answer.solution.driven:
        flow = answer.show(answer.solution.driven.state.flow, Kind.FLOW)
        return f", at the {flow} that {answer.names.driver} drives"
    if problem.adds_pump and answer.duty:
        return ", with the pump running"
    if problem.source is None:
        return ", with an open tank at the inlet" if answer.state.spare else ", with the least that the inlet needs"
    return ""


def regulator_label(regulation: Regulation) -> str:
    """Names a regulator for the heading of a row or a step."""
    name = regulation.regulator.name
    return f"Regulator ({name})" if name else "Regulator"


def pressures_across(answer: Answer, regulation: Regulation) -> str:
    """Gives the pressures on the two sides of a regulator, or says why they are the same."""
    before = answer.show(regulation.before, Kind.PRESSURE)
    setting = answer.show.given(regulation.regulator.setting, Kind.PRESSURE)
    if regulation.is_wide_open:
        return f"{before} reaches it, and it is set to {setting}"
    return f"from {before} to {setting}"


def what_it_does(answer: Answer, regulation: Regulation) -> str:
    """Says whether a regulator is regulating or wide open, and what it takes, in words that follow its name."""
    across = pressures_across(answer, regulation)
    if regulation.is_wide_open:
        return f"is wide open, and takes nothing: {across}"
    return f"is regulating, and takes {answer.show(regulation.drop, Kind.PRESSURE)}: {across}"
