"""The run as an EPANET input file: a reservoir, perhaps a pump, and pipes to junctions that take the flow."""

from collections.abc import Iterator
from textwrap import wrap

from fluids.constants import foot

from ...hydraulics.elements.friction import EPANET_FORM, HANDBOOK_FORM, Equation
from ...hydraulics.elements.supplies import Point, Pump
from ...hydraulics.ranges import MAX_C
from ...quantities.numbers import write_number
from ...quantities.units import Kind
from ...results.answer import Answer
from ...results.names import liquid_as_used, liquid_properties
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


def _emitter_lines(answer: Answer, network: EpanetNetwork) -> list[str]:
    if not answer.run.follows_pressure:
        return []
    if network.emitter_exponent is None:
        remark = "EPANET has one exponent for all emitters, and these outlets differ. So they are junction demands, at "
        return ["", *_comment(remark + "the solved flows, and will not follow a change of pressure.")]
    units = answer.show.units
    # EPANET rates an emitter at 1 psi, or at 1 m of head.
    pressure = answer.as_pressure(1.0) if answer.job.system.metric else units[Kind.PRESSURE].to_si(1.0)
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
    """In SI an emitter is rated at 1 m, which EPANET 2.2 takes to be of water, and 2.3 of the liquid."""
    gravity = answer.liquid.density / _REFERENCE_DENSITY
    if not (answer.job.system.metric and network.emitter_exponent):
        return [_row("Specific Gravity", gravity)]
    remark = (
        f"The specific gravity is {gravity:.4g}. It is given as 1 so that EPANET 2.2 and 2.3 rate the emitters alike. "
        f"Pressures are then in metres of this {answer.liquid_word}, and no flow or head is changed."
    )
    return [*_comment(remark), _row("Specific Gravity", 1.0)]


def _pipe_lines(answer: Answer, network: EpanetNetwork) -> Iterator[str]:
    units = answer.show.units
    described = -1
    for pipe in network.pipes:
        segment = answer.run.segments[pipe.segment]
        if answer.run.equation.uses_c:
            wall = segment.c or MAX_C
        else:
            wall = max(1000 * units[Kind.LENGTH].from_si(segment.roughness or 0.0), SMALLEST_SAVED)  # millifeet or mm
        if pipe.segment != described:
            described = pipe.segment
            added = answer.state.loss.segments[pipe.segment].resistance.equivalent_length
            includes = f", with {answer.show.given(added, Kind.LENGTH)} of equivalent length" if added else ""
            includes += ", with its devices as a minor loss" if any(each.at_flow for each in segment.devices) else ""
            if f := segment.friction_factor:
                includes += f". Its {answer.show.given(segment.length, Kind.LENGTH)} at f = {f:.5g} is a minor loss"
            yield from _comment(f"{answer.segment_name(described)}: {answer.pipe_name(described)}{includes}")
        length = max(units[Kind.LENGTH].from_si(pipe.length), SMALLEST_SAVED)
        bore = units[Kind.DIAMETER].from_si(segment.bore)
        yield _row(pipe.id, pipe.start, pipe.end, length, bore, wall, pipe.k, "Open")


def _valve_lines(answer: Answer, network: EpanetNetwork) -> list[str]:
    if not network.valves:
        return []
    remark = "Devices with a fixed drop. Each has a nearly level curve, since a PBV does not balance at low flow."
    bore = answer.show.units[Kind.DIAMETER].from_si
    rows = (_row(each.id, each.start, each.end, bore(each.bore), "GPV", f"{each.id}Drop") for each in network.valves)
    return ["", "[VALVES]", *_comment(remark), ";ID From To Diameter Type Curve", *rows]


def _valve_points(valve: Valve) -> list[Point]:
    """The drop at the valve's flow, and a slope that is too slight to matter but enough to find the flow by."""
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
    """As in the Layout, whose lanes go down the page."""

    def placed(name: str, place: tuple[float, float]) -> str:
        return _row(name, round(100 * place[0], 4), round(0 - 75 * place[1], 4))

    lines = ["", "[COORDINATES]", *(placed(node.id, node.place) for node in (network.source, *network.junctions))]
    bends = [placed(pipe.id, bend) for pipe in network.pipes for bend in pipe.bends]
    return [*lines, "", "[VERTICES]", *bends] if bends else lines


def epanet_file(answer: Answer, link: str) -> bytes:
    run = answer.run
    length = answer.show.units[Kind.LENGTH].from_si
    flow = answer.show.units[Kind.FLOW].from_si
    pump, pump_remark = pump_in_file(answer) or (None, "")
    network = EpanetNetwork(answer, pumped=pump is not None)
    network.inlet.demand += pump.hose if pump else 0.0
    head, source_remark = source_head(answer, pump)

    highest_head = max(abs(head) + (pump.curve.head(0.0) if pump else 0.0), answer.state.loss.total, 1.0)

    # The prefix keeps a title from being read as a section name.
    title = f"Headloss {__version__}: {answer.job.title}".removesuffix(": ")
    lines = ["[TITLE]", first_bytes(title, _MOST_TITLE_BYTES), ""]
    if lines[1] != title:
        lines += _comment(answer.job.title)
    if run.equation in _DIFFERENCES and run.equation in answer.laws:
        lines += _comment(f"Headloss used {_DIFFERENCES[run.equation]}, so the losses will not match exactly.")
    if not run.liquid.is_water:
        lines += _comment(f"Heads are of {liquid_as_used(answer.job)}: {liquid_properties(answer.job)}.")
    lines += _comment(link)

    lines += ["", "[JUNCTIONS]", *(_comment(_PEAKS) if run.fixture_draws else []), ";ID Elevation Demand"]
    lines += [_row(node.id, length(node.elevation), flow(node.demand)) for node in network.junctions]
    lines += ["", "[RESERVOIRS]", *_comment(source_remark), ";ID Head", _row(network.source.id, length(head))]
    lines += ["", "[PIPES]", ";ID From To Length Diameter Roughness MinorLoss Status"]
    lines += [*_pipe_lines(answer, network), *_valve_lines(answer, network), *_emitter_lines(answer, network)]
    if pump:
        lines += ["", "[PUMPS]", *_comment(pump_remark), _row("Pump", *network.pump_ends, "HEAD", "PumpCurve")]
    lines += _curve_lines(answer, network, pump)

    lines += [
        "",
        "[OPTIONS]",
        _row("Units", _FLOW_UNITS[answer.job.system.id]),
        _row("Headloss", "H-W" if run.equation.uses_c else "D-W"),
        *_gravity_lines(answer, network),
        _row("Viscosity", run.liquid.kinematic_viscosity / _REFERENCE_VISCOSITY),
        *(_row(name, write_number(value)) for name, value in tolerances(answer, network, highest_head).items()),
        *([_row("Emitter Exponent", network.emitter_exponent)] if network.emitter_exponent else []),
        "",
        "[REPORT]",
        _row("Nodes", "All"),
        _row("Links", "All"),
        *_map_lines(network),
    ]
    return "\r\n".join([*lines, "", "[END]", ""]).encode()
