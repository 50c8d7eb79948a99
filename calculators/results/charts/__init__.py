"""The charts. Each is a `ChartSpec`, which the page draws."""

from ...inputs.questions import ChartView, Scope
from ..answer import Answer
from ..materials import materials_charted
from .along import outlet_chart, profile_chart
from .curves import Curves
from .figure import ChartSpec
from .flow import flow_chart


def charts_for(answer: Answer, curves: dict[ChartView, Curves]) -> dict[ChartView, ChartSpec]:
    """Gives every chart that applies to the answer, with the one to show first."""
    charts = {view: flow_chart(answer, each) for view, each in curves.items()}
    if answer.asked.shows(Scope.PRESSURES):
        charts[ChartView.PROFILE] = profile_chart(answer)
    first_view = answer.asked.first_chart
    if first_view is ChartView.OUTLETS:
        charts[first_view] = outlet_chart(answer)
    if materials_charted(answer):
        first_view = ChartView.LOSS_AGAINST_FLOW
    return {first_view: charts[first_view]} | charts
