"""Notes on the available flow: what it leaves out, and what it would do to the pipe and to the main."""

from collections.abc import Iterator

from ...hydraulics.elements.supplies import RATING_PRESSURE
from ...hydraulics.solving import what_if
from ...hydraulics.solving.problem import Unknown
from ...quantities.units import Kind
from ..answer import Answer
from ..available_flow import at_available_flow
from ..names import rating_pressure, words_of_test
from ..warnings.velocity_head import flow_with_exit


def available_flow_notes(answer: Answer) -> Iterator[str]:
    available = answer.solution.available_flow
    if not available:
        return
    if answer.has_several_segments and not (answer.run.outlet_count or answer.circuit):
        yield from _vacuum_on_the_way(answer)
    yield from _on_tested_main(answer, available)
    if answer.problem.unknown is Unknown.LOSS and (real := flow_with_exit(answer, available)):
        yield (
            f"Into the open the available flow is only {answer.show(real, Kind.FLOW)}, once the speed of the "
            f"{answer.names.liquid} leaving is counted."
        )


def _vacuum_on_the_way(answer: Answer) -> Iterator[str]:
    state = at_available_flow(answer)
    lowest = what_if.lowest_on_the_way(answer.solution, state) if state else 0.0
    if lowest >= 0:
        return
    effect = "the pipe may not run full"
    if lowest < answer.problem.boiling_pressure:
        effect = f"the {answer.names.liquid} column breaks and that flow cannot happen"
    yield f"At the available flow the pressure on the way falls to {answer.show(lowest, Kind.PRESSURE)}, so {effect}."


def _on_tested_main(answer: Answer, available: float) -> Iterator[str]:
    problem = answer.problem
    test = problem.flow_test
    if test is None:
        return
    if not test.covers(available):
        yield f"The available flow is extrapolated beyond the {words_of_test(test).name}."
    is_boosted_hydrant = problem.hydrant and problem.is_boosted_main
    if is_boosted_hydrant and available > problem.flow and test.pressure(available) < RATING_PRESSURE:
        residual = answer.show(test.pressure(available), Kind.PRESSURE)
        yield (
            f"At the available flow the pump would pull the main down to {residual}, "
            f"under the {rating_pressure(answer.job.system)} that is usually required."
        )
