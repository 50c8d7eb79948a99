"""The answer as JSON. The tables of results here also drive the schema and the CSV."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Generic, NamedTuple, TypeVar

from ..catalog.fittings import FITTINGS
from ..catalog.pipes import FAMILIES, Family
from ..hydraulics.network.run import Segment
from ..hydraulics.solving.losses import SegmentLoss
from ..hydraulics.solving.stations import Station
from ..inputs.schedule import Schedule
from ..quantities.units import INCH, MILLIMETRE, Kind
from .answer import Answer
from .notes import all_notes
from .sizing import limit_field, stopped_by
from .warnings import warnings_for

Json = dict[str, Any]
Source = TypeVar("Source")


@dataclass(frozen=True, slots=True)
class Result(Generic[Source]):
    key: str
    label: str
    kind: Kind
    read: Callable[[Source], float | None]  # in SI; None leaves the result out
    per_100: bool = False
    echo: bool = False  # usually an input, so cleared of the last-bit noise of its trip through SI


class SegmentFigures(NamedTuple):
    answer: Answer
    loss: SegmentLoss
    pressure: float


def _roughness_in_use(answer: Answer, segment: Segment) -> float | None:
    return None if answer.run.equation.uses_c or segment.friction_factor else segment.roughness


def _has_outlet_pressure(answer: Answer) -> bool:
    return bool(answer.problem.source or answer.run.outlet_count) and answer.knows_pressures


# fmt: off
RESULTS: tuple[Result[Answer], ...] = (
    Result("loss_per_100", "Straight-pipe friction", Kind.HEAD, lambda a: a.state.loss.gradient, per_100=True),
    Result("pressure_loss_per_100", "Straight-pipe friction, as pressure", Kind.PRESSURE,
           lambda a: a.as_pressure(a.state.loss.gradient), per_100=True),
    Result("total_loss", "Total loss in pipe and fittings", Kind.HEAD, lambda a: a.state.loss.total),
    Result("pressure_loss", "Total loss, as pressure", Kind.PRESSURE, lambda a: a.as_pressure(a.state.loss.total)),
    Result("flow", "Flow at the inlet", Kind.FLOW, lambda a: a.problem.flow, echo=True),
    Result("length", "Total straight length", Kind.LENGTH, lambda a: a.state.loss.length, echo=True),
    Result("diameter", "Inside diameter, first segment", Kind.DIAMETER, lambda a: a.run.segments[0].bore, echo=True),
    Result("c", "C, first segment", Kind.NUMBER, lambda a: a.run.c_in_use(a.run.segments[0])),
    Result("velocity", "Velocity, first segment", Kind.VELOCITY, lambda a: a.state.loss.segments[0].velocity),
    Result("reynolds", "Reynolds number, first segment", Kind.NUMBER, lambda a: a.state.loss.segments[0].reynolds),
    Result("required_pressure", "Pressure required at the inlet", Kind.PRESSURE,
           lambda a: a.state.required_pressure),
    Result("volume", "Volume of all the pipe", Kind.VOLUME, lambda a: a.run.volume),
    Result("travel_time", "Travel time along the path", Kind.TIME, lambda a: a.state.travel_time),
    Result("supply_pressure", "Pressure supplied at the inlet", Kind.PRESSURE,
           lambda a: a.state.supply_pressure),
    Result("outlet_pressure", "Pressure at the outlet", Kind.PRESSURE,
           lambda a: a.state.outlet_pressure if _has_outlet_pressure(a) else None),
    Result("outlet_head", "Pressure at the outlet, as head", Kind.HEAD,
           lambda a: a.as_head(a.state.outlet_pressure) if _has_outlet_pressure(a) else None),
    Result("margin", "Margin over the pressure needed", Kind.PRESSURE, lambda a: a.state.margin),
    Result("available_flow", "Largest inlet flow that leaves the pressure needed", Kind.FLOW,
           lambda a: a.solution.available_flow),
    Result("flow_at_20_psi", "Flow at 20 psi residual, by the hydrant test", Kind.FLOW,
           lambda a: a.hydrant.rated_flow if a.hydrant else None),
    Result("total_dynamic_head", "Total dynamic head", Kind.HEAD, lambda a: a.duty.head if a.duty else None),
    Result("water_power", "Water power", Kind.POWER, lambda a: a.duty.water_power if a.duty else None),
    Result("shaft_power", "Shaft power", Kind.POWER, lambda a: a.duty.shaft_power if a.duty else None),
    Result("power_on_curve", "Shaft power on the pump's curve", Kind.POWER,
           lambda a: a.on_curve.shaft_power if a.on_curve else None),
    Result("npsh_available", "NPSH available", Kind.HEAD, lambda a: a.npsh_available),
    Result("top_pressure", "Pressure at the top of the circuit, with the pump stopped", Kind.PRESSURE,
           lambda a: a.top.pressure_stopped if a.top else None),
    Result("equivalent_k", "Equivalent K-factor", Kind.K_FACTOR, lambda a: a.equivalent_k),
    Result("pressure_variation", "Spread of the outlets' pressures", Kind.PERCENT,
           lambda a: a.state.pressure_variation),
    Result("flow_variation", "Spread of the outlets' flows", Kind.PERCENT, lambda a: a.state.flow_variation),
    Result("density", "Density of the liquid", Kind.DENSITY,
           lambda a: None if a.liquid.is_water else a.liquid.density, echo=True),
    Result("viscosity", "Viscosity of the liquid", Kind.VISCOSITY,
           lambda a: None if a.liquid.is_water else a.liquid.viscosity, echo=True),
    Result("freezing_point", "Freezing point", Kind.TEMPERATURE,
           lambda a: a.liquid.glycol.freezing_point if a.liquid.glycol else None),
)

SEGMENT_RESULTS: tuple[Result[SegmentFigures], ...] = (
    Result("flow", "Flow", Kind.FLOW, lambda p: p.loss.flow, echo=True),
    Result("diameter", "Inside diameter", Kind.DIAMETER, lambda p: p.loss.segment.bore, echo=True),
    Result("length", "Length", Kind.LENGTH, lambda p: p.loss.segment.length, echo=True),
    Result("c", "C", Kind.NUMBER, lambda p: p.answer.run.c_in_use(p.loss.segment)),
    Result("roughness", "Roughness", Kind.DIAMETER, lambda p: _roughness_in_use(p.answer, p.loss.segment), echo=True),
    Result("friction_factor", "Fixed friction factor", Kind.NUMBER, lambda p: p.loss.segment.friction_factor),
    Result("k", "Total K", Kind.NUMBER, lambda p: p.loss.resistance.k),
    Result("equivalent_length", "Equivalent length added", Kind.LENGTH, lambda p: p.loss.resistance.equivalent_length),
    Result("rise", "Rise", Kind.LENGTH, lambda p: p.loss.segment.rise, echo=True),
    Result("velocity", "Velocity", Kind.VELOCITY, lambda p: p.loss.velocity),
    Result("reynolds", "Reynolds number", Kind.NUMBER, lambda p: p.loss.reynolds),
    Result("friction_loss", "Friction loss", Kind.HEAD, lambda p: p.loss.friction),
    Result("fittings_loss", "Fittings loss", Kind.HEAD, lambda p: p.loss.fittings),
    Result("total_loss", "Total loss", Kind.HEAD, lambda p: p.loss.total),
    Result("pressure", "Pressure at its end", Kind.PRESSURE, lambda p: p.pressure),
)

OUTLET_RESULTS: tuple[Result[Station], ...] = (
    Result("distance", "Distance from the inlet", Kind.LENGTH, lambda o: o.distance, echo=True),
    Result("pressure", "Pressure", Kind.PRESSURE, lambda o: o.pressure),
    Result("flow", "Flow", Kind.FLOW, lambda o: o.discharge),
)
# fmt: on


def _measures(results: tuple[Result[Source], ...], sources: list[Source], answer: Answer) -> list[Json]:
    """For each source, those of the results that it has."""
    listed: list[Json] = [{} for _ in sources]
    for result in results:
        unit = answer.show.units[result.kind]
        symbol = f"{unit.symbol}/100 {answer.show.symbol(Kind.LENGTH)}" if result.per_100 else unit.symbol
        for measures, value in zip(listed, map(result.read, sources), strict=True):
            if value is not None:
                number = answer.show.per_100(value, result.kind) if result.per_100 else unit.from_si(value)
                if result.echo and not number.is_integer():
                    number = float(f"{number:.15g}")
                measures[result.key] = {"value": number, "unit": symbol}
    return listed


def _segment(answer: Answer, index: int, measures: Json) -> Json:
    family = answer.job.pipes[index].family
    size = answer.size(index)
    is_sized = answer.has_several_segments and index in answer.solution.chosen
    return {
        "label": answer.job.labels[index],
        **dict(zip(("from", "to"), answer.job.nodes.of_segment(index), strict=True)),
        "pipe": family.id if family else None,
        "size": size.name if size else None,
        **({"stopped_by": stopped_by(answer, index)} if is_sized else {}),
        **measures,
        "fittings": [
            {"fitting": cost.fitting.id, "count": cost.count, "method": "chart" if cost.cell else "k"}
            for cost in answer.state.loss.segments[index].resistance.fittings
        ],
    }


def report(answer: Answer, link: str) -> Json:
    solution = answer.solution
    head = answer.show.units[Kind.HEAD]
    segments = [
        SegmentFigures(answer, *each)
        for each in zip(answer.state.loss.segments, answer.state.end_pressures, strict=True)
    ]
    body: Json = {
        "url": link,
        "equation": answer.run.equation.value,
        "units": answer.job.system.id,
        "results": _measures(RESULTS, [answer], answer)[0],
        "segments": [_segment(answer, *each) for each in enumerate(_measures(SEGMENT_RESULTS, segments, answer))],
        "path": [leg.segment + 1 for leg in answer.state.path],
        "total_loss_by_equation": {
            equation.value: {"value": head.from_si(loss.total), "unit": head.symbol}
            for equation, loss in solution.by_equation.items()
        },
        "warnings": [{"code": warning.code, "message": warning.message} for warning in warnings_for(answer)],
        "notes": all_notes(answer),
    }
    if answer.has_governing_point:
        body["governing_point"] = answer.point_name(answer.state.governing)
    if outlets := answer.state.outlets:
        measured = zip(outlets, _measures(OUTLET_RESULTS, outlets, answer), strict=True)
        body["outlets"] = [{"segment": outlet.segment + 1, **measures} for outlet, measures in measured]
    if solution.chosen and not answer.has_several_segments:
        body["size"] = solution.chosen[0].size.name
    if solution.governed_by:
        body["governed_by"] = list(dict.fromkeys(map(limit_field, solution.governed_by)))
    return body


def _family(family: Family) -> Json:
    unit = MILLIMETRE if family.metric else INCH

    def measure(value: float) -> Json:
        return {"value": round(unit.from_si(value), 9), "unit": unit.symbol}

    return {
        "pipe": family.id,
        "name": family.name,
        "standard": family.standard,
        "bore_basis": family.bore_basis,
        "design_c": family.design_c,
        "roughness": None if family.roughness is None else measure(family.roughness),
        "sizes": [
            {"size": size.name, "dn": size.dn, "inside_diameter": measure(size.bore)}
            | ({"hose_coefficient": size.hose_coefficient} if size.hose_coefficient else {})
            for size in family.sizes
        ],
    }


def catalogue_report(family_id: str | None = None) -> Json:
    """Every family, or just one, and the fittings."""
    return {
        "pipes": [_family(family) for family in FAMILIES.values() if family_id in (None, family.id)],
        "fittings": [
            {"fitting": fitting.id, "name": fitting.name, "k": None if callable(fitting.k) else fitting.k}
            for fitting in FITTINGS.values()
        ],
    }


def schedule_report(schedule: Schedule) -> Json:
    body: Json = {"fields": schedule.fields, "ignored_columns": schedule.ignored_columns}
    if schedule.skipped_rows:
        body["skipped_rows"] = [{"row": each.row, "reason": each.reason} for each in schedule.skipped_rows]
    if schedule.code_page:
        body["code_page"] = schedule.code_page
    return body
