"""The table of results. It drives the page's figures, the JSON, its schema, the CSV and the workbook."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, NamedTuple, TypeVar

from ..hydraulics.network.run import Segment
from ..hydraulics.solving.losses import SegmentLoss
from ..hydraulics.solving.stations import Station
from ..hydraulics.solving.zones import Zone
from ..quantities.units import Kind
from . import energy, stats
from .answer import Answer
from .holding import comes_near_rating
from .outlet_count import outlet_count
from .regulators import regulations_listed
from .solved import solved_stat
from .stats import Stat, stat_of
from .warnings.pumps import npsh_is_ample

Source = TypeVar("Source")


@dataclass(frozen=True)
class Measure(Generic[Source]):
    """One number that the JSON and the exports can hold, and how to read it from its source."""

    key: str
    label: str
    kind: Kind
    read: Callable[[Source], float | None]  # in SI; None leaves it out
    per_100: bool = False
    echo: bool = False  # it is usually an input, so it is cleared of the noise of its trip through SI


def _always(answer: Answer) -> bool:
    return True


def _never(answer: Answer) -> bool:
    return False


@dataclass(frozen=True, kw_only=True)
class Result(Measure[Answer]):
    """A number for the whole run. Unless the row says otherwise, the page lists it under More figures by its label."""

    is_always_given: bool = False  # the schema promises it
    words: Callable[[Answer, float], Stat | None] | None = None  # for the page, in place of the label
    words_if_none: Callable[[Answer], Stat | None] = lambda answer: None
    is_prominent: Callable[[Answer], bool] = _never  # the page then shows it, whatever the question

    def stat(self, answer: Answer) -> Stat | None:
        value = self.read(answer)
        if value is None:
            return self.words_if_none(answer)
        return self.words(answer, value) if self.words else stat_of(answer, self.label, value, self.kind)


@dataclass(frozen=True)
class PageFigure:
    """A figure that is only on the page, since it restates or combines numbers that the JSON already has."""

    key: str
    stat: Callable[[Answer], Stat | None]
    is_prominent: Callable[[Answer], bool] = _never


def _not_on_page(answer: Answer, value: float) -> None:
    return None


def _outlet_pressure(answer: Answer) -> float | None:
    is_known = (answer.problem.source or answer.run.outlet_count) and answer.problem.knows_pressures
    return answer.state.outlet_pressure if is_known else None


def _outlet_head(answer: Answer) -> float | None:
    pressure = _outlet_pressure(answer)
    return None if pressure is None else answer.as_head(pressure)


def _margin(answer: Answer) -> float | None:
    """Gives the supply's margin. A program may go by its sign alone, so it is negative if a setting is too low."""
    margin = answer.state.margin
    return min(margin, answer.low_setting.point.most_spare) if margin is not None and answer.low_setting else margin


def _discharge_pressure(answer: Answer) -> float | None:
    ends = answer.state.pump_ends
    return ends.discharge if ends and answer.problem.knows_pressures else None


# In the order shown. `inputs/questions.py` names, by their keys, those that each question leads with.
TABLE: tuple[Result | PageFigure, ...] = (
    PageFigure("solved", solved_stat),
    Result(
        "loss_per_100",
        "Straight-pipe friction",
        Kind.HEAD,
        lambda answer: answer.state.loss.gradient,
        per_100=True,
        is_always_given=True,
        words=stats.friction_rate,
    ),
    Result(
        "pressure_loss_per_100",
        "Straight-pipe friction, as pressure",
        Kind.PRESSURE,
        lambda answer: answer.as_pressure(answer.state.loss.gradient),
        per_100=True,
        is_always_given=True,
        words=_not_on_page,
    ),
    Result(
        "total_loss",
        "Total loss in pipe and fittings",
        Kind.HEAD,
        lambda answer: answer.state.loss.total,
        is_always_given=True,
        words=stats.total_loss,
    ),
    Result(
        "pressure_loss",
        "Total loss, as pressure",
        Kind.PRESSURE,
        lambda answer: answer.as_pressure(answer.state.loss.total),
        is_always_given=True,
        words=stats.pressure_loss,
    ),
    Result(
        "flow",
        "Flow at the inlet",
        Kind.FLOW,
        lambda answer: answer.problem.flow,
        echo=True,
        is_always_given=True,
        words=stats.delivered_flow,
    ),
    Result(
        "length",
        "Total straight length",
        Kind.LENGTH,
        lambda answer: answer.state.loss.length,
        echo=True,
        is_always_given=True,
        words=stats.length_of_line,
    ),
    Result("outlet_count", "Number of outlets", Kind.NUMBER, outlet_count, words=stats.outlets_counted),
    Result(
        "diameter",
        "Inside diameter, first segment",
        Kind.DIAMETER,
        lambda answer: answer.run.segments[0].bore,
        echo=True,
        is_always_given=True,
        words=_not_on_page,
    ),
    Result(
        "c",
        "C, first segment",
        Kind.NUMBER,
        lambda answer: answer.run.c_in_use(answer.run.segments[0]),
        words=_not_on_page,
    ),
    Result(
        "velocity",
        "Velocity, first segment",
        Kind.VELOCITY,
        lambda answer: answer.state.loss.segments[0].velocity,
        is_always_given=True,
        words=_not_on_page,
    ),
    PageFigure("highest_velocity", stats.highest_velocity),
    Result(
        "reynolds",
        "Reynolds number, first segment",
        Kind.NUMBER,
        lambda answer: answer.state.loss.segments[0].reynolds,
        is_always_given=True,
        words=_not_on_page,
    ),
    Result(
        "required_pressure",
        "Pressure required at the inlet",
        Kind.PRESSURE,
        lambda answer: answer.state.required_pressure,
        is_always_given=True,
        words=stats.required_pressure,
    ),
    PageFigure("demand", stats.demand),
    PageFigure("demand_with_hose", stats.demand_with_hose),
    Result(
        "supply_pressure",
        "Pressure supplied at the inlet",
        Kind.PRESSURE,
        lambda answer: answer.state.supply_pressure,
        words=_not_on_page,
    ),
    Result("outlet_pressure", "Pressure at the outlet", Kind.PRESSURE, _outlet_pressure, words=stats.outlet_pressure),
    Result("outlet_head", "Pressure at the outlet, as head", Kind.HEAD, _outlet_head, words=_not_on_page),
    Result(
        "margin",
        "Margin over the pressure needed",
        Kind.PRESSURE,
        _margin,
        words=stats.margin,
    ),
    Result(
        "available_flow",
        "Largest inlet flow that leaves the pressure needed",
        Kind.FLOW,
        lambda answer: answer.solution.available_flow,
        words=stats.available_flow,
        words_if_none=stats.unlimited_flow,
    ),
    Result(
        "total_dynamic_head",
        "Total dynamic head",
        Kind.HEAD,
        lambda answer: answer.duty.head if answer.duty else None,
        words=stats.pump_head,
        words_if_none=stats.no_pump_head,
    ),
    Result(
        "water_power",
        "Water power",
        Kind.POWER,
        lambda answer: answer.duty.water_power if answer.duty else None,
        words=_not_on_page,
    ),
    Result(
        "shaft_power",
        "Shaft power",
        Kind.POWER,
        lambda answer: answer.duty.shaft_power if answer.duty else None,
        words=_not_on_page,
    ),
    Result(
        "power_on_curve",
        "Shaft power on the pump's curve",
        Kind.POWER,
        lambda answer: answer.solution.on_curve.shaft_power if answer.solution.on_curve else None,
        words=_not_on_page,
    ),
    PageFigure("power", stats.power),
    PageFigure("minimum_power", stats.minimum_power),
    Result(
        "energy",
        "Energy in a year",
        Kind.ENERGY,
        energy.yearly_energy,
        words=energy.energy_stat,
        words_if_none=energy.unknown_energy,
        is_prominent=_always,
    ),
    Result(
        "energy_cost",
        "Cost of the energy in a year",
        Kind.NUMBER,
        energy.yearly_cost,
        words=energy.cost_stat,
        is_prominent=_always,
    ),
    Result(
        "discharge_pressure",
        "Pressure after the pump",
        Kind.PRESSURE,
        _discharge_pressure,
        words=stats.discharge_pressure,
    ),
    Result(
        "npsh_available",
        "NPSH available",
        Kind.HEAD,
        lambda answer: answer.solution.npsh_available,
        words=stats.npsh,
        is_prominent=lambda answer: not npsh_is_ample(answer),
    ),
    Result(
        "flow_at_20_psi",
        "Flow at 20 psi residual, by the hydrant test",
        Kind.FLOW,
        lambda answer: answer.problem.hydrant.rated_flow if answer.problem.hydrant else None,
        words=stats.fire_flow,
        words_if_none=stats.unknown_fire_flow,
        is_prominent=_always,
    ),
    PageFigure("regulators", stats.regulators, is_prominent=_always),
    PageFigure("balancing_valves", stats.balancing_valves, is_prominent=_always),
    PageFigure("far_end_pressure", stats.far_end_pressure, is_prominent=_always),
    Result(
        "top_pressure",
        "Pressure at the top of the circuit, with the pump stopped",
        Kind.PRESSURE,
        lambda answer: answer.solution.top.pressure_stopped if answer.solution.top else None,
        words=stats.top_pressure,
    ),
    Result(
        "equivalent_k",
        "Equivalent K-factor",
        Kind.K_FACTOR,
        lambda answer: answer.state.equivalent_k,
        words=stats.equivalent_k,
    ),
    Result(
        "pressure_variation",
        "Spread of the outlets' pressures",
        Kind.PERCENT,
        lambda answer: answer.state.pressure_variation,
        words=stats.spread,
    ),
    Result(
        "flow_variation",
        "Spread of the outlets' flows",
        Kind.PERCENT,
        lambda answer: answer.state.flow_variation,
        words=_not_on_page,
    ),
    Result(
        "density",
        "Density of the liquid",
        Kind.DENSITY,
        lambda answer: None if answer.liquid.is_water else answer.liquid.density,
        echo=True,
        words=_not_on_page,
    ),
    Result(
        "viscosity",
        "Viscosity of the liquid",
        Kind.VISCOSITY,
        lambda answer: None if answer.liquid.is_water else answer.liquid.viscosity,
        echo=True,
        words=_not_on_page,
    ),
    Result(
        "freezing_point",
        "Freezing point",
        Kind.TEMPERATURE,
        lambda answer: answer.liquid.glycol.freezing_point if answer.liquid.glycol else None,
        words=_not_on_page,
    ),
    Result(
        "highest_pressure",
        "Highest pressure in any pipe, flowing or with the end shut",
        Kind.PRESSURE,
        lambda answer: answer.solution.highest.overall.pressure if answer.problem.knows_pressures else None,
        words=stats.highest_pressure,
        is_prominent=comes_near_rating,
    ),
    Result(
        "shut_off_pressure",
        "Highest pressure at the pump's shut-off",
        Kind.PRESSURE,
        lambda answer: answer.solution.shut_off_pressure,
        words=stats.shut_off_pressure,
    ),
    Result(
        "surge",
        "Surge at the valve",
        Kind.PRESSURE,
        lambda answer: answer.solution.surge.rise if answer.solution.surge else None,
        words=stats.surge,
        is_prominent=_always,
    ),
    Result(
        "volume",
        "Volume of all the pipe",
        Kind.VOLUME,
        lambda answer: answer.run.volume,
        is_always_given=True,
        words=stats.volume,
    ),
    Result(
        "glycol_volume",
        "Neat glycol to fill the pipe, without its equipment",
        Kind.VOLUME,
        lambda answer: answer.run.volume * answer.liquid.glycol.by_volume if answer.liquid.glycol else None,
        words=stats.glycol_to_buy,
    ),
    Result(
        "travel_time",
        "Travel time along the path",
        Kind.TIME,
        lambda answer: answer.state.travel_time,
        words=stats.travel_time,
    ),
)
RESULTS = tuple(row for row in TABLE if isinstance(row, Result))


def stats_for(answer: Answer) -> dict[str, Stat]:
    """Gives all the figures that the page has for this answer, by their keys."""
    return {row.key: stat for row in TABLE if (stat := row.stat(answer))}


class SegmentFigures(NamedTuple):
    """What one segment's results are read from."""

    answer: Answer
    segment: int
    loss: SegmentLoss
    pressure: float
    highest_pressure: float
    rating: float | None
    zone: Zone | None


def _roughness_in_use(answer: Answer, segment: Segment) -> float | None:
    return None if answer.run.equation.uses_c or segment.friction_factor else segment.roughness


def _regulator_drop(figures: SegmentFigures) -> float | None:
    regulations = regulations_listed(figures.answer, figures.segment)
    return sum(regulation.drop for regulation in regulations) if regulations else None


SEGMENT_RESULTS: tuple[Measure[SegmentFigures], ...] = (
    Measure("flow", "Flow", Kind.FLOW, lambda each: each.loss.flow, echo=True),
    Measure("diameter", "Inside diameter", Kind.DIAMETER, lambda each: each.loss.segment.bore, echo=True),
    Measure("length", "Length", Kind.LENGTH, lambda each: each.loss.segment.length, echo=True),
    Measure("c", "C", Kind.NUMBER, lambda each: each.answer.run.c_in_use(each.loss.segment)),
    Measure(
        "roughness",
        "Roughness",
        Kind.DIAMETER,
        lambda each: _roughness_in_use(each.answer, each.loss.segment),
        echo=True,
    ),
    Measure("friction_factor", "Fixed friction factor", Kind.NUMBER, lambda each: each.loss.segment.friction_factor),
    Measure("k", "Total K", Kind.NUMBER, lambda each: each.loss.resistance.k),
    Measure(
        "equivalent_length", "Equivalent length added", Kind.LENGTH, lambda each: each.loss.resistance.equivalent_length
    ),
    Measure("rise", "Rise", Kind.LENGTH, lambda each: each.loss.segment.rise, echo=True),
    Measure("velocity", "Velocity", Kind.VELOCITY, lambda each: each.loss.velocity),
    Measure("reynolds", "Reynolds number", Kind.NUMBER, lambda each: each.loss.reynolds),
    Measure("friction_loss", "Friction loss", Kind.HEAD, lambda each: each.loss.friction),
    Measure("fittings_loss", "Fittings loss", Kind.HEAD, lambda each: each.loss.fittings),
    Measure("total_loss", "Total loss", Kind.HEAD, lambda each: each.loss.total),
    Measure("regulator_drop", "Taken by its regulator", Kind.PRESSURE, _regulator_drop),
    Measure("design_flow", "Design flow", Kind.FLOW, lambda each: each.loss.segment.design_flow or None, echo=True),
    Measure(
        "unbalanced_flow",
        "Flow if unbalanced",
        Kind.FLOW,
        lambda each: each.zone.unbalanced_flow if each.zone else None,
    ),
    Measure(
        "balancing_drop",
        "Taken by its balancing valve",
        Kind.PRESSURE,
        lambda each: each.zone.valve_drop if each.zone else None,
    ),
    Measure(
        "balancing_cv",
        "Coefficient of its balancing valve",
        Kind.FLOW_COEFFICIENT,
        lambda each: each.zone.coefficient if each.zone else None,
    ),
    Measure("pressure", "Pressure at its end", Kind.PRESSURE, lambda each: each.pressure),
    Measure(
        "highest_pressure",
        "Highest pressure",
        Kind.PRESSURE,
        lambda each: each.highest_pressure if each.answer.problem.knows_pressures else None,
    ),
    Measure("rating", "Pressure rating", Kind.PRESSURE, lambda each: each.rating, echo=True),
)

OUTLET_RESULTS: tuple[Measure[Station], ...] = (
    Measure("distance", "Distance from the inlet", Kind.LENGTH, lambda outlet: outlet.distance, echo=True),
    Measure("pressure", "Pressure", Kind.PRESSURE, lambda outlet: outlet.pressure),
    Measure("flow", "Flow", Kind.FLOW, lambda outlet: outlet.discharge),
)
