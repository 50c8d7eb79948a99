"""The page's tables."""

from dataclasses import dataclass, replace

from ..catalog.pipes import PipeSize
from ..hydraulics.elements.friction import Equation
from ..hydraulics.questions.limits import Limit, limits_broken
from ..hydraulics.questions.sizing import state_or_none, usable_sizes
from ..inputs.fields import EQUATION_NAMES
from ..quantities.figures import figure, percent
from ..quantities.numbers import write_number
from ..quantities.units import Kind
from .answer import Answer
from .curves import Curves
from .notes import SMOOTH_PIPE, assumes_smooth_pipe

_NEIGHBOURS = 2
_OVER = {Limit.LOSS: "high loss", Limit.VELOCITY: "too fast", Limit.VARIATION: "uneven"}


@dataclass(frozen=True, slots=True)
class Row:
    heading: str
    cells: list[str]
    marked: bool = False
    detail: str = ""  # a second line under the heading
    action: str = ""  # what a click on the row does to the form
    share: float | None = None  # drawn as a bar


@dataclass(frozen=True, slots=True)
class Table:
    columns: list[tuple[str, str]]  # name and unit
    rows: list[Row]
    note: str = ""


def curve_table(answer: Answer, curves: Curves) -> Table:
    columns = [("Flow", answer.show.symbol(Kind.FLOW)), *((series.name, curves.unit) for series in curves.series)]
    values = zip(
        *(["" if value is None else figure(value) for value in series.values] for series in curves.series), strict=True
    )
    own = min(curves.flows, key=lambda flow: abs(flow - curves.point[0]))
    rows = [
        Row(write_number(flow, 5), list(cells), flow == own) for flow, cells in zip(curves.flows, values, strict=True)
    ]
    return Table(columns, rows, f"{curves.quantity}, against flow.")


def equation_table(answer: Answer) -> Table:
    show, in_use = answer.show, answer.state.loss.total
    rows = []
    for equation in Equation:
        loss = answer.solution.by_equation.get(equation)
        if loss is None:
            cells = ["needs a C", "", ""]
        else:
            difference = percent(loss.total / in_use - 1) if in_use else ""
            cells = [
                show.number(loss.total, Kind.HEAD),
                show.number(answer.as_pressure(loss.total), Kind.PRESSURE),
                "in use" if equation is answer.run.equation else difference,
            ]
        rows.append(Row(EQUATION_NAMES[equation], cells, marked=equation is answer.run.equation))
    columns = [("Equation", ""), ("Loss", show.symbol(Kind.HEAD)), ("Loss", show.symbol(Kind.PRESSURE)), ("Change", "")]
    return Table(columns, rows, SMOOTH_PIPE if assumes_smooth_pipe(answer) else "")


def _size_row(answer: Answer, size: PipeSize) -> Row | None:
    problem, show, is_chosen = answer.problem, answer.show, size is answer.size(0)
    trial = replace(problem.in_size(size), max_velocity=problem.velocity_limit, max_variation=problem.variation_limit)
    state = answer.state if is_chosen else state_or_none(trial)
    if state is None:
        return None
    cells = [
        show.given_number(size.bore, Kind.DIAMETER),
        show.number(state.loss.segments[0].velocity, Kind.VELOCITY),
        show.number(state.flow, Kind.FLOW) if answer.run.is_closed else show.number(state.loss.total, Kind.HEAD),
        show.number(answer.as_pressure(state.loss.total), Kind.PRESSURE),
    ]
    over = ", ".join(_OVER[limit] for limit in limits_broken(trial, state))
    return Row(size.label, cells, is_chosen, over, f"size:{size.name}")


def sizes_to_compare(answer: Answer) -> tuple[list[PipeSize], list[PipeSize]]:
    """For a single catalogue pipe: its size with the neighbours, and the rest of its family."""
    family, chosen = answer.job.pipes[0].family, answer.size(0)
    if family is None or chosen is None or answer.has_several_segments:
        return [], []
    usable, position = usable_sizes(answer.problem), family.sizes.index(chosen)
    near = [
        size for size in family.sizes[max(position - _NEIGHBOURS, 0) : position + _NEIGHBOURS + 1] if size in usable
    ]
    # With outlets, each size is a search of its own.
    rest = [] if answer.run.is_closed else [size for size in family.sizes if size in usable and size not in near]
    return near, rest


def size_table(answer: Answer, sizes: list[PipeSize]) -> Table:
    third = ("Flow", Kind.FLOW) if answer.run.is_closed else ("Loss", Kind.HEAD)
    kinds = (("Bore", Kind.DIAMETER), ("Velocity", Kind.VELOCITY), third, ("Loss", Kind.PRESSURE))
    rows = [row for size in sizes if (row := _size_row(answer, size))]
    return Table([("Size", ""), *((name, answer.show.symbol(kind)) for name, kind in kinds)], rows)


def _worst_segment(answer: Answer) -> int | None:
    totals = [part.total for part in answer.state.loss.segments]
    return totals.index(max(totals)) if answer.has_several_segments and any(totals) else None


def _run_note(answer: Answer) -> str:
    worst = _worst_segment(answer)
    notes = [] if worst is None else [f"Most is lost in {answer.segment_name(worst)}."]
    if answer.problem.supply is None and not answer.run.is_closed:
        notes.append("With no supply given, pressures start from the pressure required at the inlet.")
    return " ".join(notes)


def segment_table(answer: Answer) -> Table | None:
    """Losses are shown as pressure, so that each row leads from the one above to its own end pressure."""
    loss, along, show = answer.state.loss, answer.state.pressures, answer.show
    parts, total = loss.segments, loss.total
    # For one pipe, only the split between friction and fittings is news, and the pump's table gives that too.
    if not (answer.has_several_segments or (parts[0].fittings and not answer.concerns_pump)):
        return None
    worst = _worst_segment(answer)

    def pressures(*heads: float) -> list[str]:
        return [show.number(answer.as_pressure(head), Kind.PRESSURE) for head in heads]

    rows = [Row("Inlet", [""] * 6 + [show.number(along[0], Kind.PRESSURE), ""])]
    for index, part in enumerate(parts):
        share = part.total / total if total else 0.0
        cells = [
            show.given_number(part.flow, Kind.FLOW),
            show.given_number(part.segment.bore, Kind.DIAMETER),
            show.number(part.velocity, Kind.VELOCITY),
            *pressures(part.friction, part.fittings, part.segment.rise),
            show.number(along[index + 1], Kind.PRESSURE),
            f"{share:.0%}",
        ]
        heading = f"{index + 1}. {answer.job.labels[index]}" if answer.job.labels[index] else f"Segment {index + 1}"
        detail = f"{show.given(part.segment.length, Kind.LENGTH)} of {answer.pipe_name(index)}"
        rows.append(Row(heading, cells, index == worst, detail, share=share))
    if answer.has_several_segments:
        sums = pressures(loss.friction, loss.fittings, answer.run.rise)
        rows.append(Row("Whole run", ["", "", "", *sums, "", ""]))

    kinds = [("Flow", Kind.FLOW), ("Bore", Kind.DIAMETER), ("Velocity", Kind.VELOCITY)]
    kinds += [(name, Kind.PRESSURE) for name in ("Friction", "Fittings", "Elevation", "End pressure")]
    columns = [("Segment", ""), *((name, show.symbol(kind)) for name, kind in kinds), ("Share of loss", "")]
    return Table(columns, rows, _run_note(answer))


@dataclass(frozen=True, slots=True)
class RunFigures:
    """The results that stand beside the inputs in the run's table: flow, velocity, loss and end pressure."""

    inlet_pressure: str
    segments: list[Row]
    length: str
    rise: str
    loss: str
    note: str


def run_figures(answer: Answer) -> RunFigures:
    state, show, total = answer.state, answer.show, answer.state.loss.total
    rows = []
    for part, pressure in zip(state.loss.segments, state.pressures[1:], strict=True):
        cells = [
            show.number(part.flow, Kind.FLOW),
            show.number(part.velocity, Kind.VELOCITY),
            show.number(answer.as_pressure(part.total), Kind.PRESSURE),
            show.number(pressure, Kind.PRESSURE),
        ]
        rows.append(Row("", cells, share=part.total / total if total else 0.0))
    return RunFigures(
        inlet_pressure=show.number(state.inlet_pressure, Kind.PRESSURE),
        segments=rows,
        length=show.given_number(answer.run.length, Kind.LENGTH),
        rise=show.given_number(answer.run.rise, Kind.LENGTH),
        loss=show.number(answer.as_pressure(total), Kind.PRESSURE),
        note=_run_note(answer),
    )
