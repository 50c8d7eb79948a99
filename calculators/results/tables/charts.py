"""Each chart's figures, as a table."""

from ...hydraulics.numerics.noise import net
from ...inputs.questions import ChartView
from ...quantities.figures import figure
from ...quantities.numbers import write_number
from ...quantities.units import Kind
from ..answer import Answer
from ..charts.along import profile_places
from ..charts.curves import Curves
from ..charts.options import options_on
from . import Row, Table, with_units
from .run import outlet_table
from .worksheet import node_table


def _curve_table(answer: Answer, curves: Curves) -> Table:
    columns = [("Flow", answer.show.symbol(Kind.FLOW)), *((series.name, curves.unit) for series in curves.series)]
    values = zip(
        *(["" if value is None else figure(value) for value in series.values] for series in curves.series), strict=True
    )
    own = curves.flows[curves.own_index]
    rows = [
        Row(write_number(flow, 5), list(cells), flow == own) for flow, cells in zip(curves.flows, values, strict=True)
    ]
    return Table(columns, rows, f"{curves.quantity}, against flow.")


def _profile_table(answer: Answer) -> Table:
    show = answer.show
    rows = []
    for place in profile_places(answer):
        cells = [
            show.given_number(place.distance, Kind.LENGTH),
            show.given_number(place.elevation, Kind.LENGTH),
            show.number(net(place.elevation, place.head), Kind.LENGTH),
            show.number(answer.as_pressure(place.head), Kind.PRESSURE),
        ]
        rows.append(Row(place.name, cells))
    kinds = {"Distance": Kind.LENGTH, "Pipe": Kind.LENGTH, "Grade line": Kind.LENGTH, "Pressure": Kind.PRESSURE}
    columns = [("Point", ""), *with_units(show, kinds.items())]
    return Table(columns, rows, "The pipe and the grade line are heights above the inlet.")


def chart_table(answer: Answer, view: ChartView, curves: dict[ChartView, Curves]) -> Table:
    """Gives the figures of one of the answer's charts."""
    match view:
        case ChartView.LAYOUT:
            return node_table(answer)
        case ChartView.OUTLETS:
            return outlet_table(answer)
        case ChartView.PROFILE:
            return _profile_table(answer)
        case _:
            return _curve_table(answer, curves[view])


def option_tables(answer: Answer, view: ChartView, curves: dict[ChartView, Curves]) -> list[tuple[str, Table]]:
    """Gives the figures of each option that shares a chart, with its name."""
    if view in curves:
        return [(pin.name, _curve_table(pin.answer, own)) for pin, own in options_on(answer, curves[view])]
    return [(pin.name, _profile_table(pin.answer)) for pin in answer.pins if view is ChartView.PROFILE]
