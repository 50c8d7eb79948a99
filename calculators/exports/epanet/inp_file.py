"""The run as an EPANET input file: a reservoir, perhaps a pump, and pipes to junctions that take the flow."""

from collections.abc import Iterator
from itertools import groupby
from textwrap import wrap

from fluids.constants import foot

from ...hydraulics.elements.friction import EPANET_FORM, HANDBOOK_FORM, Equation
from ...hydraulics.elements.supplies import Point, Pump
from ...hydraulics.ranges import MAX_C
from ...quantities.numbers import write_number
from ...quantities.units import Kind
from ...results.answer import Answer
from ...results.names import liquid_as_used, liquid_properties
from ...results.zones import coefficient_words
from ...version import __version__
from .network import SMALLEST_SAVED, EpanetNetwork, Valve, first_bytes
from .source import pump_in_file, pump_points, source_head
from .tolerances import tolerances

_FLOW_UNITS = {"us": "GPM", "si": "LPS", "si-bar": "LPM"}
_REFERENCE_DENSITY = 999.97  # EPANET's specific gravity is relative to water at 4 °C
_REFERENCE_VISCOSITY = 1.1e-5 * foot**2
_VALVE_SLOPE = 1e-4  # the share by which a fixed drop grows when the flow doubles
_MOST_TITLE_BYTES = 79
_MOST_LINE_BYTES = 240
_PEAKS = (
    "Fixtures' peak flows do not add up, so the demands are whatever gives each pipe its own peak. Some may be "
    "negative, and they hold for this layout only."
)
_OWN_FORM = f"EPANET's {EPANET_FORM.constant} form differs from it"
_DIFFERENCES = {
    Equation.HAZEN_WILLIAMS: f"the {HANDBOOK_FORM.constant} form of Hazen-Williams. {_OWN_FORM}",
    Equation.NFPA13: f"the NFPA 13 form of Hazen-Williams. {_OWN_FORM}",
    Equation.DARCY_WEISBACH: "Colebrook's friction factor, and a straight line through transitional flow. EPANET uses "
    "Swamee-Jain, and in transitional flow a curve that is some 11% lower",
}


def _row(*cells: str | float) -> str:
    return " " + " ".join(f"{cell:<16}" if isinstance(cell, str) else f"{cell:<16.10g}" for cell in cells).rstrip()


def _comment(text: str) -> list[str]:
    # EPANET reads the overflow of a long line as a new line of data, and it counts bytes.
    widest = max((len(character.encode()) for character in text), default=1)
    return [f"; {line}" for line in wrap(text, min(76, _MOST_LINE_BYTES // widest), break_on_hyphens=False)]


def _file_pressure(answer: Answer) -> float:
    """Gives the file's unit of pressure, which is 1 psi or 1 m of head."""
    return answer.as_pressure(1.0) if answer.job.system.metric else answer.show.units[Kind.PRESSURE].to_si(1.0)


def _emitter_lines(answer: Answer, network: EpanetNetwork) -> list[str]:
    """Writes the outlets that follow pressure as emitters, or says why they cannot be."""
    if not answer.run.follows_pressure:
        return []
    if network.emitter_exponent is None:
        remark = "EPANET has one exponent for all emitters, and these outlets differ. So they are junction demands, at "
        return ["", *_comment(remark + "the solved flows, and will not follow a change of pressure.")]
    units = answer.show.units
    pressure = _file_pressure(answer)  # EPANET rates an emitter at this
    lines = ["", "[EMITTERS]", ";Junction Coefficient"]
    lines += [
        _row(node.id, units[Kind.FLOW].from_si(sum(emitter.flow(pressure) for emitter in node.emitters)))
        for node in network.junctions
        if node.emitters
    ]
    if any(outlet.discharge == 0 for outlet in answer.state.outlets):
        lines += _comment("Dry outlets have no emitter, since EPANET would let water in at them.")
    return lines


def _gravity_lines(answer: Answer, network: EpanetNetwork) -> list[str]:
    """Writes the specific gravity.

    In SI an emitter's rating and a valve's setting are in metres, which EPANET 2.2 takes to be of water, and 2.3 of the
    liquid.
    """
    gravity = answer.liquid.density / _REFERENCE_DENSITY
    if not (answer.job.system.metric and (network.emitter_exponent or network.reducing_valves)):
        return [_row("Specific Gravity", gravity)]
    remark = (
        f"The specific gravity is {gravity:.4g}. It is given as 1 so that EPANET 2.2 and 2.3 read the pressures alike. "
        f"They are then in metres of this {answer.names.liquid}, and no flow or head is changed."
    )
    return [*_comment(remark), _row("Specific Gravity", 1.0)]


def _segment_remark(answer: Answer, index: int) -> str:
    """Says what a segment is, and what its first pipe stands for besides."""
    segment = answer.run.segments[index]
    remark = f"{answer.names.segment(index)}: {answer.names.pipe(index)}"
    if added := answer.state.loss.segments[index].resistance.equivalent_length:
        remark += f", with {answer.show.given(added, Kind.LENGTH)} of equivalent length"
    if any(device.is_rated_in_water for device in segment.devices):
        remark += ", with its devices as a minor loss"
    if (zone := answer.solution.zones.get(index)) and zone.coefficient:
        remark += f". Its balancing valve, of {coefficient_words(answer, zone.coefficient)}, is a minor loss"
    if f := segment.friction_factor:
        remark += f". Its {answer.show.given(segment.length, Kind.LENGTH)} at f = {f:.5g} is a minor loss"
    return remark


def _pipe_lines(answer: Answer, network: EpanetNetwork) -> Iterator[str]:
    units = answer.show.units
    for index, pipes in groupby(network.pipes, key=lambda pipe: pipe.segment):
        yield from _comment(_segment_remark(answer, index))
        segment = answer.run.segments[index]
        bore = units[Kind.DIAMETER].from_si(segment.bore)
        if answer.run.equation.uses_c:
            wall = segment.c or MAX_C
        else:
            wall = max(1000 * units[Kind.LENGTH].from_si(segment.roughness or 0.0), SMALLEST_SAVED)  # millifeet or mm
        for pipe in pipes:
            length = max(units[Kind.LENGTH].from_si(pipe.length), SMALLEST_SAVED)
            yield _row(pipe.id, pipe.start, pipe.end, length, bore, wall, pipe.k, "Open")


def _title_lines(answer: Answer, link: str) -> list[str]:
    run = answer.run
    # The prefix keeps a title from being read as a section name.
    title = f"Headloss {__version__}: {answer.job.title}".removesuffix(": ")
    short_title = first_bytes(title, _MOST_TITLE_BYTES)
    lines = ["[TITLE]", short_title, ""]
    if short_title != title:
        lines += _comment(answer.job.title)
    if run.equation in _DIFFERENCES and run.equation in answer.names.laws:
        lines += _comment(f"Headloss used {_DIFFERENCES[run.equation]}, so the losses will not match exactly.")
    if not run.liquid.is_water:
        lines += _comment(f"Heads are of {liquid_as_used(answer.job)}: {liquid_properties(answer.job)}.")
    return lines + _comment(link)


def _junction_lines(answer: Answer, network: EpanetNetwork) -> list[str]:
    length = answer.show.units[Kind.LENGTH].from_si
    flow = answer.show.units[Kind.FLOW].from_si
    remark = _comment(_PEAKS) if answer.run.fixture_draws else []
    rows = [_row(node.id, length(node.elevation), flow(node.demand)) for node in network.junctions]
    return ["", "[JUNCTIONS]", *remark, ";ID Elevation Demand", *rows]


def _option_lines(answer: Answer, network: EpanetNetwork, highest_head: float) -> list[str]:
    lines = [
        "",
        "[OPTIONS]",
        _row("Units", _FLOW_UNITS[answer.job.system.id]),
        _row("Headloss", "H-W" if answer.run.equation.uses_c else "D-W"),
        *_gravity_lines(answer, network),
        _row("Viscosity", answer.liquid.kinematic_viscosity / _REFERENCE_VISCOSITY),
        *(_row(name, write_number(value)) for name, value in tolerances(answer, network, highest_head).items()),
    ]
    if network.emitter_exponent:
        lines.append(_row("Emitter Exponent", network.emitter_exponent))
    return lines


def _valve_lines(answer: Answer, network: EpanetNetwork) -> list[str]:
    bore = answer.show.units[Kind.DIAMETER].from_si
    lines = []
    if network.valves:
        remark = "Devices with a fixed drop. Each has a nearly level curve, since a PBV does not balance at low flow."
        lines += [*_comment(remark), ";ID From To Diameter Type Curve"]
        lines += (_row(v.id, v.start, v.end, bore(v.bore), "GPV", f"{v.id}Drop") for v in network.valves)
    if network.reducing_valves:
        remark = "Regulators. A pipe of no length leads to each, since none may stand on a reservoir or on another."
        unit = _file_pressure(answer)
        lines += [*_comment(remark), ";ID From To Diameter Type Setting"]
        lines += (_row(v.id, v.start, v.end, bore(v.bore), "PRV", v.setting / unit) for v in network.reducing_valves)
    return ["", "[VALVES]", *lines] if lines else []


def _valve_points(valve: Valve) -> list[Point]:
    """Gives a curve through the valve's drop, with a slope too slight to matter but enough to find the flow by."""
    slope = _VALVE_SLOPE * valve.head / valve.flow
    # Far apart, so that the slope survives being saved to four decimals.
    return [(flow, valve.head + slope * (flow - valve.flow)) for flow in (0.0, 1000 * valve.flow)]


def _curve_lines(answer: Answer, network: EpanetNetwork, pump: Pump | None) -> list[str]:
    head = answer.show.units[Kind.LENGTH].from_si
    flow = answer.show.units[Kind.FLOW].from_si
    curves = {"PumpCurve": pump_points(pump.curve)} if pump else {}
    curves |= {f"{valve.id}Drop": _valve_points(valve) for valve in network.valves}
    rows = [_row(name, flow(q), head(h)) for name, points in curves.items() for q, h in points]
    return ["", "[CURVES]", ";ID Flow Head", *rows] if rows else []


def _map_lines(network: EpanetNetwork) -> list[str]:
    """Places the nodes as the Layout does, whose lanes go down the page."""

    def placed(name: str, place: tuple[float, float]) -> str:
        return _row(name, round(100 * place[0], 4), round(0 - 75 * place[1], 4))

    lines = ["", "[COORDINATES]", *(placed(node.id, node.place) for node in (network.source, *network.junctions))]
    bends = [placed(pipe.id, bend) for pipe in network.pipes for bend in pipe.bends]
    return [*lines, "", "[VERTICES]", *bends] if bends else lines


def epanet_file(answer: Answer, link: str) -> bytes:
    """Writes the whole file, which solves at the answer's flow."""
    pump, pump_remark = pump_in_file(answer) or (None, "")
    network = EpanetNetwork(answer, pumped=pump is not None)
    if pump:
        network.inlet.demand += pump.hose
    head, source_remark = source_head(answer, pump)
    shut_off_head = pump.curve.head(0.0) if pump else 0.0
    highest_head = max(abs(head) + shut_off_head, answer.state.loss.total, 1.0)
    reservoir = _row(network.source.id, answer.show.units[Kind.LENGTH].from_si(head))

    lines = _title_lines(answer, link)
    lines += _junction_lines(answer, network)
    lines += ["", "[RESERVOIRS]", *_comment(source_remark), ";ID Head", reservoir]
    lines += ["", "[PIPES]", ";ID From To Length Diameter Roughness MinorLoss Status", *_pipe_lines(answer, network)]
    lines += _valve_lines(answer, network)
    lines += _emitter_lines(answer, network)
    if pump:
        lines += ["", "[PUMPS]", *_comment(pump_remark), _row("Pump", *network.pump_ends, "HEAD", "PumpCurve")]
    lines += _curve_lines(answer, network, pump)
    lines += _option_lines(answer, network, highest_head)
    lines += ["", "[REPORT]", _row("Nodes", "All"), _row("Links", "All")]
    lines += _map_lines(network)
    lines += ["", "[END]", ""]
    return "\r\n".join(lines).encode()
