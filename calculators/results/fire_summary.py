"""What a reviewer of a sprinkler calculation reads first, for the head of the printed sheet."""

from dataclasses import replace

from ..hydraulics.elements.friction import Equation
from ..hydraulics.network.wiring import INLET
from ..inputs.flow.coverage import Coverage
from ..quantities.text import capitalised
from ..quantities.units import Kind
from .answer import Answer
from .names import rating_pressure
from .sheet import supply_words

_NO_CLAIM = "Friction and fittings follow public accounts of NFPA 13. No compliance with the standard is claimed."


def _density(answer: Answer, coverage: Coverage, heads_flowing: int) -> str:
    system = answer.job.system
    density, area = coverage.words(system)
    least_flow = min(outlet.discharge for outlet in answer.state.outlets)
    least_density, _ = replace(coverage, density=least_flow / coverage.area).words(system, 3)
    _, whole_area = replace(coverage, area=heads_flowing * coverage.area).words(system)
    return (
        f"{density} over {area} a head, which is {answer.show.given(coverage.flow, Kind.FLOW)}; "
        f"the least delivered is {least_density}, and the heads flowing cover {whole_area}"
    )


def _heads(answer: Answer) -> dict[str, str]:
    """Gives the rows on the sprinklers: the density, how many flow, and the weakest."""
    coverage = answer.job.coverage
    weakest = answer.state.weakest_outlet
    head_count = answer.run.outlet_count
    flowing = sum(1 for outlet in answer.state.outlets if outlet.discharge)
    count = f"{flowing} of {head_count}" if flowing < head_count else f"{flowing}"
    which = f"; the weakest, {answer.names.outlet(weakest)}," if head_count > 1 else ", which"
    gives = f"{answer.show(weakest.discharge, Kind.FLOW)} at {answer.show(weakest.pressure, Kind.PRESSURE)}"
    return {
        "Density": _density(answer, coverage, flowing) if coverage else "Not given",
        "Heads flowing": f"{count}{which} gives {gives}",
    }


def _supply(answer: Answer) -> dict[str, str]:
    """Gives the rows on the supply, and on the margin that it leaves."""
    if answer.problem.source is None:
        return {"Supply": "Not given, so there is no margin to show"}
    show = answer.show
    supply = capitalised(supply_words(answer))
    if answer.problem.hydrant and (rated := answer.problem.hydrant.rated_flow) is not None:
        supply += f"; {show(rated, Kind.FLOW)} at {rating_pressure(answer.job.system)}"
    supplied = answer.state.supply_pressure
    margin = answer.margin
    if supplied is None or margin is None:
        adds = show(answer.as_pressure(answer.duty.head), Kind.PRESSURE) if answer.duty else "nothing"
        return {"Supply": supply, "Pump": f"Must add {adds}. It has no curve, so there is no margin to show"}
    if margin < 0:
        verdict = f"{show(-margin, Kind.PRESSURE)} SHORT"
    elif margin > 0:
        verdict = f"{show(margin, Kind.PRESSURE)} to spare"
    else:
        verdict = "None, at the operating point"
    gives = f"the supply gives {show(supplied, Kind.PRESSURE)} at {show(answer.problem.total_demand, Kind.FLOW)}"
    return {"Supply": supply, "Margin": f"{verdict}: {gives}"}


def fire_summary(answer: Answer) -> list[tuple[str, str]]:
    """Gives the summary's rows, under NFPA 13 only. A lone feed pipe has none, since its result says it all."""
    hose = answer.problem.hose_allowance
    has_more_to_say = answer.has_several_segments or answer.run.outlet_count or hose
    if answer.run.equation is not Equation.NFPA13 or answer.circuit or not has_more_to_say:
        return []
    show = answer.show
    state = answer.state
    place = f"the {answer.names.inlet}"
    if answer.has_nodes and not answer.problem.suction_side:
        place = answer.job.nodes.names[INLET]
    with_hose = (
        f"{show.given(hose, Kind.FLOW)} at the supply, for {show(answer.problem.total_demand, Kind.FLOW)} in all"
    )
    rows = _heads(answer) if answer.run.outlet_count else {}
    rows["Demand"] = f"{show(state.flow, Kind.FLOW)} at {show(state.required_pressure, Kind.PRESSURE)}, at {place}"
    rows["Hose allowance"] = with_hose if hose else "None"
    rows |= _supply(answer)
    rows["Method"] = _NO_CLAIM
    return list(rows.items())
