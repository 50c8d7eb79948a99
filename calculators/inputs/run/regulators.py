"""Where a regulator can stand. It must be the only way to what lies beyond it, and have pressure to reduce."""

from ...hydraulics.solving.problem import Problem
from ..fields import MAX_REGULATORS_IN_SERIES, segment_field
from ..reader import Reader


def why_no_regulator(problem: Problem, index: int) -> str:
    """Says why a regulator cannot stand in this segment. It is blank if one can."""
    run = problem.run
    if problem.circuit:
        return (
            "a regulator cannot be in a closed circuit, where the fill pressure and the pump set every pressure. "
            "Give a fill valve’s setting as the fill pressure."
        )
    if index in run.wiring.two_way:
        return (
            "a regulator cannot be within a loop, where water could go round it. Put it on a pipe before or after the "
            "loop, or export the rest to EPANET and add it there."
        )
    if index in problem.suction_side:
        return (
            "a regulator cannot be before the pump, whose suction is taken straight from the supply. Put it after the "
            "pump, or start the run at the regulator with its setting as the inlet pressure."
        )
    if len(run.regulated_by[index]) > MAX_REGULATORS_IN_SERIES:
        return f"at most {MAX_REGULATORS_IN_SERIES} segments with regulators may follow one another."
    return ""


def check_regulators(reader: Reader, problem: Problem) -> None:
    for index in problem.run.regulators:
        if cause := why_no_regulator(problem, index):
            reader.refuse(segment_field(index + 1, "device"), cause)
