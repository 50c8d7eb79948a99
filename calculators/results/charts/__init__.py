"""The charts, as figures."""

from ...hydraulics.elements.supplies import FixedPressure
from ..answer import Answer
from .along import outlet_chart, profile_chart
from .curves import Curves
from .figure import Figure
from .flow import flow_chart

MOST_OUTLETS_LISTED = 10  # more are charted, with their table folded


def charts_for(answer: Answer, curves: dict[str, Curves]) -> dict[str, Figure]:
    """By view. The first is the one to show."""
    charts = {view: flow_chart(answer, each) for view, each in curves.items()}
    if answer.concerns_pressure:
        charts["pressure"] = profile_chart(answer)
    if answer.run.outlets > MOST_OUTLETS_LISTED:
        return {"outlets": outlet_chart(answer)} | charts
    # A lift or a fall explains itself better than a supply of nothing does.
    if answer.problem.supply in (None, FixedPressure(0.0)) and answer.run.rise and answer.concerns_ends:
        return {"pressure": charts["pressure"]} | charts
    return charts
