"""Yes or no, in words: whether the supply meets the need, the pump cavitates, the sizes suit and the pipe holds."""

from enum import StrEnum
from typing import NamedTuple

from ..hydraulics.elements.outlets import OutletKind
from ..hydraulics.elements.supplies import Pump
from ..hydraulics.solving.highest_pressure import Peak
from ..hydraulics.solving.limits import Limit
from ..hydraulics.solving.problem import FlowSetBy, Unknown
from ..hydraulics.solving.stations import Station
from ..quantities.units import Kind
from .answer import Answer
from .holding import (
    assumes_supply,
    has_given_rating,
    is_over_rating,
    materials_too_hot,
    peaks_over_rating,
    rating_of_segment,
    worst_of,
)
from .sizing import limits_held
from .surge import surge_loads, where_water_parts
from .vacuum import place_of_boiling
from .warnings.caution import where
from .warnings.pumps import npsh_is_in_doubt, npsh_is_short


class Outcome(StrEnum):
    """How a verdict comes out. The page uses these words as classes."""

    GOOD = "good"
    BAD = "bad"
    DOUBTFUL = "doubtful"


class Verdict(NamedTuple):
    """One sentence under the headline."""

    outcome: Outcome
    words: str


def _yes(reason: str) -> Verdict:
    return Verdict(Outcome.GOOD, f"Yes: {reason}.")


def _no(reason: str) -> Verdict:
    return Verdict(Outcome.BAD, f"No: {reason}.")


def verdicts_for(answer: Answer) -> list[Verdict]:
    supply = _on_circuit_pump(answer) if answer.circuit else _on_supply(answer)
    return list(filter(None, (supply, _on_cavitation(answer), _on_sizes(answer), _on_rating(answer))))


def _on_circuit_pump(answer: Answer) -> Verdict | None:
    if answer.state.margin is None or answer.problem.unknown is Unknown.FLOW:
        return None
    flow = answer.show.given(answer.problem.flow, Kind.FLOW)
    if answer.shortfall:
        return _no(f"the pump cannot drive {flow} round the circuit")
    return _yes(f"the pump can drive {flow} round the circuit")


def _on_supply(answer: Answer) -> Verdict | None:
    """Says whether every point gets what it needs, and if not, which point does not."""
    problem = answer.problem
    if problem.supply is None or answer.asked.adds_pump:
        return None
    if answer.shortfall:
        return _no(_why_short(answer))
    if starved := answer.starved_outlet:
        gets = answer.show(starved.pressure, Kind.PRESSURE)
        if problem.end_flow:
            gets = f"{answer.show_outlets(starved.discharge, Kind.FLOW)} at {gets}"
        return _no(f"{answer.outlet_name(starved)} gets only {gets}, and needs {_need_at(answer, starved)}")
    if junction := answer.starved_junction:
        return _no(_gets_too_little(answer, junction))
    if problem.asks_for_pressure and place_of_boiling(answer) is None:
        return _yes(_all_get_enough(answer))
    return None


def _need_at(answer: Answer, station: Station) -> str:
    """Writes what was asked for at a point: a flow, a pressure, or both. It is blank if that is nothing."""
    needs = []
    pressure = station.need or 0.0
    if station.outlet:
        pressure = answer.pressure_asked_at(station)
        if flow := answer.problem.end_flow:
            needs.append(answer.show_outlets.given(flow, Kind.FLOW))
    if pressure > 0:
        needs.append(answer.show.given(pressure, Kind.PRESSURE))
    return " and ".join(needs)


def _gets_too_little(answer: Answer, station: Station) -> str:
    gets = f"only {answer.show(station.pressure, Kind.PRESSURE)}" if station.pressure > 0 else "no pressure"
    return f"{answer.place_name(station)} gets {gets}, and needs {_need_at(answer, station) or 'to stay full'}"


def _why_short(answer: Answer) -> str:
    """Names the point that a supply fails first. Where outlets follow pressure, what it would get is not known."""
    state = answer.state
    cannot_deliver = f"the supply cannot deliver {answer.show.given(state.flow, Kind.FLOW)}"
    if answer.run.follows_pressure and answer.problem.flow_set_by is not FlowSetBy.NEEDS:
        return cannot_deliver
    # In series, the governing point stands for all the outlets that share its need.
    candidates = [*reversed(state.outlets), state.governing]
    weakest = min(candidates, key=lambda station: station.spare)
    need = _need_at(answer, weakest)
    if not need:
        return cannot_deliver
    if not answer.run.follows_pressure:
        return _gets_too_little(answer, weakest)
    shortfall = answer.show(answer.shortfall, Kind.PRESSURE)
    return f"{answer.place_name(weakest)} does not get its {need}. The supply is {shortfall} short"


def _all_get_enough(answer: Answer) -> str:
    needy = [station for station in answer.state.stations if station.need is not None and _need_at(answer, station)]
    needs = {_need_at(answer, station) for station in needy}
    if len(needs) != 1:
        return "every point gets what it needs"
    need = needs.pop()
    if len(needy) == 1:
        return f"{answer.place_name(needy[0])} gets its {need}"
    if all(station.outlet and station.outlet.kind is OutletKind.SPRINKLER for station in needy):
        return f"every head gets its {need}"
    if all(station.outlet for station in needy):
        return f"every outlet gets its {need}"
    return f"each point that needs {need} has it"


def _on_cavitation(answer: Answer) -> Verdict | None:
    available = answer.npsh_available
    if available is None:
        return None
    required = answer.npsh_required
    has = answer.show(available, Kind.HEAD)
    if available < 0:
        return Verdict(Outcome.BAD, f"The pump will cavitate: the {answer.liquid_word} boils before it gets there.")
    against_need = f"it has {has} of suction head"
    if required:
        against_need += f", and needs {answer.show.given(required, Kind.HEAD)}"
    if available < required:
        return Verdict(Outcome.BAD, f"The pump will cavitate: {against_need}.")
    if npsh_is_short(answer, available):
        return Verdict(Outcome.DOUBTFUL, f"The pump may cavitate: {against_need}, which leaves too little margin.")
    if npsh_is_in_doubt(answer):
        return Verdict(Outcome.DOUBTFUL, "To know whether the pump will cavitate, give the liquid’s vapour pressure.")
    if required:
        return Verdict(Outcome.GOOD, f"The pump will not cavitate at this flow: {against_need}.")
    return Verdict(Outcome.DOUBTFUL, f"The pump will not cavitate if it needs well under {has} of suction head.")


def _on_sizes(answer: Answer) -> Verdict | None:
    """Names the limits that the pipe was sized to. Velocity is the one that people assume, so its absence is said."""
    if answer.problem.unknown is not Unknown.DIAMETER:
        return None
    held = limits_held(answer)
    sentences = [f"The pipe is sized to {' and '.join(held.values())}."] if held else []
    if Limit.VELOCITY in held:
        return Verdict(Outcome.GOOD, " ".join(sentences))
    fastest = answer.show(answer.highest_velocity, Kind.VELOCITY)
    sentences.append(f"No velocity limit was set, and the {answer.liquid_word} runs at up to {fastest}.")
    return Verdict(Outcome.DOUBTFUL, " ".join(sentences))


def _on_rating(answer: Answer) -> Verdict | None:
    """Says whether the pipe will hold. A yes is given only if the user gave a rating or a closing time."""
    if too_hot := " and ".join(material.name for material in materials_too_hot(answer)):
        return Verdict(Outcome.BAD, f"The {answer.liquid_word} is too hot for {too_hot}.")
    if over := peaks_over_rating(answer):
        return Verdict(Outcome.BAD, _against_rating(answer, worst_of(answer, over), "over"))
    if answer.surge and answer.surge.rise:
        return _on_surge(answer)
    if not has_given_rating(answer):
        return None
    rated = [peak for peak in answer.highest.by_segment if answer.known_rating(peak.segment)]
    return _holds(answer, _against_rating(answer, worst_of(answer, rated), "within"))


def _on_surge(answer: Answer) -> Verdict | None:
    loads = [load for load in surge_loads(answer) if load.is_over or answer.known_rating(load.segment)]
    is_over = any(load.is_over for load in loads)
    if where_water_parts(answer) and not is_over:
        return Verdict(Outcome.BAD, "The valve shuts too fast: the drop after the surge would part the water.")
    if not loads:
        return None
    worst = loads[0]
    pipe = f"the pipe{where(answer, worst.segment)}"
    figures = (
        f"has to hold {answer.show(worst.peak.pressure, Kind.PRESSURE)}, "
        f"and is allowed {answer.show.units[Kind.PRESSURE].write(worst.allowed, 4)}"
    )
    if is_over:
        return Verdict(Outcome.BAD, f"The surge is too much: {pipe} {figures}.")
    return _holds(answer, f"The surge is within the limit: {pipe} {figures}.")


def _holds(answer: Answer, words: str) -> Verdict:
    if doubt := _doubt_about_holding(answer):
        return Verdict(Outcome.DOUBTFUL, f"{words} {doubt}")
    return Verdict(Outcome.GOOD, words)


def _against_rating(answer: Answer, peak: Peak, side: str) -> str:
    index = peak.segment
    return (
        f"The pipe{where(answer, index)} is {side} its rating: it has to hold "
        f"{answer.show(peak.pressure, Kind.PRESSURE)}, and is rated for {rating_of_segment(answer, index)}."
    )


def _doubt_about_holding(answer: Answer) -> str:
    """Says what could still make a pipe fail, when every pressure that is known is within every rating."""
    highest = answer.highest
    if not answer.knows_pressures:
        return "Give the fill pressure, which may add to that."
    if any(is_over_rating(answer, peak) for peak in highest.at_shut_off):
        return "The pump’s shut-off pressure is over the rating."
    if highest.at_shut_off and not isinstance(answer.problem.supply, Pump):
        return "The pump has no curve, so its shut-off pressure is not known."
    if assumes_supply(answer):
        return "No supply was given, and a real one may have more pressure."
    if not all(map(answer.known_rating, range(len(answer.run.segments)))):
        return "Some other pipe has no rating."
    return ""
