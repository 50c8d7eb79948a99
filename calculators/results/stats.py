"""How the page words those results that take more than a label. `result_table.py` says which function is whose.

Each is given its result's value, in SI. One that gives None keeps that result off the page.
"""

from dataclasses import dataclass, replace

from ..hydraulics.elements.outlets import OutletKind
from ..hydraulics.elements.supplies import FlowTest, Pump, Supply
from ..hydraulics.numerics.noise import net
from ..hydraulics.solving.problem import FlowSetBy, Unknown
from ..hydraulics.solving.pump_duty import CurvePower, PumpDuty
from ..hydraulics.solving.stations import Station
from ..inputs.questions import Scope, StatName
from ..quantities.figures import figure, minutes_or_hours
from ..quantities.text import capitalised
from ..quantities.units import HORSEPOWER, Kind
from .alternatives import overdriven
from .answer import Answer
from .holding import is_near_rating, peak_to_explain, rating_of_segment, where_and_when
from .names import rating_pressure, words_of_test
from .regulators import pressures_across, real_regulations, when_real
from .vacuum import place_of_boiling
from .zones import coefficient_words

_MOST_VALVES_LISTED = 3


@dataclass(frozen=True, slots=True)
class Stat:
    """One figure of the summary, written out, with a few words of detail to go beside it."""

    label: str
    number: str
    unit: str
    detail: str = ""
    value: float | None = None  # in its unit and not rounded, if it is a single number
    as_driven: str = ""  # the same figure at the flow that the supply drives, which also ends the detail

    @property
    def text(self) -> str:
        return f"{self.number} {self.unit}".strip()


def stat_of(answer: Answer, label: str, value: float, kind: Kind, detail: str = "") -> Stat:
    unit = answer.show.units[kind]
    return Stat(label, answer.show.number(value, kind), unit.symbol, detail, unit.from_si(value))


def with_driven(stat: Stat, driven: Answer, value: float, kind: Kind) -> Stat:
    """Adds to a figure what it would be at the flow that the supply drives."""
    words = f"{driven.show(value, kind)} at {driven.show(driven.state.flow, Kind.FLOW)}"
    return replace(stat, detail=f"{stat.detail}; {words}", as_driven=words)


def _varies_along_run(answer: Answer) -> bool:
    return answer.has_several_segments or answer.run.outlet_count > 1


def friction_rate(answer: Answer, gradient: float) -> Stat:
    show = answer.show
    return Stat(
        "Average friction loss" if _varies_along_run(answer) else "Friction loss",
        figure(show.per_100(gradient, Kind.HEAD)),
        show.per_100_unit(Kind.HEAD),
        show.rate(answer.as_pressure(gradient), Kind.PRESSURE),
        show.per_100(gradient, Kind.HEAD),
    )


def highest_velocity(answer: Answer) -> Stat:
    label = "Highest velocity" if _varies_along_run(answer) else "Velocity"
    return stat_of(answer, label, answer.state.highest_velocity, Kind.VELOCITY)


def total_loss(answer: Answer, head: float) -> Stat:
    """Gives the loss as a pressure where it stands among other pressures, and otherwise as a head."""
    loss = answer.state.loss
    extent = f"over {answer.show.given(loss.length, Kind.LENGTH)}"
    if loss.fittings:
        extent += ", with fittings"
    if not answer.asked.shows(Scope.ENDS):
        return stat_of(answer, "Total loss", head, Kind.HEAD, extent)
    as_head = f"{answer.show(head, Kind.HEAD)} {extent}"
    return stat_of(answer, "Total loss", answer.as_pressure(head), Kind.PRESSURE, as_head)


def length_of_line(answer: Answer, _: float) -> Stat | None:
    """Gives the length only where it follows from the number of outlets that was found."""
    pipe = answer.run.segments[0]
    if not (answer.problem.unknown is Unknown.OUTLETS and pipe.spacing):
        return None
    every = f"with an outlet every {answer.show.given(pipe.spacing, Kind.LENGTH)}"
    return stat_of(answer, "Longest line", pipe.length, Kind.LENGTH, every)


def outlets_counted(answer: Answer, count: float) -> Stat | None:
    is_headline = answer.problem.unknown is Unknown.OUTLETS
    return None if is_headline else Stat("Number of outlets", f"{count:g}", "", value=count)


def pressure_loss(answer: Answer, pressure: float) -> Stat | None:
    return None if answer.asked.shows(Scope.ENDS) else stat_of(answer, "Pressure loss", pressure, Kind.PRESSURE)


def _pressure_needed(answer: Answer, point: Station) -> float:
    """The pressure that was asked for at a point."""
    return answer.pressure_asked_at(point) if point.outlet or point.need is None else point.need


def _against_need(answer: Answer, spare: float, need: float) -> str:
    """Sets a point's pressure against its need. While the job fails elsewhere, what it has to spare goes unsaid."""
    difference = answer.show(abs(spare), Kind.PRESSURE)
    needed = f"the {answer.show.given(need, Kind.PRESSURE)} needed"
    if answer.exceeds(need, need + spare, Kind.PRESSURE):
        return f"{difference} short of {needed}"
    if answer.lacks_pressure or place_of_boiling(answer):
        return ""
    return f"{difference} more than {needed}" if spare > 0 else "just enough"


def _kind_of_supply(supply: Supply | None) -> str:
    if isinstance(supply, Pump):
        return "pump"
    return words_of_test(supply).point if isinstance(supply, FlowTest) else "fixed supply"


def _supply_gives(answer: Answer) -> str:
    pressure = answer.show(answer.state.supply_pressure or 0.0, Kind.PRESSURE)
    with_hose = " with hose" if answer.problem.hose_allowance else ""
    return f"{_kind_of_supply(answer.problem.supply)} gives {pressure}{with_hose}"


def required_pressure(answer: Answer, pressure: float) -> Stat | None:
    if answer.circuit or answer.no_pressure_is_enough:  # in a circuit it is just the pump's head
        return None
    if answer.run.outlet_count:
        detail = f"at {answer.show(answer.state.flow, Kind.FLOW)}"
    elif answer.problem.supply:
        detail = _supply_gives(answer)
    elif answer.asked.shows(Scope.PRESSURES):
        detail = f"leaving {answer.show.given(_pressure_needed(answer, answer.state.neediest), Kind.PRESSURE)}"
    else:
        return None
    return stat_of(answer, f"Required at {answer.names.inlet}", pressure, Kind.PRESSURE, detail)


def margin(answer: Answer, _: float) -> Stat | None:
    if answer.low_setting:
        return None  # what the supply has to spare is then of no use
    pressure = answer.margin or 0.0
    if not answer.circuit:
        return stat_of(answer, "Margin", pressure, Kind.PRESSURE, _supply_gives(answer))
    on_curve = answer.show(answer.as_head(answer.state.supply_pressure or 0.0), Kind.HEAD)
    return stat_of(answer, "Head to spare", answer.as_head(pressure), Kind.HEAD, f"the pump gives {on_curve}")


def outlet_pressure(answer: Answer, pressure: float) -> Stat | None:
    """Gives the pressure at the weakest outlet, or with no outlets what the supply leaves at the governing point."""
    if answer.run.outlet_count:
        return _weakest_outlet(answer)
    if answer.margin is None or answer.circuit:
        return None
    spare = answer.state.governing.spare
    need = _pressure_needed(answer, answer.state.governing)
    detail = _against_need(answer, spare, need)
    if spare > 0 and not need:
        detail = ""  # it would be the same figure again
    last = answer.state.far_end.segment
    if answer.has_several_segments and answer.job.labels[last] and not answer.solution.has_governing_point:
        detail = "; ".join(filter(None, (f"at the end of {answer.names.segment(last)}", detail)))
    label = "Pressure at the weakest point" if answer.state.stops_short else "Outlet pressure"
    return stat_of(answer, label, pressure, Kind.PRESSURE, detail)


def _weakest_outlet(answer: Answer) -> Stat:
    weakest = answer.state.weakest_outlet
    count = answer.run.outlet_count
    details = []
    if count > 1:
        if answer.is_system:
            which = f"at {answer.names.by_node(weakest)}"
        else:
            which = f"{answer.names.outlet(weakest)} of {count}"
        details.append(f"{which}, giving {answer.show_outlets(weakest.discharge, Kind.FLOW)}")
    elif weakest.outlet and weakest.outlet.kind is OutletKind.OPEN:
        details.append("all of it in the speed of the jet")
    need = answer.pressure_asked_at(weakest)
    if need > 0 and answer.problem.flow_set_by is FlowSetBy.SUPPLY:
        details.append(_against_need(answer, net(weakest.pressure, -need), need))
    label = "Weakest outlet" if count > 1 else "Outlet pressure"
    return stat_of(answer, label, weakest.pressure, Kind.PRESSURE, "; ".join(filter(None, details)))


def available_flow(answer: Answer, flow: float) -> Stat | None:
    if answer.circuit:
        detail = "with the zones’ valves set" if answer.run.zones else "with no throttling"
        return stat_of(answer, "Operating point", flow, Kind.FLOW, detail)
    if answer.run.follows_pressure:
        return stat_of(answer, "Operating point", flow, Kind.FLOW, "on this supply")
    if answer.run.outlet_count:
        return None  # fixed outlets take one flow only
    if answer.problem.has_own_needs:
        detail = "meeting every need"
    else:
        detail = f"leaving {answer.show.given(_pressure_needed(answer, answer.state.governing), Kind.PRESSURE)}"
    if answer.is_system:
        detail += f", with the extra taken at {answer.job.nodes.names[answer.run.wiring.exit]}"
    return stat_of(answer, "Available flow", flow, Kind.FLOW, detail)


def unlimited_flow(answer: Answer) -> Stat | None:
    return Stat("Available flow", "No limit", "") if answer.problem.supply and not answer.circuit else None


def far_end_pressure(answer: Answer) -> Stat | None:
    """Gives the pressure at the far end of a run in series, where the other figures stop at a point on the way."""
    state = answer.state
    if not state.stops_short:
        return None
    whole_loss = answer.as_pressure(state.losses_to[state.far_end.stretch])
    detail = f"the whole run loses {answer.show(whole_loss, Kind.PRESSURE)}"
    return stat_of(answer, "At the far end", state.far_end.pressure, Kind.PRESSURE, detail)


def regulators(answer: Answer) -> Stat | None:
    """Says whether a lone regulator is regulating, and what it takes. For several, it counts those that are."""
    regulations = real_regulations(answer) if answer.run.regulators else []
    if not regulations:
        return None
    hardest = max(regulations, key=lambda regulation: regulation.drop)
    if len(regulations) > 1:
        count = sum(not regulation.is_wide_open for regulation in regulations)
        detail = f"taking up to {answer.show(hardest.drop, Kind.PRESSURE)}" if count else "all are wide open"
        return Stat("Regulators", f"{count} of {len(regulations)}", "regulating", detail + when_real(answer))
    across = pressures_across(answer, hardest) + when_real(answer)
    if hardest.is_wide_open:
        return Stat("Regulator", "Wide open", "", across)
    return stat_of(answer, "Regulator takes", hardest.drop, Kind.PRESSURE, f"regulating {across}")


def balancing_valves(answer: Answer) -> Stat | None:
    """Gives the setting of each zone's valve. A long list is left to the rows."""
    valves = {index: zone.coefficient for index, zone in answer.solution.zones.items() if zone.coefficient}
    if not valves:
        return None
    settings = {index: coefficient_words(answer, coefficient) for index, coefficient in valves.items()}
    if len(settings) == 1:
        ((index, setting),) = settings.items()
        return Stat("Balancing valve", setting, "", f"on {answer.names.zone(index)}")
    listed = "; ".join(f"{setting} on {answer.names.zone(index)}" for index, setting in settings.items())
    detail = listed if len(settings) <= _MOST_VALVES_LISTED else "each setting is under its zone’s row"
    return Stat("Balancing valves", str(len(settings)), "to set", detail)


def top_pressure(answer: Answer, pressure: float) -> Stat:
    return stat_of(answer, "Pressure at the top", pressure, Kind.PRESSURE, "with the pump stopped")


def demand(answer: Answer) -> Stat | None:
    """Gives the outlets' flow together with the pressure that it takes."""
    if not answer.run.outlet_count:
        return None
    show = answer.show
    at_required = f"{show.symbol(Kind.FLOW)} at {show(answer.state.required_pressure, Kind.PRESSURE)}"
    return Stat(f"Demand at the {answer.names.inlet}", show.number(answer.state.flow, Kind.FLOW), at_required)


def delivered_flow(answer: Answer, flow: float) -> Stat | None:
    if not answer.run.outlet_count:
        return None
    with_fed = f"with {answer.show(answer.state.fed_pressure, Kind.PRESSURE)} at the {answer.names.inlet}"
    return stat_of(answer, "Flow delivered", flow, Kind.FLOW, with_fed)


def spread(answer: Answer, share: float) -> Stat:
    in_flow = f"{answer.show(answer.state.flow_variation or 0.0, Kind.PERCENT)} in flow"
    return stat_of(answer, "Pressure spread", share, Kind.PERCENT, in_flow)


def equivalent_k(answer: Answer, k_factor: float) -> Stat | None:
    """Gives the K-factor with its unit in the small print, since that unit is long."""
    number = answer.show.number(k_factor, Kind.K_FACTOR)
    return Stat("Equivalent K", number, "", answer.show.symbol(Kind.K_FACTOR)) if k_factor else None


def pump_head(answer: Answer, head: float) -> Stat | None:
    duty = answer.pump
    if duty is None:
        return None
    flow_is_headline = answer.asked.finds_flow and duty.flow == answer.state.flow
    at_flow = "" if flow_is_headline else f"at {answer.show.given(duty.flow, Kind.FLOW)}"
    return stat_of(answer, "Total dynamic head", head, Kind.HEAD, at_flow)


def no_pump_head(answer: Answer) -> Stat | None:
    is_asked = answer.asked.question.headline is StatName.PUMP_HEAD
    return Stat("Total dynamic head", "None", "", "this flow needs no pump") if is_asked else None


def _power(answer: Answer, figures: PumpDuty | CurvePower, label: str, detail: str = "") -> Stat:
    """Gives the shaft power, or with no efficiency the water power. The {} in `label` takes shaft or water."""
    kind, watts = "water", figures.water_power
    if figures.shaft_power is not None:
        detail = detail or f"{answer.show(watts, Kind.POWER)} in the {answer.names.liquid}"
        kind, watts = "shaft", figures.shaft_power
    # Pumps are sold by the horsepower even where all else is metric.
    in_horsepower = HORSEPOWER.attach(figure(HORSEPOWER.from_si(watts))) if answer.job.system.metric else ""
    details = "; ".join(filter(None, (in_horsepower, detail)))
    return stat_of(answer, capitalised(label.format(kind)), watts, Kind.POWER, details)


def power(answer: Answer) -> Stat | None:
    """Gives the power that the pump takes. Away from its operating point, that is the power on its curve."""
    solution = answer.solution
    if solution.on_curve and solution.is_off_duty:
        return _power(answer, solution.on_curve, "{} power on the curve")
    return _power(answer, answer.pump, "{} power") if answer.pump else None


def minimum_power(answer: Answer) -> Stat | None:
    if not (answer.pump and answer.solution.is_off_duty):
        return None
    return _power(answer, answer.pump, "minimum {} power", detail="for the head that is needed")


def discharge_pressure(answer: Answer, pressure: float) -> Stat:
    assert answer.state.pump_ends is not None
    before = f"{answer.show(answer.state.pump_ends.suction, Kind.PRESSURE)} before it"
    return stat_of(answer, "After the pump", pressure, Kind.PRESSURE, before)


def npsh(answer: Answer, head: float) -> Stat:
    need = "to keep from cavitating"
    if answer.problem.npsh_required:
        need = f"{answer.show.given(answer.problem.npsh_required, Kind.HEAD)} needed"
    if answer.job.lacks_pump_position:
        need = f"if the pump is at the inlet; {need}"
    return stat_of(answer, "Suction head available", head, Kind.HEAD, need)


def demand_with_hose(answer: Answer) -> Stat | None:
    problem = answer.problem
    if not problem.hose_allowance:
        return None
    includes = f"{answer.show.given(problem.hose_allowance, Kind.FLOW)} of it for hose"
    return stat_of(answer, "Total demand", problem.total_demand, Kind.FLOW, includes)


def _fire_flow_label(answer: Answer) -> str:
    return f"Flow at {rating_pressure(answer.job.system)}"


def fire_flow(answer: Answer, flow: float) -> Stat:
    return stat_of(answer, _fire_flow_label(answer), flow, Kind.FLOW, "by the hydrant test")


def unknown_fire_flow(answer: Answer) -> Stat | None:
    return Stat(_fire_flow_label(answer), "Unknown", "", "the test shows no drop") if answer.problem.hydrant else None


def highest_pressure(answer: Answer, pressure: float) -> Stat | None:
    if not (answer.asked.shows(Scope.PRESSURES) or peak_to_explain(answer)):
        return None
    peak = answer.solution.highest.overall
    detail = where_and_when(answer, peak)
    if is_near_rating(answer, peak):
        detail += f"; rated for {rating_of_segment(answer, peak.segment)}"
    return stat_of(answer, "Highest pressure", pressure, Kind.PRESSURE, detail)


def shut_off_pressure(answer: Answer, pressure: float) -> Stat:
    return stat_of(answer, "At the pump’s shut-off", pressure, Kind.PRESSURE)


def surge(answer: Answer, rise: float) -> Stat:
    assert answer.solution.surge is not None
    closing_time = answer.solution.surge.closing_time
    label = "Estimated surge" if answer.solution.surge.is_estimate else "Surge"
    detail = f"stopping in {answer.show.given(closing_time, Kind.TIME)}" if closing_time else "stopping at once"
    stat = stat_of(answer, label, rise, Kind.PRESSURE, detail)
    if (driven := overdriven(answer)) and driven.solution.surge:
        return with_driven(stat, driven, driven.solution.surge.rise, Kind.PRESSURE)
    return stat


def volume(answer: Answer, held: float) -> Stat:
    return stat_of(answer, "Pipe volume", held, Kind.VOLUME, "in all the pipe" if answer.has_several_segments else "")


def glycol_to_buy(answer: Answer, neat: float) -> Stat:
    detail = "of concentrate, if that is pure glycol; it fills only the pipe, and tanks and equipment are not counted"
    return stat_of(answer, "Glycol to buy", neat, Kind.VOLUME, detail)


def travel_time(answer: Answer, seconds: float) -> Stat:
    route = f"to {answer.names.governing}" if answer.solution.has_governing_point else ""
    if answer.circuit:
        route = f"round the circuit, {answer.names.way_round}" if answer.is_system else "round the circuit"
    return stat_of(answer, "Travel time", seconds, Kind.TIME, f"{minutes_or_hours(seconds)} {route}".strip())
