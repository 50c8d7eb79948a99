"""Every figure that the summary can show, by name."""

from dataclasses import dataclass, replace

from ...hydraulics.elements.outlets import OutletKind
from ...hydraulics.elements.supplies import RATING_PRESSURE, HydrantTest, Pump
from ...hydraulics.numerics.noise import net
from ...hydraulics.solving.problem import FlowSetBy, Unknown
from ...hydraulics.solving.pump_duty import CurvePower, PumpDuty
from ...inputs.questions import Scope
from ...quantities.figures import figure, minutes_or_hours
from ...quantities.text import capitalised
from ...quantities.units import Kind, UnitSystem
from ..answer import Answer
from ..sizing import limit_name

_MOST_SIZES_LISTED = 5


@dataclass(frozen=True, slots=True)
class Stat:
    label: str
    number: str
    unit: str
    detail: str = ""

    @property
    def text(self) -> str:
        return f"{self.number} {self.unit}".strip()


def _stat(answer: Answer, label: str, value: float, kind: Kind, detail: str = "") -> Stat:
    return Stat(label, answer.show.number(value, kind), answer.show.symbol(kind), detail)


def _required(answer: Answer, detail: str) -> Stat:
    return _stat(answer, f"Required at {answer.inlet_name}", answer.state.required_pressure, Kind.PRESSURE, detail)


def _size_basis(answer: Answer) -> str:
    if limits := " and ".join(limit_name(answer.problem, limit) for limit in answer.solution.governed_by):
        return f"governed by {limits}"
    has_smaller = any(each.smaller for each in answer.solution.chosen.values())
    return "the smallest that will do" if has_smaller else "the smallest there is, and within the limits"


def _sizes(answer: Answer, basis: str) -> Stat:
    """Each in turn, or else their range."""
    sizes = [size for index in answer.solution.chosen if (size := answer.size(index))]
    if len(sizes) == 1:
        which = f" for {answer.segment_name(*answer.solution.chosen)}" if answer.has_several_segments else ""
        return Stat(f"Smallest size{which}", sizes[0].label, "", basis)
    numbers = ", ".join(str(index + 1) for index in answer.solution.chosen)
    joint = ", "
    label = "Sizes" if len(sizes) == len(answer.run.segments) else f"Sizes of segments {numbers}"
    if len(sizes) > _MOST_SIZES_LISTED:
        label = f"Sizes of {len(sizes)} segments"
        joint = " to "
        by_bore = sorted(sizes, key=lambda size: size.bore)
        sizes = list({size.label: size for size in (by_bore[-1], by_bore[0])}.values())
    units = {size.label.removeprefix(size.name) for size in sizes}
    if len(units) == 1 and (unit := units.pop()).startswith(" "):
        return Stat(label, joint.join(size.name for size in sizes), unit.strip(), basis)
    return Stat(label, joint.join(size.label for size in sizes), "", basis)


def _flow_basis(answer: Answer) -> str:
    """The words beside a solved flow that say what set it."""
    if answer.problem.gives_loss:
        return "at the loss given"
    if answer.circuit:
        return "at the pump’s operating point"
    return "that the outlets take" if answer.run.outlet_count else "the most that the supply can deliver"


def solved_stat(answer: Answer) -> Stat | None:
    problem = answer.problem
    first = answer.run.segments[0]
    by_supply = not problem.gives_loss
    match problem.unknown:
        case Unknown.LOSS:
            return None
        case Unknown.FLOW:
            return _stat(answer, "Flow", problem.flow, Kind.FLOW, _flow_basis(answer))
        case Unknown.C:
            basis = "the least that the supply allows" if by_supply else "from the measured loss"
            return _stat(answer, "Hazen-Williams C", first.c or 0.0, Kind.NUMBER, basis)
        case Unknown.LENGTH:
            basis = "the most that the supply allows" if by_supply else "at the loss given"
            return _stat(answer, "Length", first.length, Kind.LENGTH, f"of straight pipe, {basis}")
    basis = _size_basis(answer)
    if answer.solution.chosen:
        return _sizes(answer, basis)
    return _stat(answer, "Smallest inside diameter", first.bore, Kind.DIAMETER, basis)


def _of_loss(answer: Answer) -> dict[str, Stat]:
    show = answer.show
    loss = answer.state.loss
    several = answer.has_several_segments
    extent = f"over {show.given(answer.state.loss.length, Kind.LENGTH)}" + (", with fittings" if loss.fittings else "")
    pressure_loss = answer.as_pressure(loss.total)
    fastest = max(segment_loss.top_velocity for segment_loss in loss.segments)
    varies = several or answer.run.outlet_count > 1
    stats = {
        "friction": Stat(
            "Mean friction loss" if varies else "Friction loss",
            figure(show.per_100(loss.gradient, Kind.HEAD)),
            show.per_100_unit(Kind.HEAD),
            show.rate(answer.as_pressure(loss.gradient), Kind.PRESSURE),
        ),
        "velocity": _stat(answer, "Top velocity" if varies else "Velocity", fastest, Kind.VELOCITY),
    }
    if answer.asked.shows(Scope.ENDS):
        as_head = f"{show(loss.total, Kind.HEAD)} {extent}"
        return stats | {"total": _stat(answer, "Total loss", pressure_loss, Kind.PRESSURE, as_head)}
    return stats | {
        "total": _stat(answer, "Total loss", loss.total, Kind.HEAD, extent),
        "pressure_loss": _stat(answer, "Pressure loss", pressure_loss, Kind.PRESSURE),
    }


def _pressure_needed(answer: Answer) -> float:
    """The pressure that was asked for at the governing point."""
    governing = answer.state.governing
    if governing.outlet or governing.need is None:
        return answer.pressure_asked_at(governing)
    return governing.need


def _against_need(answer: Answer, spare: float, need: float) -> str:
    if not spare:
        return "just enough"
    side = "short of" if spare < 0 else "more than"
    return f"{answer.show(abs(spare), Kind.PRESSURE)} {side} the {answer.show.given(need, Kind.PRESSURE)} needed"


def _of_supply(answer: Answer) -> dict[str, Stat]:
    state = answer.state
    supply = answer.problem.supply
    show = answer.show
    available = answer.solution.available_flow
    need = _pressure_needed(answer)
    needed = show.given(need, Kind.PRESSURE)
    if state.margin is None or state.supply_pressure is None:
        required = _required(answer, f"leaving {needed}")
        return {"required": required} if answer.asked.shows(Scope.PRESSURES) else {}
    source = "pump" if isinstance(supply, Pump) else "hydrant" if isinstance(supply, HydrantTest) else "fixed supply"
    gives = f"{source} gives {show(state.supply_pressure, Kind.PRESSURE)}"
    gives += " with hose" if answer.problem.hose_allowance else ""
    stats = {
        "required": _required(answer, gives),
        "margin": _stat(answer, "Margin", state.margin, Kind.PRESSURE, gives),
    }
    if answer.run.outlet_count:
        if (crossing := answer.solution.crossing_flow) is not None:
            stats["available"] = _stat(answer, "Operating point", crossing, Kind.FLOW, "on this supply")
        return stats
    verdict = _against_need(answer, state.margin, need)
    if state.margin > 0 and not need:
        verdict = ""  # it would be the same figure again
    label = "Pressure at the weakest point" if state.stops_short else "Outlet pressure"
    stats["outlet"] = _stat(answer, label, state.outlet_pressure, Kind.PRESSURE, verdict)
    if available is None:
        return stats | {"available": Stat("Available flow", "No limit", "")}
    more = f", with the extra taken at {answer.job.nodes.names[answer.run.wiring.exit]}" if answer.is_system else ""
    basis = "meeting every need" if answer.problem.has_own_needs else f"leaving {needed}"
    return stats | {"available": _stat(answer, "Available flow", available, Kind.FLOW, basis + more)}


def _of_far_end(answer: Answer) -> dict[str, Stat]:
    """The rest of a run in series, where the other figures stop at a point on the way."""
    state = answer.state
    if not state.stops_short:
        return {}
    whole_loss = answer.as_pressure(state.losses_to[state.far_end.stretch])
    detail = f"the whole run loses {answer.show(whole_loss, Kind.PRESSURE)}"
    return {"far_end": _stat(answer, "At the far end", state.far_end.pressure, Kind.PRESSURE, detail)}


def _of_circuit(answer: Answer) -> dict[str, Stat]:
    """How the pump's curve stands against a closed circuit, and the pressure that the fill leaves at the top."""
    stats = {}
    if (margin := answer.state.margin) is not None:
        on_curve = answer.as_head(answer.state.supply_pressure or 0.0)
        gives = f"the pump gives {answer.show(on_curve, Kind.HEAD)}"
        stats["margin"] = _stat(answer, "Head to spare", answer.as_head(margin), Kind.HEAD, gives)
    if (crossing := answer.solution.crossing_flow) is not None:
        stats["available"] = _stat(answer, "Operating point", crossing, Kind.FLOW, "with no throttling")
    if top := answer.top:
        stats["top"] = _stat(
            answer, "Pressure at the top", top.pressure_stopped, Kind.PRESSURE, "with the pump stopped"
        )
    return stats


def _of_outlets(answer: Answer) -> dict[str, Stat]:
    state = answer.state
    show = answer.show
    count = answer.run.outlet_count
    if not count:
        return {}
    weakest = answer.weakest_outlet
    flow = show.number(state.flow, Kind.FLOW)
    discharge = answer.show_outlets(weakest.discharge, Kind.FLOW)
    gives = "all of it velocity head" if weakest.outlet and weakest.outlet.kind is OutletKind.OPEN else ""
    which = answer.point_name(weakest) if answer.is_system else f"{answer.outlet_name(weakest)} of {count}"
    gives = f"{which}, at {discharge}" if count > 1 else gives
    need = answer.pressure_asked_at(weakest)
    if need > 0 and answer.problem.flow_set_by is FlowSetBy.SUPPLY:
        gives = "; ".join(filter(None, (gives, _against_need(answer, net(weakest.pressure, -need), need))))
    required = show(state.required_pressure, Kind.PRESSURE)
    supplied = show(state.fed_pressure, Kind.PRESSURE)
    stats = {
        "demand": Stat(f"Demand at the {answer.inlet_name}", flow, f"{show.symbol(Kind.FLOW)} at {required}"),
        "required": _required(answer, f"at {show(state.flow, Kind.FLOW)}"),
        "delivered": _stat(
            answer, "Flow delivered", state.flow, Kind.FLOW, f"with {supplied} at the {answer.inlet_name}"
        ),
        "outlet": _stat(
            answer, "Weakest outlet" if count > 1 else "Outlet pressure", weakest.pressure, Kind.PRESSURE, gives
        ),
    }
    if (spread := state.pressure_variation()) is not None:
        in_flow = f"{show(state.flow_variation or 0.0, Kind.PERCENT)} in flow"
        stats["spread"] = _stat(answer, "Pressure spread", spread, Kind.PERCENT, in_flow)
    if answer.equivalent_k:
        k = _stat(answer, "Equivalent K", answer.equivalent_k, Kind.K_FACTOR)
        stats["k"] = Stat(k.label, k.number, "", k.unit)
    return stats


def _power(answer: Answer, figures: PumpDuty | CurvePower, label: str) -> Stat:
    """Gives the shaft power, or with no efficiency the water power. The {} in `label` takes shaft or water."""
    in_liquid = _stat(answer, capitalised(label.format("water")), figures.water_power, Kind.POWER)
    if figures.shaft_power is None:
        return in_liquid
    detail = f"{in_liquid.text} in the {answer.liquid_word}"
    return _stat(answer, capitalised(label.format("shaft")), figures.shaft_power, Kind.POWER, detail)


def _of_power(answer: Answer) -> dict[str, Stat]:
    """The power that the pump takes. Away from its operating point, the duty's own power is only a minimum."""
    duty = answer.pump
    if not (answer.on_curve and answer.is_off_duty):
        return {"power": _power(answer, duty, "{} power")} if duty else {}
    stats = {"power": _power(answer, answer.on_curve, "{} power on the curve")}
    if duty:
        stats["least_power"] = replace(_power(answer, duty, "minimum {} power"), detail="for the head that is needed")
    return stats


def _of_pump(answer: Answer) -> dict[str, Stat]:
    if (duty := answer.pump) is None:
        no_pump = Stat("Total dynamic head", "None", "", "this flow needs no pump")
        return {"head": no_pump} if answer.asked.question.headline == "head" else {}
    at_flow = (
        ""
        if answer.asked.finds_flow and duty.flow == answer.state.flow
        else f"at {answer.show.given(duty.flow, Kind.FLOW)}"
    )
    return {"head": _stat(answer, "Total dynamic head", duty.head, Kind.HEAD, at_flow)}


def _of_pump_site(answer: Answer) -> dict[str, Stat]:
    ends = answer.state.pump_ends
    if ends is None or not answer.knows_pressures:
        return {}
    before = f"{answer.show(ends.suction, Kind.PRESSURE)} before it"
    stats = {"discharge": _stat(answer, "After the pump", ends.discharge, Kind.PRESSURE, before)}
    if answer.npsh_available is not None:
        need = f"{answer.show.given(answer.npsh_required, Kind.HEAD)} required" if answer.npsh_required else ""
        stats["npsh"] = _stat(answer, "NPSH available", answer.npsh_available, Kind.HEAD, need)
    return stats


def _of_fire_supply(answer: Answer) -> dict[str, Stat]:
    stats = {}
    show = answer.show
    if hose := answer.problem.hose_allowance:
        includes = f"{show.given(hose, Kind.FLOW)} of it for hose"
        stats["hose"] = _stat(answer, "Total demand", answer.total_demand, Kind.FLOW, includes)
    if answer.hydrant:
        label = f"Flow at {rating_pressure(answer.job.system)}"
        flow = answer.hydrant.rated_flow
        unknown = Stat(label, "Unknown", "", "the test shows no drop")
        stats["rated"] = unknown if flow is None else _stat(answer, label, flow, Kind.FLOW, "by the hydrant test")
    return stats


def _of_contents(answer: Answer) -> dict[str, Stat]:
    """How much the pipe holds, and how long the liquid takes to pass through it."""
    extent = "in all the pipe" if answer.has_several_segments else ""
    stats = {"volume": _stat(answer, "Pipe volume", answer.run.volume, Kind.VOLUME, extent)}
    if (seconds := answer.state.travel_time) is not None:
        route = f"to {answer.governing_name}" if answer.has_governing_point else ""
        if answer.circuit:
            route = "round the circuit, by the larger flows" if answer.is_system else "round the circuit"
        detail = " ".join(filter(None, (minutes_or_hours(seconds), route)))
        stats["travel_time"] = _stat(answer, "Travel time", seconds, Kind.TIME, detail)
    return stats


def rating_pressure(system: UnitSystem) -> str:
    return system[Kind.PRESSURE].write(RATING_PRESSURE, 3)


def stats_for(answer: Answer) -> dict[str, Stat]:
    """Those that apply to this answer."""
    solved = {"solved": stat} if (stat := solved_stat(answer)) else {}
    return (
        solved
        | (_of_circuit(answer) if answer.circuit else _of_supply(answer))
        | _of_outlets(answer)
        | _of_pump(answer)
        | _of_power(answer)
        | _of_pump_site(answer)
        | _of_loss(answer)
        | _of_far_end(answer)
        | _of_fire_supply(answer)
        | _of_contents(answer)
    )
