"""The run, segment by segment."""

from dataclasses import dataclass

from ...quantities.units import Kind
from ..answer import Answer
from . import Row, Table


def _worst_segment(answer: Answer) -> int | None:
    totals = [part.total for part in answer.state.loss.segments]
    return totals.index(max(totals)) if answer.has_several_segments and any(totals) else None


def _run_note(answer: Answer) -> str:
    worst = _worst_segment(answer)
    notes = [] if worst is None else [f"Most is lost in {answer.segment_name(worst)}."]
    if answer.problem.supply is None and not answer.run.outlets:
        notes.append("With no supply given, pressures start from the pressure required at the inlet.")
    return " ".join(notes)


def segment_table(answer: Answer) -> Table | None:
    """Losses are shown as pressure, so that each row leads from the one above to its own end pressure."""
    loss, along, show = answer.state.loss, answer.state.end_pressures, answer.show
    parts, total = loss.segments, loss.total
    # For one pipe, only the split between friction and fittings is news, and the pump's table gives that too.
    if not (answer.has_several_segments or (parts[0].fittings and not answer.pump)):
        return None
    worst = _worst_segment(answer)

    def pressures(*heads: float) -> list[str]:
        return [show.number(answer.as_pressure(head), Kind.PRESSURE) for head in heads]

    rows = [Row("Inlet", [""] * 6 + [show.number(answer.state.inlet_pressure, Kind.PRESSURE), ""])]
    for index, part in enumerate(parts):
        share = part.total / total if total else 0.0
        cells = [
            show.given_number(part.flow, Kind.FLOW),
            show.given_number(part.segment.bore, Kind.DIAMETER),
            show.number(part.velocity, Kind.VELOCITY),
            *pressures(part.friction, part.fittings, part.segment.rise),
            show.number(along[index], Kind.PRESSURE),
            f"{share:.0%}",
        ]
        heading = f"{index + 1}. {answer.job.labels[index]}" if answer.job.labels[index] else f"Segment {index + 1}"
        detail = f"{show.given(part.segment.length, Kind.LENGTH)} of {answer.pipe_name(index)}"
        rows.append(Row(heading, cells, index == worst, detail, share=share))
    if answer.has_several_segments:
        sums = pressures(loss.friction, loss.fittings, answer.state.loss.rise)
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
    for part, pressure in zip(state.loss.segments, state.end_pressures, strict=True):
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
        length=show.given_number(answer.state.loss.length, Kind.LENGTH),
        rise=show.given_number(answer.state.loss.rise, Kind.LENGTH),
        loss=show.number(answer.as_pressure(total), Kind.PRESSURE),
        note=_run_note(answer),
    )
