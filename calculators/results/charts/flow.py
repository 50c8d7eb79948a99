"""The charts against flow: the loss, and supply and demand."""

from ...hydraulics.elements.friction import Equation
from ...hydraulics.elements.supplies import HYDRANT_EXPONENT, FlowTest, Pump
from ...quantities.figures import figure
from ...quantities.numbers import write_number
from ...quantities.text import capitalised
from ...quantities.units import Kind
from ..answer import Answer
from ..names import words_of_test
from .curves import COMPARED_ROLES, Curves, Point
from .figure import ChartSpec, axis, figure_of, line, markers, padded, round_ticks, short
from .options import line_of, options_on, role_of


def _value_range(curves: Curves, options: list[Curves]) -> tuple[float, float]:
    """Frames the chart on this pipe. A smaller size, or a supply far past its curve, may run off it."""
    main = [curves.point[1], *(value for value in curves.series[0].values if value is not None)]
    low = min(0.0, *main)
    high = max(main)
    if curves.has_supply:
        supply = max(series.values[0] or 0.0 for series in curves.series if series.role == "supply")
        low = min(low, supply)
        high = 1.15 * max(supply, curves.point[1])
        high = high if high > 0 else -0.5 * low  # where a fall alone drives the flow, the curves cross at zero
    # A compared material must show at least as far as the user's own flow.
    compared = (series.values[curves.own_index] for series in curves.series if series.role in COMPARED_ROLES)
    # An option must show as far as its own flow, and so must the top of its supply.
    points = (option.point[1] for option in options)
    tops = (option.series[-1].values[0] for option in options if option.has_supply)
    return padded([low, high, *filter(None, (*compared, *points, *tops))], below=0.0, above=0.05)


def _with_hose(answer: Answer, curves: Curves) -> Point | None:
    """Gives the point of the total demand, which is the run's own demand with the hose allowance added."""
    if not (curves.has_supply and answer.problem.hose_allowance):
        return None
    if answer.problem.is_boosted_main:
        return None  # the hose is taken before the pump, and the supply's curve already allows for it
    return answer.show.units[Kind.FLOW].from_si(answer.problem.total_demand), curves.point[1]


def _test_points(answer: Answer, test: FlowTest, curves: Curves) -> list[Point]:
    """Gives a flow test's static and residual points, if the chart has room for both."""
    if not curves.has_supply:
        return []
    test_flow = answer.show.units[Kind.FLOW].from_si(test.test_flow)
    if test_flow > curves.flows[-1]:
        return []
    pressure_unit = answer.show.units[Kind.PRESSURE]
    return [(0.0, pressure_unit.from_si(test.static)), (test_flow, pressure_unit.from_si(test.residual))]


def _taken_by_regulators(answer: Answer, curves: Curves) -> list[Point]:
    """Gives the step from the demand up to the supply, where a setting and not the supply limits the flow."""
    if not (curves.crossing and answer.run.regulators):
        return []
    flow, supplied = curves.crossing
    demand = curves.series[0].values[curves.index_of(flow)]
    return [(flow, demand), curves.crossing] if demand is not None and figure(demand) != figure(supplied) else []


def flow_chart(answer: Answer, curves: Curves) -> ChartSpec:
    """Draws the curves, with the run's own point and any other point that matters to it."""
    flow_unit = answer.show.symbol(Kind.FLOW)
    top = curves.flows[-1]
    # On this scale a hydrant test is a straight line.
    fire_axis = answer.run.equation is Equation.NFPA13 and curves.has_supply
    hover = f"%{{{'customdata' if fire_axis else 'x'}:.4~r}} {flow_unit}<br>%{{y:.4~r}} {curves.unit}"

    def across(flows: list[float]) -> list[float | None]:
        return short([top * (flow / top) ** HYDRANT_EXPONENT for flow in flows] if fire_axis else flows)

    def placed(flows: list[float], values: list[float | None]) -> ChartSpec:
        true_flows = {"customdata": short(flows)} if fire_axis else {}
        return {"x": across(flows), "y": short(values), "hovertemplate": hover} | true_flows

    def at(points: list[Point]) -> ChartSpec:
        return placed([flow for flow, _ in points], [value for _, value in points])

    traces = []
    for series in curves.series:
        style = line(series.name, series.role, 1.5, series.dash) if series.dash else line(series.name, series.role)
        traces.append(style | placed(curves.flows, series.values))
    options = options_on(answer, curves)
    for pin, own in options:
        role = role_of(pin)
        traces.append(line_of(pin) | placed(own.flows, own.series[0].values))
        if own.has_supply and pin.answer.problem.supply != answer.problem.supply:
            name = f"Supply of {pin.name}{', less hose' if pin.answer.problem.hose_allowance else ''}"
            traces.append(line(name, role, 1.5) | placed(own.flows, own.series[-1].values))
        traces.append(markers(pin.name, role, "circle", 10) | at([own.point]) | {"showlegend": False})
    low, high = _value_range(curves, [own for _, own in options])
    too_fast = [series.too_fast for series in curves.series if series.too_fast and series.too_fast[1] <= high]
    if too_fast and (limit := answer.problem.velocity_limit):
        name = f"{answer.show.given(limit, Kind.VELOCITY)} limit"
        traces.append(markers(name, "limit", "triangle-up", 11) | at(too_fast))
    if with_hose := _with_hose(answer, curves):
        traces.append(line("Hose allowance", "limit") | at([curves.point, with_hose]))
        traces.append(markers("Total demand", "limit", "circle", 10) | at([with_hose]))
    if (test := answer.problem.flow_test) and (tested := _test_points(answer, test, curves)):
        traces.append(markers(capitalised(words_of_test(test).name), "supply", "circle", 10) | at(tested))
    if taken := _taken_by_regulators(answer, curves):
        traces.append(line("Taken by the regulator", "main", 2, "dot") | at(taken))
    if curves.crossing:
        operates = answer.run.outlet_count or isinstance(answer.problem.supply, Pump)
        name = "Operating point" if operates else "Available flow"
        traces.append(markers(name, "supply", "diamond", 12) | at([curves.crossing]))
    if not (curves.crossing and answer.state.margin == 0):
        traces.append(markers("Your flow", "point", "circle", 12) | at([curves.point]))

    flow_axis = axis(f"Flow ({flow_unit})", 0.0, top)
    if fire_axis:
        # The scale crowds its low end, so the first ticks are left out.
        ticks = [tick for tick in round_ticks(0.0, top, 8) if tick == 0 or tick > 0.25 * top]
        title = f"Flow ({flow_unit}), N^{HYDRANT_EXPONENT} scale"
        flow_axis |= {"title": {"text": title}, "tickvals": across(ticks), "ticktext": list(map(write_number, ticks))}
    is_same_length = curves.has_supply or all(own.quantity == curves.quantity for _, own in options)
    quantity = curves.quantity if is_same_length else "Total loss"
    return figure_of(traces, flow_axis, axis(f"{quantity} ({curves.unit})", low, high))
