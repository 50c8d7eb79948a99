"""The parts of an answer, as the templates ask for them."""

from functools import cached_property, partial
from itertools import groupby

from ...inputs.fields import VIEW_NAMES
from ...inputs.questions import LOG_VIEW, VIEW_VARIANTS, ChartView
from ...results.answer import Answer
from ...results.charts import charts_for
from ...results.charts.curves import curves_for
from ...results.charts.figure import ChartSpec
from ...results.fire_summary import fire_summary
from ...results.holding import has_known_rating, peaks_over_rating
from ...results.layout.drawing import Drawing
from ...results.sheet import sheet_inputs
from ...results.summary import picture_heading
from ...results.tables import Table, comparisons, run, worksheet, zones
from ...results.tables.charts import chart_table, option_tables
from ...results.tables.friction import FrictionTable, has_friction_table
from ...results.working import working
from ..state.form import ALL_FOLDS

# A single pipe is small, and is always sent ready to print.
_ALWAYS_FOR_ONE_PIPE = ("sheet", "sketches", "working")

_FAR_OUTSIDE = 1e4


class ResultView:
    """The answer's tables, charts and working. Each is worked out only if a template asks for it."""

    def __init__(self, answer: Answer, open_folds: frozenset[str]) -> None:
        """`open_folds` names the parts that can be seen. The others are left out until they are asked for."""
        self._answer = answer
        self._open_folds = open_folds
        self._curves = curves_for(answer)
        self.has_worksheet = worksheet.has_worksheet(answer)
        self.has_node_table = worksheet.has_node_table(answer)
        self.has_rating_table = answer.has_several_segments and answer.problem.knows_pressures
        self.has_known_rating = has_known_rating(answer)
        self.is_over_rating = bool(peaks_over_rating(answer))
        self.fire_summary = partial(fire_summary, answer)
        self.node_table = partial(worksheet.node_table, answer)
        self.equation_table = partial(comparisons.equation_table, answer)
        self.segment_table = partial(run.segment_table, answer)
        self.sizes = partial(comparisons.sizes_to_compare, answer)
        self.size_table = partial(comparisons.size_table, answer)
        self.material_table = partial(comparisons.material_table, answer)
        self.rating_table = partial(run.rating_table, answer)
        self.outlet_table = partial(run.outlet_table, answer)
        self.zone_table = partial(zones.zone_table, answer)
        self.pump_table = partial(run.pump_table, answer)
        self.worksheet = partial(worksheet.worksheet, answer)
        self.sheet_inputs = partial(sheet_inputs, answer)
        self.friction_table = partial(FrictionTable, answer)
        self.picture_heading = partial(picture_heading, answer)
        self.working = partial(working, answer)

    def wants(self, part: str) -> bool:
        if ALL_FOLDS in self._open_folds or part in self._open_folds:
            return True
        return part in _ALWAYS_FOR_ONE_PIPE and not self._answer.has_several_segments

    @cached_property
    def views(self) -> dict[ChartView, str]:
        """The label of each chart on offer. The first is the one that shows unless the link names another."""
        answer = self._answer
        views = list(self.charts)
        if answer.is_system:
            views.insert(0, ChartView.LAYOUT)
        elif answer.has_several_segments and (answer.has_nodes or answer.circuit):
            views.append(ChartView.LAYOUT)
        if has_friction_table(answer):
            views.append(ChartView.FRICTION_TABLE)
        labels = VIEW_NAMES | ({ChartView.SUPPLY_AND_DEMAND: "Pump and system"} if answer.circuit else {})
        return {view: labels[view] for view in views}

    @property
    def has_log_axes(self) -> bool:
        return self._answer.job.fields.get("view") == LOG_VIEW and self._answer.state.loss.total > 0

    @property
    def on_show(self) -> ChartView:
        named = self._answer.job.fields.get("view", "")
        wanted = VIEW_VARIANTS.get(named, named)
        return next((view for view in self.views if view == wanted), next(iter(self.views)))

    def value_of(self, view: ChartView) -> str:
        """Gives the value of `view` that shows this chart as it now is."""
        named = self._answer.job.fields.get("view", "")
        return named if VIEW_VARIANTS.get(named) is view else view

    def chart_table(self) -> Table:
        return chart_table(self._answer, self.on_show, self._curves)

    def option_tables(self) -> list[tuple[str, Table]]:
        return option_tables(self._answer, self.on_show, self._curves)

    @cached_property
    def layout(self) -> Drawing:
        return Drawing(self._answer)

    @cached_property
    def charts(self) -> dict[ChartView, ChartSpec]:
        return charts_for(self._answer, self._curves)


def _percent(value: float, axis: ChartSpec) -> float:
    low, high = axis["range"]
    share: float = 100 * (value - low) / (high - low)
    return round(min(max(share, -_FAR_OUTSIDE), _FAR_OUTSIDE), 2)


class Sketch:
    """A chart's points as percentages of its plotting area, for the template that draws it as SVG."""

    def __init__(self, figure: ChartSpec) -> None:
        self.traces = figure["data"]
        layout = figure["layout"]
        self.across = layout["xaxis"]
        self.up = layout["yaxis"]
        self.margin = layout["margin"]

    def x(self, value: float) -> float:
        return _percent(value, self.across)

    def y(self, value: float) -> float:
        return round(100 - _percent(value, self.up), 2)

    def polylines(self, trace: ChartSpec) -> list[list[tuple[float, float]]]:
        """Gives a trace's points, separated at its gaps."""
        runs = groupby(zip(trace["x"], trace["y"], strict=True), key=lambda point: point[1] is not None)
        return [[(self.x(x), self.y(y)) for x, y in points] for drawn, points in runs if drawn]
