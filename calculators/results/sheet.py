"""The inputs in words, for the printed sheet and for comparing options."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ..hydraulics.elements.devices import Device, DropAtFlow, FixedDrop, Regulator, Valve
from ..hydraulics.elements.outlets import Outlet, OutletKind
from ..hydraulics.elements.supplies import ONE_PUMP, FixedPressure, FlowTest, Pitot, Pump, Supply
from ..hydraulics.network.run import Segment
from ..hydraulics.solving.problem import Circuit
from ..inputs.fields import AT_DRAW_OFFS, FIELDS, FIND_NAMES, OPTIONAL_FIELDS, OPTIONAL_SEGMENT_FIELDS, segment_field
from ..inputs.questions import Find
from ..quantities.figures import Figures
from ..quantities.text import capitalised
from ..quantities.units import Kind
from .answer import Answer
from .names import liquid_as_used, pump_set_name, rating_words, words_of_test

SOLVED_FOR = "Solved for"
# The sheet gives these fields as they were typed. It puts the others into sentences of their own.
_AS_TYPED = ("vapour_pressure", "npsh_required", "altitude", *(name for name in OPTIONAL_FIELDS if name != "flow"))
_SEGMENT_FIELDS_IN_WORDS = (
    "label",
    "c",
    "roughness",
    "friction_factor",
    "k",
    "extra_length",
    "draw",
    "need",
    "device",
    "rating",
    "design_flow",
)


class Input(NamedTuple):
    """One input of a segment, as it is in force."""

    label: str
    value: str
    in_sentence: str = "{}"  # how it is put among the others

    @property
    def phrase(self) -> str:
        return self.in_sentence.format(self.value)


def _as_typed(answer: Answer, name: str) -> str:
    """Gives a field's value with the unit that it was read in. It is blank for a field that was not given."""
    if quantity := answer.job.quantities.get(name):
        return quantity.unit.attach(f"{quantity.number:g}")
    return answer.job.fields.get(name, "")


def outlet_words(show: Figures, outlet: Outlet) -> str:
    match outlet.kind:
        case OutletKind.OPEN:
            return "open end"
        case OutletKind.NOZZLE:
            return f"{show.given(outlet.bore, Kind.DIAMETER)} nozzle, Cd {outlet.cd:g}"
        case OutletKind.SPRINKLER:
            return f"K{show.given_number(outlet.rated_flow, Kind.K_FACTOR)} sprinkler"
        case OutletKind.RATED:
            rating = f"{show.given(outlet.rated_flow, Kind.FLOW)} at {show.given(outlet.rated_pressure, Kind.PRESSURE)}"
            return f"outlet of {rating}, exponent {outlet.exponent:g}"
        case OutletKind.FIXED:
            return f"fixed outlet of {show.given(outlet.rated_flow, Kind.FLOW)}"


def device_words(show: Figures, device: Device) -> str:
    match device:
        case FixedDrop(drop):
            return f"{show.given(drop, Kind.PRESSURE)}, fixed"
        case DropAtFlow(drop, flow):
            return f"{show.given(drop, Kind.PRESSURE)} at {show.given(flow, Kind.FLOW)}"
        case Valve(coefficient, scale):
            return f"{scale.symbol} {coefficient:g}"
        case Regulator(setting):
            return f"regulator set to {show.given(setting, Kind.PRESSURE)}"
    raise NotImplementedError(device)


def _named(show: Figures, device: Device) -> str:
    name = device.name or ("" if isinstance(device, Regulator) else "device")
    return f"{name} {device_words(show, device)}".strip()


def wall_words(answer: Answer, segment: Segment, digits: int = 5) -> str:
    if segment.hose_coefficient:
        return f"coefficient {segment.hose_coefficient:g}"
    if segment.given_factor:
        return f"f = {segment.given_factor:.{digits}g}"
    if answer.run.equation.uses_c:
        return f"C = {segment.c:.{digits}g}"
    return f"roughness {answer.show.given(segment.roughness or 0.0, Kind.DIAMETER)}"


def _named_input(name: str, value: str) -> Input:
    return Input(capitalised(name), value, f"{name} {{}}")


def pipe_inputs(answer: Answer, index: int) -> Iterator[Input]:
    """Lists what every segment has: where it runs, and what it is made of."""
    segment = answer.run.segments[index]
    given = answer.show.given
    if answer.has_nodes:
        yield Input("Nodes", " to ".join(answer.job.nodes.of_segment(index)))
    yield Input("Pipe", answer.names.pipe(index))
    if family := answer.job.pipes[index].family:
        yield Input("Bore", given(segment.bore, Kind.DIAMETER), f"bore {{}} ({family.standard or family.bore_basis})")
    yield Input("C or roughness", wall_words(answer, segment))
    yield Input("Length", given(segment.length, Kind.LENGTH), "{} long")
    if segment.rise:
        yield _named_input("rise", given(segment.rise, Kind.LENGTH))


def further_inputs(answer: Answer, index: int) -> Iterator[Input]:
    """Lists what only some segments have: a rating, fittings, devices, outlets and the like."""
    segment = answer.run.segments[index]
    given = answer.show.given
    if (rating := answer.ratings[index]) and rating.is_known:
        yield Input("Rating", rating_words(answer.job, rating), "rated for {}")
    if segment.fittings:
        yield Input("Fittings", "; ".join(f"{count} × {fitting.name}" for fitting, count in segment.fittings))
    extras = (
        ("minor-loss K", segment.k, Kind.NUMBER),
        ("extra length", segment.extra_length, Kind.LENGTH),
        ("extra length", segment.extra_share, Kind.PERCENT),
        ("flow used", segment.draw, Kind.FLOW),
        ("design flow", segment.design_flow, Kind.FLOW),
    )
    yield from (_named_input(name, given(value, kind)) for name, value, kind in extras if value)
    if load := answer.job.zone_loads.get(index):
        yield _named_input("heat load", load.words)
    if answer.circuit and index in answer.circuit.turning_heights:
        height = given(answer.circuit.turning_heights[index], Kind.LENGTH)
        yield Input("Height reached", height, "reaches {} above the inlet on the way")
    if segment.need is not None:
        yield _named_input("pressure needed", given(segment.need, Kind.PRESSURE))
    fixtures = answer.job.fixtures
    if fixtures and index in fixtures.at_ends:
        yield Input("Flow used", fixtures.at_ends[index].name, "uses {}")
    if segment.devices:
        yield Input("Devices", "; ".join(_named(answer.show, device) for device in segment.devices))
    if segment.outlet:
        outlet = outlet_words(answer.show_outlets, segment.outlet)
        yield Input("Outlets", f"{segment.outlet_count} × {outlet}" if segment.outlet_count > 1 else outlet)
    if segment.spacing:
        yield _named_input("outlet spacing", given(segment.spacing, Kind.LENGTH))
    for name in OPTIONAL_SEGMENT_FIELDS:
        if name not in _SEGMENT_FIELDS_IN_WORDS and (text := _as_typed(answer, segment_field(index + 1, name))):
            yield Input(FIELDS[name].page_label, text, FIELDS[name].briefly("{}"))


def segment_inputs(answer: Answer, index: int) -> list[Input]:
    label = answer.job.labels[index]
    return [*([Input("Label", label)] if label else []), *pipe_inputs(answer, index), *further_inputs(answer, index)]


def in_a_line(inputs: Iterable[Input]) -> str:
    return "; ".join(each.phrase for each in inputs)


def _pitot_words(show: Figures, pitot: Pitot) -> str:
    outlet = show.given(pitot.bore, Kind.DIAMETER) + (" pumper" if pitot.is_pumper else "")
    return f"{show.given(pitot.pressure, Kind.PRESSURE)} on {outlet}, Cd {pitot.cd:g}"


def supply_words(answer: Answer) -> str:
    return _supply_words(answer, answer.problem.source)


def _supply_words(answer: Answer, supply: Supply | None) -> str:
    given = answer.show.given
    match supply:
        case FixedPressure(static):
            return f"fixed at {given(static, Kind.PRESSURE)}"
        case FlowTest(static, residual, flow):
            readings = (_pitot_words(answer.show, each) for each in answer.job.pitots)
            measured = f" (pitot {'; '.join(readings)})" if answer.job.pitots else ""
            if timed := answer.job.worked_out.get("test_flow"):
                measured = f" ({timed.worked_from})"
            return (
                f"{words_of_test(supply).name}, {given(static, Kind.PRESSURE)} static, "
                f"{given(residual, Kind.PRESSURE)} residual at {given(flow, Kind.FLOW)}{measured}"
            )
        case Pump(curve, source, set=pumps):
            points = "; ".join(f"{given(head, Kind.HEAD)} at {given(flow, Kind.FLOW)}" for flow, head in curve.points)
            subject = "pump," if pumps == ONE_PUMP else f"{pump_set_name(pumps)}; one at full speed gives"
            if answer.circuit:
                return f"{subject} {points}"
            if isinstance(source, FlowTest):
                return f"{subject} {points}; fed by a {_supply_words(answer, source)}"
            place = "inlet" if answer.problem.suction_side else "suction"
            return f"{subject} {points}; {place} {given(source.static, Kind.PRESSURE)}"
    return ""


def _circuit_words(show: Figures, circuit: Circuit) -> str:
    if circuit.fill_pressure is None:
        return "closed, with no fill pressure given"
    return f"closed, with a fill pressure of {show.given(circuit.fill_pressure, Kind.PRESSURE)} at the pump’s inlet"


def sheet_inputs(answer: Answer) -> list[tuple[str, str]]:
    """Lists the inputs as a label and a description each. A run's segments are left to their table."""
    rows = [("Flow", f"{answer.show.given(answer.problem.flow, Kind.FLOW)} of {liquid_as_used(answer.job)}")]
    if not answer.has_several_segments:
        rows.append(("Pipe", in_a_line(segment_inputs(answer, 0))))
    return [*rows, *conditions(answer)]


def conditions(answer: Answer) -> list[tuple[str, str]]:
    """Lists the inputs of the whole run, other than its flow and its liquid."""
    problem = answer.problem
    rows = []
    if heat_load := answer.job.heat_load:
        rows.append(("Heat load", heat_load.words))
    if answer.run.k_method != FIELDS["fitting_k"].default:
        rows.append((FIELDS["fitting_k"].label, FIELDS["fitting_k"].choices[answer.run.k_method]))
    if answer.circuit:
        rows.append(("Circuit", _circuit_words(answer.show, answer.circuit)))
    if problem.supply or (problem.source and not answer.circuit):
        rows.append(("Supply", supply_words(answer)))
    if site := problem.pump_site:
        place = f"at the start of {answer.names.segment(site.segment)}"
        rows.append(("Pump", place if problem.supply else f"{place}, with no curve"))
    rows += [(FIELDS[name].page_label, text) for name in _AS_TYPED if (text := _as_typed(answer, name))]
    if answer.job.fields.get("needed_at") == AT_DRAW_OFFS:
        rows.append((FIELDS["needed_at"].label, FIELDS["needed_at"].choices[AT_DRAW_OFFS]))
    if answer.solution.chosen:
        sizes = FIELDS["sizes"]
        rows.append((sizes.label, sizes.choices[answer.job.fields.get("sizes", sizes.default)]))
    if answer.asked.find is not Find.LOSS:
        rows.append((SOLVED_FOR, FIND_NAMES[answer.asked.find]))
    return rows
