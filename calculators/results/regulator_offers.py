"""Offering a regulator where there is too much pressure: where to put it, and what to set it to."""

from collections.abc import Callable
from dataclasses import replace
from math import ceil, floor

from fluids.constants import psi

from ..hydraulics.elements.devices import Regulator, pressure_after
from ..hydraulics.elements.outlets import OutletKind
from ..hydraulics.solving.problem import FlowSetBy
from ..hydraulics.solving.stations import Station
from ..inputs.fields import segment_field
from ..inputs.run.device_text import with_regulator
from ..inputs.run.regulators import why_no_regulator
from ..quantities.units import Kind
from .alternatives import as_driven, with_fields, with_sizes_kept
from .answer import Answer
from .solved import has_many_sizes
from .warnings.caution import Fix, where

_AT_FIXTURES = 75 * psi  # this leaves the codes' limit a little room, since a regulator creeps when the flow stops
_MOST_PLACES_TRIED = 4
_OVERDRIVEN = 1.2  # an outlet with this many times its pressure gives a tenth too much
# Settings are offered in round steps, in Pa. The key says whether the units are metric.
_COARSE_STEP = {False: 5 * psi, True: 25e3}
_FINE_STEP = {False: 1 * psi, True: 5e3}


def _in_steps(pressure: float, step: float, to_whole: Callable[[float], int]) -> float:
    return step * to_whole(round(pressure / step, 6))


def _places_before(answer: Answer, stations: list[Station]) -> list[int]:
    """Lists the segments that could hold a regulator for all these points, from the inlet on."""
    wiring = answer.run.wiring
    routes = map(wiring.route_through, {each.segment for each in stations})
    shared = (index for index in frozenset.intersection(*routes) if not why_no_regulator(answer.problem, index))
    return sorted(shared, key=lambda index: len(wiring.route_through(index)))


def _fix(answer: Answer, index: int, setting: float) -> Fix:
    """Gives the button that adds a regulator to a segment, or that resets the one that it has."""
    field = segment_field(index + 1, "device")
    figure = answer.show.given(setting, Kind.PRESSURE)
    label = f"Add a regulator{where(answer, index)}, set to {figure}"
    if index in answer.run.regulators:
        label = f"Set the regulator{where(answer, index)} to {figure}"
    return Fix(label, field, with_regulator(answer.job.fields.get(field, ""), figure))


def _setting_for_fixtures(answer: Answer, index: int, points: list[Station]) -> float | None:
    """Gives the setting that suits the lowest fixture beyond a segment, unless a higher point could not do with it."""
    run = answer.run
    beyond = set(run.wiring.branch(index))
    level = run.start_elevation(index)
    depth = level - min(point.elevation for point in points if point.segment in beyond)
    step = _COARSE_STEP[answer.job.system.metric]
    setting = _in_steps(_AT_FIXTURES - answer.as_pressure(depth), step, floor)
    needy = (each for each in answer.state.stations if each.segment in beyond and each.need is not None)
    least = max(((each.need or 0.0) + answer.as_pressure(each.elevation - level) for each in needy), default=0.0)
    return setting if setting > max(least, 0.0) else None


def for_fixtures(answer: Answer, worst: Station, points: list[Station]) -> Fix | None:
    """Offers the regulator that protects the worst of these points of use, and most others, and that starves none."""
    places = sorted(_places_before(answer, [worst]), key=lambda index: index not in answer.run.regulators)
    settings = ((index, _setting_for_fixtures(answer, index, points)) for index in places)
    fixes = [_fix(answer, index, setting) for index, setting in settings if setting]
    for fix in fixes[: 1 if has_many_sizes(answer) else _MOST_PLACES_TRIED]:
        other = with_fields(answer, **{fix.field: fix.text})
        if other and not other.low_setting:
            return fix
    return None


def _pressure_meant_for(outlet: Station) -> float:
    """Gives the pressure that an outlet needs, or else that a sprayer is rated at. It is zero if there is neither."""
    assert outlet.outlet is not None
    if outlet.outlet.is_fixed or outlet.outlet.kind is OutletKind.OPEN:
        return 0.0
    return outlet.need or (outlet.outlet.pressure_at_rated_flow if outlet.outlet.kind is OutletKind.RATED else 0.0)


def for_sprayers(answer: Answer) -> tuple[str, Fix] | None:
    """Offers a regulator, with the reason, if the supply gives every sprayer much more than it is meant for."""
    real = as_driven(answer) or answer
    if real.problem.flow_set_by is not FlowSetBy.SUPPLY or answer.problem.fights_fire or not answer.job.gives_supply:
        return None
    meant = {outlet: pressure for outlet in real.state.outlets if (pressure := _pressure_meant_for(outlet)) > 0}
    weakest = min(meant, key=lambda outlet: outlet.pressure / meant[outlet], default=None)
    if weakest is None or weakest.pressure <= _OVERDRIVEN * meant[weakest]:
        return None
    fix = _holding_to(answer, meant)
    if fix is None:
        return None
    has = answer.show(weakest.pressure, Kind.PRESSURE)
    enough = answer.show.given(meant[weakest], Kind.PRESSURE)
    which = "even the weakest" if len(meant) > 1 else "it"
    subject = "the outlets" if len(meant) > 1 else "the outlet"
    return f"The supply overdrives {subject}: {which} gets {has}, and is meant for {enough}.", fix


def _holding_to(answer: Answer, meant: dict[Station, float]) -> Fix | None:
    """Places a regulator that gives the weakest of these outlets its pressure, and that lowers no draw-off's."""
    run = answer.run
    places = _places_before(answer, list(meant))
    regulated = [at for at in places if at in run.regulators]
    spare_others = (at for at in places if not any(run.segments[each].has_draw_off for each in run.wiring.branch(at)))
    index = regulated[-1] if regulated else next(spare_others, None)
    if index is None:
        return None
    needs = {outlet.segment: pressure for outlet, pressure in meant.items()}
    segments = (replace(each, need=needs.get(at, each.need)) for at, each in enumerate(run.segments))
    at_need = with_sizes_kept(answer, run=replace(run, segments=tuple(segments)), flow_set_by=FlowSetBy.NEEDS)
    if at_need is None:
        return None
    required = at_need.solution.pressures.required
    devices = run.segments[index].devices
    regulators = (position for position, device in enumerate(devices) if isinstance(device, Regulator))
    flow = at_need.state.loss.segments[index].flow
    reaching = pressure_after(devices[: max(regulators, default=None)], required.at_start(at_need.problem, index), flow)
    setting = _in_steps(reaching, _FINE_STEP[answer.job.system.metric], ceil)
    return _fix(answer, index, setting) if setting > 0 else None
