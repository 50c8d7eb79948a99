"""The charts, as figures."""

from ...inputs.questions import Scope
from ..answer import Answer
from .along import outlet_chart, profile_chart
from .curves import Curves
from .figure import ChartSpec
from .flow import flow_chart


def charts_for(answer: Answer, curves: dict[str, Curves]) -> dict[str, ChartSpec]:
    """By view. The first is the one to show."""
    charts = {view: flow_chart(answer, each) for view, each in curves.items()}
    if answer.asked.shows(Scope.PRESSURES):
        charts["pressure"] = profile_chart(answer)
    first = answer.asked.first_chart
    return {first: outlet_chart(answer) if first == "outlets" else charts[first]} | charts
