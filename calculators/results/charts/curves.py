"""The figures behind the flow chart. The chart, its table and the CSV all show these."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import cycle, islice
from math import ceil, floor, log10
from typing import NamedTuple

from ...hydraulics.elements.friction import Equation
from ...hydraulics.elements.supplies import ONE_PUMP, OPEN_TANK, FixedPressure, FlowTest, Pump, PumpSet, Supply
from ...hydraulics.network.run import flow_at_velocity
from ...hydraulics.solving.problem import Problem
from ...hydraulics.solving.what_if import SystemPoint, at_flows, least_flow
from ...inputs.fields import MAX_COMPARED, MAX_PINS
from ...inputs.questions import ChartView
from ...quantities.text import capitalised
from ...quantities.units import Kind
from ..alternatives import once_per_answer
from ..answer import Answer
from ..materials import materials_charted
from ..names import pump_set_name, words_of_test

_MOST_STEPS = 20
_MANY = 50  # outlets or segments; past this there are fewer steps, since each is a search through them all
_NOMINAL_VELOCITY = 1.0  # sets the scale when there is no flow to go by
COMPARED_ROLES = tuple(f"compared-{number}" for number in range(1, MAX_COMPARED + 1))
# Each role of a compared material has a colour of its own, and neighbours differ in their dashes too.
_DASHES = {"smaller": "dash", "larger": "dot"} | dict(zip(COMPARED_ROLES, cycle(("dash", "dot"))))

Point = tuple[float, float]


class _SystemCurve(NamedTuple):
    """The run, or the same run in a neighbouring size, solved at each of the chart's flows."""

    name: str
    role: str
    points: dict[float, SystemPoint]  # by flow
    limit_flow: float | None  # where the velocity passes its limit


@dataclass(frozen=True, slots=True)
class Series:
    """One line of a chart, with a value for each of the chart's flows."""

    name: str
    role: str  # main, smaller, larger, supply, or one of `COMPARED_ROLES`
    values: list[float | None]  # None at flows too small to feed the draw-offs
    too_fast: Point | None = None  # where the velocity passes its limit
    dash: str = ""  # a line that is only there to compare with is dashed or dotted


@dataclass(frozen=True, slots=True)
class Curves:
    """All that one chart against flow shows, in the answer's units."""

    quantity: str
    kind: Kind  # a head or a pressure
    unit: str
    flows: list[float]
    series: list[Series]
    point: Point
    crossing: Point | None  # where supply and demand meet

    @property
    def own_index(self) -> int:
        """The place of the run's own flow among the chart's flows."""
        own_flow, _ = self.point
        return self.index_of(own_flow)

    def index_of(self, flow: float) -> int:
        return min(range(len(self.flows)), key=lambda index: abs(self.flows[index] - flow))

    @property
    def has_supply(self) -> bool:
        return self.series[-1].role == "supply"


def round_step(span: float, most_steps: int, multiples: tuple[float, ...] = (1, 1.5, 2, 2.5, 4, 5)) -> float:
    """Gives the smallest round step that covers `span` in `most_steps` or fewer.

    >>> round_step(200, 20), round_step(90, 20)
    (10.0, 5.0)
    """
    rough = span / most_steps * (1 - 1e-9)
    decade = 10.0 ** floor(log10(rough))
    return next(multiple * decade for multiple in (*multiples, 10) if multiple * decade >= rough)


def _flows(answer: Answer) -> list[float]:
    """Chooses the flows to chart: round steps, with the flows that matter to this job in place of the nearest."""
    problem = answer.problem
    highest = max(map(_highest_flow, (answer, *(pin.answer for pin in answer.pins))))
    least = min(least_flow(answer.run), problem.flow)
    marked = [least, problem.flow, answer.solution.available_flow or 0.0]
    if isinstance(problem.supply, Pump):
        on_curve = (flow - problem.supply.hose for flow, _ in problem.supply.curve.points)
        marked += [flow for flow in on_curve if flow < highest]

    # A run with draw-offs starts at their sum, but a supply is drawn from its static pressure.
    flows = [0.0 if problem.supply else least]
    for flow in sorted(marked):
        if flow > flows[-1] * (1 + 1e-9):
            flows.append(flow)

    unit = answer.show.units[Kind.FLOW]
    is_large = max(answer.run.outlet_count, len(answer.run.segments)) > _MANY
    step = unit.to_si(round_step(unit.from_si(highest), _MOST_STEPS // 2 if is_large else _MOST_STEPS))
    round_flows = (step * index for index in range(ceil(highest / step - 1e-9) + 1))
    crowded = {step * round(flow / step) for flow in flows if abs(flow / step - round(flow / step)) < 0.25}
    flows += [flow for flow in round_flows if flow > flows[0] and flow not in crowded]
    return sorted(flows)


def _problems_to_compare(answer: Answer) -> list[tuple[str, str, Problem]]:
    """Lists this run and, for one catalogue pipe without outlets, the sizes either side. Each has a name and a role.

    Any materials or options that are being compared take the place of those sizes.
    """
    problem = answer.problem
    if answer.has_several_segments:
        return [(_name_of_whole(answer), "main", problem)]
    size = answer.sizes[0]
    if size is None:
        return [(answer.names.pipe(0), "main", problem)]
    if materials := materials_charted(answer):
        roles = islice(cycle(COMPARED_ROLES), MAX_PINS if answer.pins else 0, None)  # the options have the first
        others = ((each.name, role, each.problem) for each, role in zip(materials, roles, strict=False))
        return [(answer.names.pipe(0), "main", problem), *others]
    problems = [(size.label, "main", problem)]
    if answer.run.outlet_count or answer.pins:
        return problems
    sizes = answer.sizes_on_offer
    position = sizes.index(size)
    for role, index in (("smaller", position - 1), ("larger", position + 1)):
        if 0 <= index < len(sizes):
            neighbour = sizes[index]
            problems.append((neighbour.label, role, problem.in_sizes({0: neighbour})))
    return problems


def _name_of_whole(answer: Answer) -> str:
    if answer.circuit:
        return "Whole circuit"
    return "Path to the weakest point" if answer.solution.has_governing_point else "Whole run"


def _highest_flow(answer: Answer) -> float:
    """Chooses how far the chart goes."""
    problem = answer.problem
    available = answer.solution.available_flow or 0.0
    highest = 1.4 * max(problem.flow, available) if problem.supply else 2 * problem.flow
    if not highest:
        highest = flow_at_velocity(answer.run, _NOMINAL_VELOCITY)
    if problem.supply:
        highest = max(highest, 1.15 * answer.problem.total_demand)
    if answer.problem.flow_test and answer.run.equation is Equation.NFPA13:
        highest = max(highest, 1.05 * answer.problem.flow_test.test_flow)  # a reviewer looks for the test's own points
    return highest


def _limit_flow(problem: Problem, flows: list[float]) -> float | None:
    """Gives the flow at which the velocity passes its limit.

    Past an outlet or a fork the flows do not follow from the inlet's alone, so such a run has none.
    """
    wiring = problem.run.wiring
    on_the_way = (segment for index, segment in enumerate(problem.run.segments) if index != wiring.last)
    if not (problem.velocity_limit and wiring.in_series) or any(segment.outlet for segment in on_the_way):
        return None
    flow = flow_at_velocity(problem.run, problem.velocity_limit)
    return flow if flows[0] <= flow <= flows[-1] else None


def _supply_series(supply: Supply, name: str, flows: list[float], plot: Callable[[float], float]) -> Iterator[Series]:
    """Gives the supply's line, after any lines that help to explain it.

    `plot` turns a pressure into the figure that is charted.
    """

    def values_of(each: Supply) -> list[float | None]:
        return [plot(each.pressure(flow)) for flow in flows]

    without_hose = supply if isinstance(supply, FixedPressure) else replace(supply, hose=0.0)
    if isinstance(supply, Pump) and isinstance(supply.source, FlowTest):
        alone = capitalised(f"{words_of_test(supply.source).source} alone")
        yield Series(alone, "supply", values_of(replace(supply.source, hose=0.0)), dash="dot")
    if isinstance(without_hose, Pump) and without_hose.set != ONE_PUMP:
        pumps = without_hose.set
        name = capitalised(pump_set_name(pumps))
        is_several = pumps.size > 1
        one_pump = replace(without_hose, set=PumpSet(speed=pumps.speed) if is_several else ONE_PUMP)
        values = [plot(one_pump.pressure(flow)) if one_pump.head(flow) >= 0 else None for flow in flows]
        yield Series("One pump" if is_several else "At full speed", "supply", values, dash="dash")
    if without_hose != supply:
        yield Series("Supply less hose", "supply", values_of(supply), dash="dot")
    yield Series(name, "supply", values_of(without_hose))


def _quantity_charted(answer: Answer, supply: Supply | None) -> str:
    if supply is None:
        return f"Loss over {answer.show.given(answer.state.loss.length, Kind.LENGTH)}"
    return "Pump head" if answer.circuit else f"{capitalised(answer.names.inlet)} pressure"


def _kind_charted(answer: Answer, supply: Supply | None) -> Kind:
    # A circulator is chosen by its head, and the pressure in its circuit has no part in that.
    is_pressure = (supply and not answer.circuit) or answer.run.equation is Equation.NFPA13
    return Kind.PRESSURE if is_pressure else Kind.HEAD


def _plotted(answer: Answer, kind: Kind, pressure: float) -> float:
    """Turns a pressure into the figure for a chart of this kind."""
    return answer.show.units[kind].from_si(pressure if kind is Kind.PRESSURE else answer.as_head(pressure))


def _curves(
    answer: Answer, flows: list[float], worked: list[_SystemCurve], supply: Supply | None, kind: Kind
) -> Curves:
    """Turns solved system curves into a chart's figures. With a supply it charts pressure, and without one, loss."""
    is_pressure = kind is Kind.PRESSURE
    unit = answer.show.units[kind]
    flow_unit = answer.show.units[Kind.FLOW]
    state = answer.state
    plot_pressure = partial(_plotted, answer, kind)

    def is_charted(point: SystemPoint | None) -> bool:
        return point is not None and not (supply and point.is_out_of_reach)

    def placed(flow: float, point: SystemPoint) -> Point:
        if supply:
            return flow_unit.from_si(flow), plot_pressure(point.required_pressure)
        return flow_unit.from_si(flow), unit.from_si(answer.as_pressure(point.loss) if is_pressure else point.loss)

    series = []
    crossing = None
    for name, role, points, limit in worked:
        if supply and role == "main":
            demand = "System curve" if answer.circuit else "Demand"
            name = demand if answer.has_several_segments else f"{demand}, {name}"
        values = [placed(flow, points[flow])[1] if is_charted(points.get(flow)) else None for flow in flows]
        too_fast = placed(limit, points[limit]) if limit is not None and is_charted(points.get(limit)) else None
        series.append(Series(name, role, values, too_fast, _DASHES.get(role, "")))
    if supply:
        series += _supply_series(supply, "Pump curve" if answer.circuit else "Supply", flows, plot_pressure)
        if meeting := answer.solution.crossing_flow:
            crossing = flow_unit.from_si(meeting), plot_pressure(supply.pressure(meeting))
    return Curves(
        quantity=_quantity_charted(answer, supply),
        kind=kind,
        unit=unit.symbol,
        flows=[flow_unit.from_si(flow) for flow in flows],
        series=series,
        point=placed(answer.problem.flow, SystemPoint(state.loss.total, state.required_pressure)),
        crossing=crossing,
    )


def curves_for(answer: Answer) -> dict[ChartView, Curves]:
    """Gives the curves of supply and demand, if there is a supply, and then those of loss against flow."""
    flows = _flows(answer)
    worked = []
    for name, role, problem in _problems_to_compare(answer):
        limit_flow = _limit_flow(problem, flows)
        flows_to_solve = sorted([*flows, limit_flow]) if limit_flow else flows
        worked.append(_SystemCurve(name, role, at_flows(problem, flows_to_solve, answer.state.path), limit_flow))
    curves = {}
    if supply := answer.problem.supply:
        curves[ChartView.SUPPLY_AND_DEMAND] = _curves(answer, flows, worked, supply, _kind_charted(answer, supply))
    curves[ChartView.LOSS_AGAINST_FLOW] = _curves(answer, flows, worked, None, _kind_charted(answer, None))
    return curves


@once_per_answer
def curves_of_option(answer: Answer, against_supply: bool, kind: Kind) -> Curves:
    """Gives an option's own curve and any supply, to go on another answer's chart of this kind."""
    flows = _flows(answer)
    worked = [_SystemCurve(_name_of_whole(answer), "main", at_flows(answer.problem, flows, answer.state.path), None)]
    supply = answer.problem.supply
    # With no supply of its own, it still has a demand to chart.
    curves = _curves(answer, flows, worked, (supply or OPEN_TANK) if against_supply else None, kind)
    series = curves.series[:1]
    if supply and against_supply:
        # An option has no mark for its hose, so its supply is drawn as what the hose leaves.
        series.append(Series("Supply", "supply", [_plotted(answer, kind, supply.pressure(flow)) for flow in flows]))
    return replace(curves, series=series)


def main_curves(curves: dict[ChartView, Curves]) -> Curves:
    """Picks the curves that are exported."""
    return curves.get(ChartView.SUPPLY_AND_DEMAND, curves[ChartView.LOSS_AGAINST_FLOW])
