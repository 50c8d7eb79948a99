"""Every figure that the summary can show. `inputs/questions.py` says which of them each question leads with."""

from dataclasses import dataclass, replace

from ..hydraulics.elements.outlets import OutletKind
from ..hydraulics.elements.supplies import HydrantTest, Pump, Supply
from ..hydraulics.numerics.noise import net
from ..hydraulics.solving.highest_pressure import highest_of
from ..hydraulics.solving.problem import FlowSetBy, Unknown
from ..hydraulics.solving.pump_duty import CurvePower, PumpDuty
from ..inputs.questions import Scope, StatName
from ..quantities.figures import figure, minutes_or_hours
from ..quantities.text import capitalised
from ..quantities.units import Kind
from .answer import Answer
from .holding import peak_to_explain, where_and_when
from .names import rating_pressure
from .sizing import limit_name
from .surge import is_estimate

_MOST_SIZES_LISTED = 5


@dataclass(frozen=True, slots=True)
class Stat:
    """One figure of the summary, written out, with a few words of detail to go beside it."""

    label: str
    number: str
    unit: str
    detail: str = ""

    @property
    def text(self) -> str:
        return f"{self.number} {self.unit}".strip()


Stats = dict[StatName, Stat]


def stats_for(answer: Answer) -> Stats:
    """Gives all the figures that apply to this answer, in the order that More figures lists them."""
    solved = solved_stat(answer)
    return (
        ({StatName.SOLVED: solved} if solved else {})
        | (_of_circuit(answer) if answer.circuit else _of_supply(answer))
        | _of_outlets(answer)
        | _of_pump(answer)
        | _of_power(answer)
        | _of_pump_site(answer)
        | _of_loss(answer)
        | _of_far_end(answer)
        | _of_fire_supply(answer)
        | _of_highest_pressure(answer)
        | _of_surge(answer)
        | _of_contents(answer)
    )


def _stat(answer: Answer, label: str, value: float, kind: Kind, detail: str = "") -> Stat:
    return Stat(label, answer.show.number(value, kind), answer.show.symbol(kind), detail)


def solved_stat(answer: Answer) -> Stat | None:
    """Gives the flow, C, length or size that was searched for. It is None if there was no search."""
    problem = answer.problem
    first_segment = answer.run.segments[0]
    match problem.unknown:
        case Unknown.LOSS:
            return None
        case Unknown.FLOW:
            return _stat(answer, "Flow", problem.flow, Kind.FLOW, _what_set_the_flow(answer))
        case Unknown.C:
            reason = "from the measured loss" if problem.gives_loss else "the lowest that the supply allows"
            return _stat(answer, "Hazen-Williams C", first_segment.c or 0.0, Kind.NUMBER, reason)
        case Unknown.LENGTH:
            reason = "at the loss given" if problem.gives_loss else "the longest that the supply allows"
            return _stat(answer, "Length", first_segment.length, Kind.LENGTH, f"of straight pipe, {reason}")
        case Unknown.DIAMETER:
            reason = _what_set_the_size(answer)
            if answer.solution.chosen:
                return _sizes(answer, reason)
            return _stat(answer, "Smallest inside diameter", first_segment.bore, Kind.DIAMETER, reason)


def _what_set_the_flow(answer: Answer) -> str:
    if answer.problem.gives_loss:
        return "at the loss given"
    if answer.circuit:
        return "at the pump’s operating point"
    return "which the outlets take" if answer.run.outlet_count else "the maximum that the supply can deliver"


def _what_set_the_size(answer: Answer) -> str:
    if limits := " and ".join(limit_name(answer.problem, limit) for limit in answer.solution.governed_by):
        return f"set by {limits}"
    has_smaller = any(each.smaller for each in answer.solution.chosen.values())
    return "the smallest that will do" if has_smaller else "the smallest that is made"


def _sizes(answer: Answer, reason: str) -> Stat:
    """Lists the sizes that were chosen. If there are many, it gives only their range."""
    chosen = answer.solution.chosen
    sizes = [size for index in chosen if (size := answer.size(index))]
    if len(sizes) == 1:
        which = f" for {answer.segment_name(*chosen)}" if answer.has_several_segments else ""
        return Stat(f"Smallest size{which}", sizes[0].label, "", reason)

    separator = ", "
    if len(sizes) > _MOST_SIZES_LISTED:
        label = f"Sizes of {len(sizes)} segments"
        separator = " to "
        by_bore = sorted(sizes, key=lambda size: size.bore)
        smallest, *_, largest = by_bore
        sizes = [smallest] if largest.label == smallest.label else [largest, smallest]
    elif len(sizes) == len(answer.run.segments):
        label = "Sizes"
    else:
        label = "Sizes of segments " + ", ".join(str(index + 1) for index in chosen)

    # A unit that all the sizes share is written once, as in "2, 1-1/2, 1 in".
    units = {size.label.removeprefix(size.name) for size in sizes}
    if len(units) == 1 and (unit := units.pop()).startswith(" "):
        return Stat(label, separator.join(size.name for size in sizes), unit.strip(), reason)
    return Stat(label, separator.join(size.label for size in sizes), "", reason)


def _of_loss(answer: Answer) -> Stats:
    """Gives the friction rate, the velocity and the total loss."""
    show = answer.show
    loss = answer.state.loss
    varies_along_run = answer.has_several_segments or answer.run.outlet_count > 1
    velocity_label = "Highest velocity" if varies_along_run else "Velocity"
    stats = {
        StatName.FRICTION_RATE: Stat(
            "Average friction loss" if varies_along_run else "Friction loss",
            figure(show.per_100(loss.gradient, Kind.HEAD)),
            show.per_100_unit(Kind.HEAD),
            show.rate(answer.as_pressure(loss.gradient), Kind.PRESSURE),
        ),
        StatName.VELOCITY: _stat(answer, velocity_label, answer.highest_velocity, Kind.VELOCITY),
    }
    extent = f"over {show.given(loss.length, Kind.LENGTH)}"
    if loss.fittings:
        extent += ", with fittings"
    pressure_loss = answer.as_pressure(loss.total)
    if answer.asked.shows(Scope.ENDS):
        as_head = f"{show(loss.total, Kind.HEAD)} {extent}"
        stats[StatName.TOTAL_LOSS] = _stat(answer, "Total loss", pressure_loss, Kind.PRESSURE, as_head)
    else:
        stats[StatName.TOTAL_LOSS] = _stat(answer, "Total loss", loss.total, Kind.HEAD, extent)
        stats[StatName.PRESSURE_LOSS] = _stat(answer, "Pressure loss", pressure_loss, Kind.PRESSURE)
    return stats


def _required_pressure(answer: Answer, detail: str) -> Stat:
    return _stat(answer, f"Required at {answer.inlet_name}", answer.state.required_pressure, Kind.PRESSURE, detail)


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


def _kind_of_supply(supply: Supply | None) -> str:
    if isinstance(supply, Pump):
        return "pump"
    return "hydrant" if isinstance(supply, HydrantTest) else "fixed supply"


def _of_supply(answer: Answer) -> Stats:
    """Gives the pressure that an open run requires, and how any supply stands against it."""
    state = answer.state
    if state.margin is None or state.supply_pressure is None:
        if not answer.asked.shows(Scope.PRESSURES):
            return {}
        needed = answer.show.given(_pressure_needed(answer), Kind.PRESSURE)
        return {StatName.REQUIRED_PRESSURE: _required_pressure(answer, f"leaving {needed}")}

    gives = f"{_kind_of_supply(answer.problem.supply)} gives {answer.show(state.supply_pressure, Kind.PRESSURE)}"
    if answer.problem.hose_allowance:
        gives += " with hose"
    stats = {
        StatName.REQUIRED_PRESSURE: _required_pressure(answer, gives),
        StatName.MARGIN: _stat(answer, "Margin", state.margin, Kind.PRESSURE, gives),
    }
    if not answer.run.outlet_count:
        stats[StatName.OUTLET_PRESSURE] = _pressure_left(answer, state.margin)
        stats[StatName.AVAILABLE_FLOW] = _available_flow(answer)
    elif (crossing := answer.solution.crossing_flow) is not None:
        stats[StatName.AVAILABLE_FLOW] = _stat(answer, "Operating point", crossing, Kind.FLOW, "on this supply")
    return stats


def _pressure_left(answer: Answer, margin: float) -> Stat:
    """Gives the pressure that the supply leaves at the governing point of a run with no outlets."""
    need = _pressure_needed(answer)
    verdict = _against_need(answer, margin, need)
    if margin > 0 and not need:
        verdict = ""  # it would be the same figure again
    label = "Pressure at the weakest point" if answer.state.stops_short else "Outlet pressure"
    return _stat(answer, label, answer.state.outlet_pressure, Kind.PRESSURE, verdict)


def _available_flow(answer: Answer) -> Stat:
    available = answer.solution.available_flow
    if available is None:
        return Stat("Available flow", "No limit", "")
    if answer.problem.has_own_needs:
        detail = "meeting every need"
    else:
        detail = f"leaving {answer.show.given(_pressure_needed(answer), Kind.PRESSURE)}"
    if answer.is_system:
        detail += f", with the extra taken at {answer.job.nodes.names[answer.run.wiring.exit]}"
    return _stat(answer, "Available flow", available, Kind.FLOW, detail)


def _of_far_end(answer: Answer) -> Stats:
    """Gives the pressure at the far end of a run in series, where the other figures stop at a point on the way."""
    state = answer.state
    if not state.stops_short:
        return {}
    whole_loss = answer.as_pressure(state.losses_to[state.far_end.stretch])
    detail = f"the whole run loses {answer.show(whole_loss, Kind.PRESSURE)}"
    return {StatName.FAR_END_PRESSURE: _stat(answer, "At the far end", state.far_end.pressure, Kind.PRESSURE, detail)}


def _of_circuit(answer: Answer) -> Stats:
    """Gives how the pump's curve stands against a closed circuit, and the pressure that the fill leaves at the top."""
    stats = {}
    if (margin := answer.state.margin) is not None:
        on_curve = answer.as_head(answer.state.supply_pressure or 0.0)
        gives = f"the pump gives {answer.show(on_curve, Kind.HEAD)}"
        stats[StatName.MARGIN] = _stat(answer, "Head to spare", answer.as_head(margin), Kind.HEAD, gives)
    if (crossing := answer.solution.crossing_flow) is not None:
        stats[StatName.AVAILABLE_FLOW] = _stat(answer, "Operating point", crossing, Kind.FLOW, "with no throttling")
    if top := answer.top:
        stats[StatName.TOP_PRESSURE] = _stat(
            answer, "Pressure at the top", top.pressure_stopped, Kind.PRESSURE, "with the pump stopped"
        )
    return stats


def _of_outlets(answer: Answer) -> Stats:
    """Gives what the outlets take, what that requires at the inlet, and how evenly they run."""
    if not answer.run.outlet_count:
        return {}
    state = answer.state
    show = answer.show
    at_required = f"{show.symbol(Kind.FLOW)} at {show(state.required_pressure, Kind.PRESSURE)}"
    with_fed = f"with {show(state.fed_pressure, Kind.PRESSURE)} at the {answer.inlet_name}"
    stats = {
        StatName.DEMAND: Stat(f"Demand at the {answer.inlet_name}", show.number(state.flow, Kind.FLOW), at_required),
        StatName.REQUIRED_PRESSURE: _required_pressure(answer, f"at {show(state.flow, Kind.FLOW)}"),
        StatName.DELIVERED_FLOW: _stat(answer, "Flow delivered", state.flow, Kind.FLOW, with_fed),
        StatName.OUTLET_PRESSURE: _weakest_outlet(answer),
    }
    if (spread := state.pressure_variation) is not None:
        in_flow = f"{show(state.flow_variation or 0.0, Kind.PERCENT)} in flow"
        stats[StatName.SPREAD] = _stat(answer, "Pressure spread", spread, Kind.PERCENT, in_flow)
    if k_factor := answer.equivalent_k:
        # Its unit is long, so it goes in the small print.
        number = show.number(k_factor, Kind.K_FACTOR)
        stats[StatName.EQUIVALENT_K] = Stat("Equivalent K", number, "", show.symbol(Kind.K_FACTOR))
    return stats


def _weakest_outlet(answer: Answer) -> Stat:
    weakest = answer.weakest_outlet
    count = answer.run.outlet_count
    details = []
    if count > 1:
        if answer.is_system:
            which = f"at {answer.place_by_node(weakest)}"
        else:
            which = f"{answer.outlet_name(weakest)} of {count}"
        details.append(f"{which}, giving {answer.show_outlets(weakest.discharge, Kind.FLOW)}")
    elif weakest.outlet and weakest.outlet.kind is OutletKind.OPEN:
        details.append("all of it in the speed of the jet")
    need = answer.pressure_asked_at(weakest)
    if need > 0 and answer.problem.flow_set_by is FlowSetBy.SUPPLY:
        details.append(_against_need(answer, net(weakest.pressure, -need), need))
    label = "Weakest outlet" if count > 1 else "Outlet pressure"
    return _stat(answer, label, weakest.pressure, Kind.PRESSURE, "; ".join(details))


def _power(answer: Answer, figures: PumpDuty | CurvePower, label: str) -> Stat:
    """Gives the shaft power, or with no efficiency the water power. The {} in `label` takes shaft or water."""
    in_liquid = _stat(answer, capitalised(label.format("water")), figures.water_power, Kind.POWER)
    if figures.shaft_power is None:
        return in_liquid
    detail = f"{in_liquid.text} in the {answer.liquid_word}"
    return _stat(answer, capitalised(label.format("shaft")), figures.shaft_power, Kind.POWER, detail)


def _of_power(answer: Answer) -> Stats:
    """Gives the power that the pump takes. Away from its operating point, the duty's own power is only a minimum."""
    duty = answer.pump
    if not (answer.on_curve and answer.is_off_duty):
        return {StatName.POWER: _power(answer, duty, "{} power")} if duty else {}
    stats = {StatName.POWER: _power(answer, answer.on_curve, "{} power on the curve")}
    if duty:
        minimum = _power(answer, duty, "minimum {} power")
        stats[StatName.MINIMUM_POWER] = replace(minimum, detail="for the head that is needed")
    return stats


def _of_pump(answer: Answer) -> Stats:
    """Gives the total dynamic head. If that was asked for and there is none, it says so."""
    duty = answer.pump
    if duty is None:
        if answer.asked.question.headline is not StatName.PUMP_HEAD:
            return {}
        return {StatName.PUMP_HEAD: Stat("Total dynamic head", "None", "", "this flow needs no pump")}
    flow_is_headline = answer.asked.finds_flow and duty.flow == answer.state.flow
    at_flow = "" if flow_is_headline else f"at {answer.show.given(duty.flow, Kind.FLOW)}"
    return {StatName.PUMP_HEAD: _stat(answer, "Total dynamic head", duty.head, Kind.HEAD, at_flow)}


def _of_pump_site(answer: Answer) -> Stats:
    """Gives the pressures on either side of a pump that has a place in the run, and its NPSH."""
    ends = answer.state.pump_ends
    if ends is None or not answer.knows_pressures:
        return {}
    before = f"{answer.show(ends.suction, Kind.PRESSURE)} before it"
    stats = {StatName.DISCHARGE_PRESSURE: _stat(answer, "After the pump", ends.discharge, Kind.PRESSURE, before)}
    if answer.npsh_available is not None:
        need = "to keep from cavitating"
        if answer.npsh_required:
            need = f"{answer.show.given(answer.npsh_required, Kind.HEAD)} needed"
        stats[StatName.NPSH] = _stat(answer, "Suction head available", answer.npsh_available, Kind.HEAD, need)
    return stats


def _of_fire_supply(answer: Answer) -> Stats:
    """Gives the demand with its hose allowance, and the flow that a tested main gives at 20 psi."""
    stats = {}
    if hose := answer.problem.hose_allowance:
        includes = f"{answer.show.given(hose, Kind.FLOW)} of it for hose"
        stats[StatName.DEMAND_WITH_HOSE] = _stat(answer, "Total demand", answer.total_demand, Kind.FLOW, includes)
    if test := answer.hydrant:
        label = f"Flow at {rating_pressure(answer.job.system)}"
        if test.rated_flow is None:
            stats[StatName.FLOW_AT_20_PSI] = Stat(label, "Unknown", "", "the test shows no drop")
        else:
            stats[StatName.FLOW_AT_20_PSI] = _stat(answer, label, test.rated_flow, Kind.FLOW, "by the hydrant test")
    return stats


def _of_highest_pressure(answer: Answer) -> Stats:
    """Gives the most that any pipe has to hold, and apart from that the most that an open run's pump could give."""
    if not answer.knows_pressures or not (answer.asked.shows(Scope.PRESSURES) or peak_to_explain(answer)):
        return {}
    highest = answer.highest
    detail = where_and_when(answer, highest.overall)
    stats = {
        StatName.HIGHEST_PRESSURE: _stat(answer, "Highest pressure", highest.overall.pressure, Kind.PRESSURE, detail)
    }
    if isinstance(answer.problem.supply, Pump) and highest.at_shut_off and not answer.circuit:
        shut_off = highest_of(highest.at_shut_off).pressure
        stats[StatName.SHUT_OFF_PRESSURE] = _stat(answer, "At the pump’s shut-off", shut_off, Kind.PRESSURE)
    return stats


def _of_surge(answer: Answer) -> Stats:
    surge = answer.surge
    if surge is None:
        return {}
    label = "Estimated surge" if is_estimate(answer) else "Surge"
    detail = (
        f"stopping in {answer.show.given(surge.closing_time, Kind.TIME)}" if surge.closing_time else "stopping at once"
    )
    return {StatName.SURGE: _stat(answer, label, surge.rise, Kind.PRESSURE, detail)}


def _of_contents(answer: Answer) -> Stats:
    """Gives how much the pipe holds, and how long the liquid takes to pass through it."""
    extent = "in all the pipe" if answer.has_several_segments else ""
    stats = {StatName.VOLUME: _stat(answer, "Pipe volume", answer.run.volume, Kind.VOLUME, extent)}
    if (seconds := answer.state.travel_time) is not None:
        route = f"to {answer.governing_name}" if answer.has_governing_point else ""
        if answer.circuit:
            route = "round the circuit, by the larger flows" if answer.is_system else "round the circuit"
        detail = f"{minutes_or_hours(seconds)} {route}".strip()
        stats[StatName.TRAVEL_TIME] = _stat(answer, "Travel time", seconds, Kind.TIME, detail)
    return stats
