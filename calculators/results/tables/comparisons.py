"""The tables that compare the run by other equations, in other sizes and in other materials."""

from ...catalog.pipes import PipeSize
from ...catalog.ratings import rating_of
from ...hydraulics.elements.friction import Equation
from ...hydraulics.solving import what_if
from ...hydraulics.solving.limits import Limit
from ...hydraulics.solving.losses import RunLoss
from ...inputs.fields import EQUATION_NAMES
from ...quantities.figures import percent
from ...quantities.numbers import write_number
from ...quantities.units import Kind
from ..alternatives import in_size
from ..answer import Answer
from ..checks import failures
from ..materials import materials_listed
from ..notes import SMOOTH_PIPE, assumes_smooth_pipe
from . import Row, Table, with_units

_NEIGHBOURS = 2
_OVER = {
    Limit.SUPPLY: "high loss",
    Limit.SETTING: "high loss",
    Limit.LOSS: "high loss",
    Limit.VELOCITY: "too fast",
    Limit.VARIATION: "uneven",
}


def equation_table(answer: Answer) -> Table:
    """Lists the loss under each equation, at the same flows."""
    show = answer.show
    in_use = answer.state.loss.total
    rows = []
    for equation in Equation:
        loss = answer.solution.by_equation.get(equation)
        if loss is None:
            cells = ["needs a C" if answer.liquid.is_water else "water only", "", ""]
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


def _rating_cells(answer: Answer, size: PipeSize) -> list[str]:
    """Gives the catalogue's rating of a size. A family with no known rating has no such column."""
    family = answer.job.pipes[0].family
    rating = rating_of(family, size, answer.liquid.temperature) if family else None
    if rating is None or not rating.is_known:
        return []
    return [write_number(answer.show.units[Kind.PRESSURE].from_si(rating.pressure), 4)]


def _flow_differs_by_size(answer: Answer) -> bool:
    return bool(answer.run.outlet_count) or answer.problem.flow_follows_pipe


def _faults_of(answer: Answer) -> str:
    """Marks each limit that a size breaks, and each check that it fails."""
    over = [_OVER[limit] for limit in what_if.limits_exceeded(answer.solution)]
    return ", ".join(dict.fromkeys([*over, *failures(answer).values()]))


def _size_row(answer: Answer, size: PipeSize) -> Row | None:
    is_own = size is answer.sizes[0]
    other = answer if is_own else in_size(answer, size)
    show = answer.show
    if other is None:
        return None
    state = other.state
    shows_flow = _flow_differs_by_size(answer)
    cells = [
        show.given_number(size.bore, Kind.DIAMETER),
        *_rating_cells(answer, size),
        show.number(state.loss.segments[0].velocity, Kind.VELOCITY),
        show.number(state.flow, Kind.FLOW) if shows_flow else show.number(state.loss.total, Kind.HEAD),
        show.number(answer.as_pressure(state.loss.total), Kind.PRESSURE),
    ]
    return Row(size.label, cells, is_own, _faults_of(other), action=f"size:{size.name}")


def sizes_to_compare(answer: Answer) -> tuple[list[PipeSize], list[PipeSize]]:
    """Gives a single catalogue pipe's size with its neighbours, and then the rest of its family."""
    chosen = answer.sizes[0]
    if chosen is None or answer.has_several_segments:
        return [], []
    sizes = answer.sizes_on_offer
    position = sizes.index(chosen)
    near = sizes[max(position - _NEIGHBOURS, 0) : position + _NEIGHBOURS + 1]
    # With outlets, each size is a search of its own.
    rest = [] if answer.run.outlet_count else [size for size in sizes if size not in near]
    return near, rest


def size_table(answer: Answer, sizes: list[PipeSize]) -> Table:
    third = ("Flow", Kind.FLOW) if _flow_differs_by_size(answer) else ("Loss", Kind.HEAD)
    kinds = [("Bore", Kind.DIAMETER), ("Velocity", Kind.VELOCITY), third, ("Loss", Kind.PRESSURE)]
    if _rating_cells(answer, sizes[0]):
        kinds.insert(1, ("Rating", Kind.PRESSURE))
    rows = [row for size in sizes if (row := _size_row(answer, size))]
    return Table([("Size", ""), *with_units(answer.show, kinds)], rows)


def material_table(answer: Answer) -> Table | None:
    """Lists this pipe, and then the same size in other materials. A row's button charts it, or stops charting it."""
    materials = materials_listed(answer)
    if not materials:
        return None
    show = answer.show

    def cells(loss: RunLoss) -> list[str]:
        (pipe,) = loss.segments
        return [
            show.number(pipe.velocity, Kind.VELOCITY),
            show.number(loss.total, Kind.HEAD),
            show.number(answer.as_pressure(loss.total), Kind.PRESSURE),
        ]

    rows = [Row(answer.names.pipe(0), cells(answer.state.loss), marked=True)]
    for material in materials:
        is_charted = material.family in answer.job.compared
        action = f"compare:{material.family.id}"
        figures = cells(what_if.at_same_flows(material.problem, answer.state))
        rows.append(Row(material.name, figures, action=action, is_pressed=is_charted))
    kinds = (("Velocity", Kind.VELOCITY), ("Loss", Kind.HEAD), ("Loss", Kind.PRESSURE))
    wall = "design C" if answer.run.equation.uses_c else "roughness"
    note = f"Each carries the same flow, with its own bore and {wall}."
    return Table([("Pipe", ""), *with_units(show, kinds)], rows, note)
