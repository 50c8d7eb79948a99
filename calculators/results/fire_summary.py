"""What a reviewer of a sprinkler calculation reads first, for the head of the printed sheet."""

from dataclasses import replace

from ..hydraulics.elements.friction import Equation
from ..hydraulics.network.wiring import INLET
from ..quantities.text import capitalised
from ..quantities.units import Kind
from .answer import Answer
from .names import rating_pressure
from .sheet import supply_words

_NO_CLAIM = "Friction and fittings follow public accounts of NFPA 13. No compliance with the standard is claimed."


def _heads(answer: Answer) -> dict[str, str]:
    show = answer.show
    coverage = answer.job.coverage
    weakest = answer.weakest_outlet
    flowing = [outlet for outlet in answer.state.outlets if outlet.discharge]
    rows = {"Density": "Not given"}
    if coverage:
        system = answer.job.system
        density, area = coverage.words(system)
        least = replace(coverage, density=min(each.discharge for each in answer.state.outlets) / coverage.area)
        whole = replace(coverage, area=len(flowing) * coverage.area)
        rows["Density"] = (
            f"{density} over {area} a head, which is {show.given(coverage.flow, Kind.FLOW)}; "
            f"the least delivered is {least.words(system, 3)[0]}, and the heads flowing cover {whole.words(system)[1]}"
        )
    count = f"{len(flowing)}" + f" of {answer.run.outlet_count}" * (len(flowing) < answer.run.outlet_count)
    gives = f"{show(weakest.discharge, Kind.FLOW)} at {show(weakest.pressure, Kind.PRESSURE)}"
    which = f"; the weakest, {answer.outlet_name(weakest)}," if answer.run.outlet_count > 1 else ", which"
    return rows | {"Heads flowing": f"{count}{which} gives {gives}"}


def _supply(answer: Answer) -> dict[str, str]:
    show = answer.show
    supplied = answer.state.supply_pressure
    margin = answer.state.margin
    if answer.problem.source is None:
        return {"Supply": "Not given, so there is no margin to show"}
    supply = capitalised(supply_words(answer))
    if answer.hydrant and (rated := answer.hydrant.rated_flow) is not None:
        supply += f"; {show(rated, Kind.FLOW)} at {rating_pressure(answer.job.system)}"
    if supplied is None or margin is None:
        adds = show(answer.as_pressure(answer.duty.head), Kind.PRESSURE) if answer.duty else "nothing"
        return {"Supply": supply, "Pump": f"Must add {adds}. It has no curve, so there is no margin to show"}
    verdict = f"{show(abs(margin), Kind.PRESSURE)} {'SHORT' if margin < 0 else 'to spare'}"
    gives = f"the supply gives {show(supplied, Kind.PRESSURE)} at {show(answer.total_demand, Kind.FLOW)}"
    return {"Supply": supply, "Margin": f"{verdict if margin else 'None, at the operating point'}: {gives}"}


def fire_summary(answer: Answer) -> list[tuple[str, str]]:
    """Empty under any other equation, for a closed circuit, and for a lone feed pipe, whose result says it all."""
    has_more_to_say = answer.has_several_segments or answer.run.outlet_count or answer.problem.hose_allowance
    if answer.run.equation is not Equation.NFPA13 or answer.circuit or not has_more_to_say:
        return []
    show = answer.show
    state = answer.state
    hose = answer.problem.hose_allowance
    demand = f"{show(state.flow, Kind.FLOW)} at {show(state.required_pressure, Kind.PRESSURE)}"
    with_hose = f"{show.given(hose, Kind.FLOW)} at the supply, for {show(answer.total_demand, Kind.FLOW)} in all"
    rows = _heads(answer) if answer.run.outlet_count else {}
    is_at_node = answer.has_nodes and not answer.problem.suction_side
    rows["Demand"] = f"{demand}, at {answer.job.nodes.names[INLET] if is_at_node else f'the {answer.inlet_name}'}"
    rows["Hose allowance"] = with_hose if hose else "None"
    return [*(rows | _supply(answer) | {"Method": _NO_CLAIM}).items()]
