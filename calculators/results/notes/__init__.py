"""Notes: assumptions behind a result that are worth knowing, though nothing is wrong."""

from collections.abc import Iterator

from ...catalog.pipes import FAMILIES
from ...hydraulics.elements.friction import Equation
from ...hydraulics.elements.supplies import ONE_PUMP, FlowTest, Pump
from ...hydraulics.numerics.noise import net
from ...quantities.reading import Quantity
from ...quantities.units import INCH, MILLIMETRE, Kind
from ..answer import Answer
from ..available_flow import is_too_fast_to_use
from ..energy import energy_notes, unknown_energy_note
from ..materials import comparison_notes
from ..outlet_count import what_stops_one_more
from ..warnings.caution import where
from ..warnings.slips import roughness_in_feet
from .available_flow import available_flow_notes
from .circuit import circuit_notes, each_zone
from .demand import daily_flow_notes, fixture_notes, outlet_notes
from .friction_factors import factor_notes
from .liquids import heat_load_notes, liquid_notes
from .outlet_count import outlet_count_notes
from .ratings import rating_notes, shut_off_note
from .regulators import failing_open, what_each_does
from .supply import curve_as_read, flow_test_notes, power_on_curve_note, pump_set_note, pump_site_notes
from .surge import surge_notes

SMOOTH_PIPE = "Darcy-Weisbach is worked for a smooth pipe where the roughness is unknown."

# Pipes sold under one name can lie either side of it, so the hint gives one of each kind that has the name.
_NAMESAKES = {
    INCH: {"steel-40": "Schedule 40", "pex": "PEX"},
    MILLIMETRE: {
        "pe100-sdr11": "plastic (PE100, SDR 11)",
        "pex-pert": "PEX",
        "multilayer": "multilayer pipe",
        "copper-en1057": "copper",
        "steel-40": "steel",
    },
}


def nominal_hint(diameter: Quantity) -> str:
    """Warns that a typed diameter looks like a nominal size, and gives the true bores. Otherwise it is blank."""
    unit = diameter.unit
    kinds_by_bore: dict[float, str] = {}
    for family, kind in _NAMESAKES.get(unit, {}).items():
        for size in FAMILIES[family].sizes:
            if diameter.number == (size.inches if unit is INCH else size.millimetres):
                kinds_by_bore.setdefault(size.bore, kind)
    if not kinds_by_bore:
        return ""
    typed = unit.to_si(diameter.number)
    bores = (
        f"{kind} is {'smaller' if bore < typed else 'larger'} inside, at {unit.write(bore, 4)}"
        for bore, kind in kinds_by_bore.items()
    )
    hint = f"Nominal size is not inside diameter: {diameter.written()} {'; '.join(bores)}."
    return hint if unit is INCH else f"{hint} For tube, type its outside diameter by its wall, like 16 x 2."


def assumes_smooth_pipe(answer: Answer) -> bool:
    return any(segment.roughness is None and not segment.friction_factor for segment in answer.run.segments)


def _steep_segments(answer: Answer) -> list[str]:
    segments = answer.run.segments
    given = answer.show.given
    steep = [index for index, segment in enumerate(segments) if net(abs(segment.rise), -segment.length) > 0]
    if not steep:
        return []
    first = segments[steep[0]]
    return [
        f"The {'rise' if first.rise > 0 else 'fall'}{where(answer, steep[0], steep)}, "
        f"{given(abs(first.rise), Kind.LENGTH)}, is more than the length, {given(first.length, Kind.LENGTH)}. "
        "Check its unit, and that the length includes the vertical pipe."
    ]


def _rest_of_the_flow(answer: Answer) -> list[str]:
    if not answer.solution.undrawn:
        return []
    flow = answer.show(answer.solution.undrawn, Kind.FLOW)
    subject = f"The {flow} that is not used on the way" if answer.run.drawn else f"All {flow}"
    return [f"{subject} leaves at {answer.job.nodes.names[answer.run.wiring.exit]}, on the last row."]


def _fittings_off_the_chart(answer: Answer) -> Iterator[str]:
    if answer.run.equation is not Equation.NFPA13:
        return
    by_chart = (each for each in answer.state.loss.segments if not each.segment.friction_factor)
    by_k = dict.fromkeys(cost.fitting.name for each in by_chart for cost in each.resistance.fittings if not cost.cell)
    if by_k:
        yield f"The NFPA 13 chart has no length at this size, so K is used, for: {'; '.join(by_k)}."


def _supply_notes(answer: Answer) -> Iterator[str]:
    problem = answer.problem
    available = answer.solution.available_flow
    if problem.adds_pump and answer.shortfall:
        note = f"The supply alone is {answer.show(answer.shortfall, Kind.PRESSURE)} short, which the pump adds."
        yield note if answer.run.follows_pressure else f"{note} The pressures shown are those without it."
    if problem.supply and available is None:
        yield "The run has too little resistance to limit the flow, so there is no available flow to give."
    if problem.hose_allowance and not isinstance(problem.source, FlowTest | Pump):
        yield "The hose allowance changes no pressure here. Give a flow test or a pump for it to draw on."
    if answer.job.assumes_open_tank:
        yield "No supply was given, so the inlet is taken as an open tank, and the fall as from its surface."


def result_notes(answer: Answer) -> list[str]:
    """Gives the notes that belong beside the result."""
    families = (pipe.family for pipe in answer.job.pipes if pipe.family)
    caveats = dict.fromkeys(family.caveat for family in families if family.caveat)
    return [
        *circuit_notes(answer),
        *rating_notes(answer),
        *failing_open(answer),
        *surge_notes(answer),
        *liquid_notes(answer),
        *caveats,
        *_fittings_off_the_chart(answer),
        *_supply_notes(answer),
        *daily_flow_notes(answer),
        *fixture_notes(answer),
        *factor_notes(answer),
        *pump_site_notes(answer),
        *energy_notes(answer),
        *flow_test_notes(answer),
        *(() if is_too_fast_to_use(answer) else available_flow_notes(answer)),
        *_rest_of_the_flow(answer),
        *_steep_segments(answer),
        *roughness_in_feet(answer),
        *outlet_notes(answer),
        *outlet_count_notes(answer),
        *comparison_notes(answer),
    ]


def all_notes(answer: Answer) -> list[str]:
    """Gives the notes beside the result, and also those that the page shows at a field or under a table."""
    diameters = (quantity for name, quantity in answer.job.quantities.items() if name.endswith("diameter"))
    hints = dict.fromkeys(filter(None, map(nominal_hint, diameters)))
    notes = [*what_each_does(answer), *each_zone(answer), *result_notes(answer), *hints, *heat_load_notes(answer)]
    if answer.solution.one_more_outlet:
        notes.append(f"No more outlets can be fed: {what_stops_one_more(answer)}.")
    if is_too_fast_to_use(answer):  # the page leaves that figure out, but the JSON and the exports have it
        notes += available_flow_notes(answer)
    if isinstance(pump := answer.problem.supply, Pump):
        notes.append(curve_as_read(answer.job, pump))
        notes += [pump_set_note(answer, pump)] if pump.set != ONE_PUMP else []
    notes += [note for note in shut_off_note(answer) if note not in notes]
    if answer.solution.is_off_duty and answer.duty:
        minimum = "The water power and the shaft power are the minimum, for the head that is needed."
        notes.append(f"{minimum} {power_on_curve_note(answer)}")
    notes += unknown_energy_note(answer)
    if assumes_smooth_pipe(answer):
        notes.append(SMOOTH_PIPE)
    return notes
