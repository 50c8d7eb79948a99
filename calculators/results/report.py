"""The answer as JSON. The tables of results here also drive the schema and the CSV."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Generic, NamedTuple, TypeVar

from ..catalog.fittings import FITTINGS
from ..catalog.pipes import FAMILIES, Family, PipeSize
from ..catalog.ratings import cold_rating
from ..hydraulics.network.run import Segment
from ..hydraulics.solving.losses import SegmentLoss
from ..hydraulics.solving.stations import Station
from ..inputs.schedule import Schedule
from ..quantities.units import BAR, INCH, MILLIMETRE, PSI, Kind, Unit
from .answer import Answer
from .notes import all_notes
from .sizing import limit_field, stopped_by
from .warnings import warnings_for

Json = dict[str, Any]
Source = TypeVar("Source")


@dataclass(frozen=True, slots=True)
class Result(Generic[Source]):
    """One result that the JSON can hold, and how to read it from its source."""

    key: str
    label: str
    kind: Kind
    read: Callable[[Source], float | None]  # in SI; None leaves the result out
    per_100: bool = False
    echo: bool = False  # it is usually an input, so it is cleared of the noise of its trip through SI


class SegmentFigures(NamedTuple):
    """What one segment's results are read from."""

    answer: Answer
    loss: SegmentLoss
    pressure: float
    highest_pressure: float
    rating: float | None


def _roughness_in_use(answer: Answer, segment: Segment) -> float | None:
    return None if answer.run.equation.uses_c or segment.friction_factor else segment.roughness


def _has_outlet_pressure(answer: Answer) -> bool:
    return bool(answer.problem.source or answer.run.outlet_count) and answer.knows_pressures


RESULTS: tuple[Result[Answer], ...] = (
    Result(
        "loss_per_100", "Straight-pipe friction", Kind.HEAD, lambda answer: answer.state.loss.gradient, per_100=True
    ),
    Result(
        "pressure_loss_per_100",
        "Straight-pipe friction, as pressure",
        Kind.PRESSURE,
        lambda answer: answer.as_pressure(answer.state.loss.gradient),
        per_100=True,
    ),
    Result("total_loss", "Total loss in pipe and fittings", Kind.HEAD, lambda answer: answer.state.loss.total),
    Result(
        "pressure_loss",
        "Total loss, as pressure",
        Kind.PRESSURE,
        lambda answer: answer.as_pressure(answer.state.loss.total),
    ),
    Result("flow", "Flow at the inlet", Kind.FLOW, lambda answer: answer.problem.flow, echo=True),
    Result("length", "Total straight length", Kind.LENGTH, lambda answer: answer.state.loss.length, echo=True),
    Result(
        "diameter",
        "Inside diameter, first segment",
        Kind.DIAMETER,
        lambda answer: answer.run.segments[0].bore,
        echo=True,
    ),
    Result("c", "C, first segment", Kind.NUMBER, lambda answer: answer.run.c_in_use(answer.run.segments[0])),
    Result("velocity", "Velocity, first segment", Kind.VELOCITY, lambda answer: answer.state.loss.segments[0].velocity),
    Result(
        "reynolds", "Reynolds number, first segment", Kind.NUMBER, lambda answer: answer.state.loss.segments[0].reynolds
    ),
    Result(
        "required_pressure",
        "Pressure required at the inlet",
        Kind.PRESSURE,
        lambda answer: answer.state.required_pressure,
    ),
    Result("volume", "Volume of all the pipe", Kind.VOLUME, lambda answer: answer.run.volume),
    Result("travel_time", "Travel time along the path", Kind.TIME, lambda answer: answer.state.travel_time),
    Result(
        "supply_pressure", "Pressure supplied at the inlet", Kind.PRESSURE, lambda answer: answer.state.supply_pressure
    ),
    Result(
        "outlet_pressure",
        "Pressure at the outlet",
        Kind.PRESSURE,
        lambda answer: answer.state.outlet_pressure if _has_outlet_pressure(answer) else None,
    ),
    Result(
        "outlet_head",
        "Pressure at the outlet, as head",
        Kind.HEAD,
        lambda answer: answer.as_head(answer.state.outlet_pressure) if _has_outlet_pressure(answer) else None,
    ),
    Result("margin", "Margin over the pressure needed", Kind.PRESSURE, lambda answer: answer.state.margin),
    Result(
        "available_flow",
        "Largest inlet flow that leaves the pressure needed",
        Kind.FLOW,
        lambda answer: answer.solution.available_flow,
    ),
    Result(
        "flow_at_20_psi",
        "Flow at 20 psi residual, by the hydrant test",
        Kind.FLOW,
        lambda answer: answer.hydrant.rated_flow if answer.hydrant else None,
    ),
    Result(
        "total_dynamic_head", "Total dynamic head", Kind.HEAD, lambda answer: answer.duty.head if answer.duty else None
    ),
    Result("water_power", "Water power", Kind.POWER, lambda answer: answer.duty.water_power if answer.duty else None),
    Result("shaft_power", "Shaft power", Kind.POWER, lambda answer: answer.duty.shaft_power if answer.duty else None),
    Result(
        "power_on_curve",
        "Shaft power on the pump's curve",
        Kind.POWER,
        lambda answer: answer.on_curve.shaft_power if answer.on_curve else None,
    ),
    Result("npsh_available", "NPSH available", Kind.HEAD, lambda answer: answer.npsh_available),
    Result(
        "top_pressure",
        "Pressure at the top of the circuit, with the pump stopped",
        Kind.PRESSURE,
        lambda answer: answer.top.pressure_stopped if answer.top else None,
    ),
    Result("equivalent_k", "Equivalent K-factor", Kind.K_FACTOR, lambda answer: answer.equivalent_k),
    Result(
        "pressure_variation",
        "Spread of the outlets' pressures",
        Kind.PERCENT,
        lambda answer: answer.state.pressure_variation,
    ),
    Result("flow_variation", "Spread of the outlets' flows", Kind.PERCENT, lambda answer: answer.state.flow_variation),
    Result(
        "density",
        "Density of the liquid",
        Kind.DENSITY,
        lambda answer: None if answer.liquid.is_water else answer.liquid.density,
        echo=True,
    ),
    Result(
        "viscosity",
        "Viscosity of the liquid",
        Kind.VISCOSITY,
        lambda answer: None if answer.liquid.is_water else answer.liquid.viscosity,
        echo=True,
    ),
    Result(
        "freezing_point",
        "Freezing point",
        Kind.TEMPERATURE,
        lambda answer: answer.liquid.glycol.freezing_point if answer.liquid.glycol else None,
    ),
    Result(
        "highest_pressure",
        "Highest pressure in any pipe, flowing or with the end shut",
        Kind.PRESSURE,
        lambda answer: answer.highest.overall.pressure if answer.knows_pressures else None,
    ),
    Result("surge", "Surge at the valve", Kind.PRESSURE, lambda answer: answer.surge.rise if answer.surge else None),
)

SEGMENT_RESULTS: tuple[Result[SegmentFigures], ...] = (
    Result("flow", "Flow", Kind.FLOW, lambda each: each.loss.flow, echo=True),
    Result("diameter", "Inside diameter", Kind.DIAMETER, lambda each: each.loss.segment.bore, echo=True),
    Result("length", "Length", Kind.LENGTH, lambda each: each.loss.segment.length, echo=True),
    Result("c", "C", Kind.NUMBER, lambda each: each.answer.run.c_in_use(each.loss.segment)),
    Result(
        "roughness",
        "Roughness",
        Kind.DIAMETER,
        lambda each: _roughness_in_use(each.answer, each.loss.segment),
        echo=True,
    ),
    Result("friction_factor", "Fixed friction factor", Kind.NUMBER, lambda each: each.loss.segment.friction_factor),
    Result("k", "Total K", Kind.NUMBER, lambda each: each.loss.resistance.k),
    Result(
        "equivalent_length", "Equivalent length added", Kind.LENGTH, lambda each: each.loss.resistance.equivalent_length
    ),
    Result("rise", "Rise", Kind.LENGTH, lambda each: each.loss.segment.rise, echo=True),
    Result("velocity", "Velocity", Kind.VELOCITY, lambda each: each.loss.velocity),
    Result("reynolds", "Reynolds number", Kind.NUMBER, lambda each: each.loss.reynolds),
    Result("friction_loss", "Friction loss", Kind.HEAD, lambda each: each.loss.friction),
    Result("fittings_loss", "Fittings loss", Kind.HEAD, lambda each: each.loss.fittings),
    Result("total_loss", "Total loss", Kind.HEAD, lambda each: each.loss.total),
    Result("pressure", "Pressure at its end", Kind.PRESSURE, lambda each: each.pressure),
    Result(
        "highest_pressure",
        "Highest pressure",
        Kind.PRESSURE,
        lambda each: each.highest_pressure if each.answer.knows_pressures else None,
    ),
    Result("rating", "Pressure rating", Kind.PRESSURE, lambda each: each.rating, echo=True),
)

OUTLET_RESULTS: tuple[Result[Station], ...] = (
    Result("distance", "Distance from the inlet", Kind.LENGTH, lambda outlet: outlet.distance, echo=True),
    Result("pressure", "Pressure", Kind.PRESSURE, lambda outlet: outlet.pressure),
    Result("flow", "Flow", Kind.FLOW, lambda outlet: outlet.discharge),
)


def _measures(results: tuple[Result[Source], ...], sources: list[Source], answer: Answer) -> list[Json]:
    """Gives, for each source, those of the results that it has."""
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


def _figures_of(answer: Answer, index: int) -> SegmentFigures:
    return SegmentFigures(
        answer=answer,
        loss=answer.state.loss.segments[index],
        pressure=answer.state.end_pressures[index],
        highest_pressure=answer.highest.by_segment[index].pressure,
        rating=answer.known_rating(index),
    )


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
    """Gives the whole answer, as the API and MCP return it."""
    solution = answer.solution
    head = answer.show.units[Kind.HEAD]
    segments = [_figures_of(answer, index) for index in range(len(answer.run.segments))]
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


def _listed(value: float, unit: Unit) -> Json:
    """Gives a figure of the catalogue, without the noise of its trip through SI."""
    return {"value": round(unit.from_si(value), 9), "unit": unit.symbol}


def _size(family: Family, size: PipeSize) -> Json:
    bore = _listed(size.bore, MILLIMETRE if family.metric else INCH)
    listed: Json = {"size": size.name, "dn": size.dn, "inside_diameter": bore}
    if size.hose_coefficient:
        listed["hose_coefficient"] = size.hose_coefficient
    if rating := cold_rating(family, size):
        listed["rating"] = _listed(rating, BAR if family.metric else PSI)
    return listed


def _family(family: Family) -> Json:
    unit = MILLIMETRE if family.metric else INCH
    return {
        "pipe": family.id,
        "name": family.name,
        "standard": family.standard,
        "bore_basis": family.bore_basis,
        "design_c": family.design_c,
        "roughness": None if family.roughness is None else _listed(family.roughness, unit),
        "sizes": [_size(family, size) for size in family.sizes],
    }


def catalogue_report(family_id: str | None = None) -> Json:
    """Lists the fittings, and every family of pipe or just one."""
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
