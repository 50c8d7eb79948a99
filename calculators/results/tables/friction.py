"""The friction table of a family of pipe: round flows down, and sizes across."""

from collections.abc import Iterator
from functools import cached_property
from math import ceil, floor, isclose, log10
from typing import NamedTuple

from ...catalog.pipes import PipeSize
from ...hydraulics.elements.friction import LAMINAR_BELOW, TURBULENT_FROM, area, is_transitional
from ...hydraulics.solving.losses import SegmentLoss
from ...hydraulics.solving.what_if import in_straight_pipe
from ...inputs.questions import HEAD_TABLE_VIEW, ChartView
from ...quantities.figures import figure
from ...quantities.numbers import write_number
from ...quantities.units import Kind
from ..answer import Answer
from ..names import liquid_in_full
from ..sheet import wall_words
from ..warnings import warnings_for

_ROUND_FLOWS = (1, 1.2, 1.5, 1.8, 2, 2.5, 3, 3.5, 4, 4.5, 5, 6, 7, 8, 9)  # in each power of ten
# These are in m/s. As in makers' tables, a cell that is far too slow or too fast is left blank.
_SLOWEST = 0.15
_FASTEST = 6.0
_FASTEST_IF_ALLOWED = 10.0  # with a high velocity limit, or with none, as in fire sprinklers
_HIGH_LIMIT = 4.8
_SIZES_ON_PAPER = 10
_WARNINGS_OF_EVERY_CELL = ("temperature", "unusual-c")

TOO_FAST_MARK = "*"
UNCERTAIN_MARK = "†"


class Cell(NamedTuple):
    """One flow in one size, in the table's units."""

    velocity: float
    loss: float  # per 100
    is_too_fast: bool
    is_uncertain: bool  # the equation does not hold well at this Reynolds number

    @property
    def texts(self) -> tuple[str, str]:
        return (
            figure(self.velocity, 3 if self.velocity >= 1 else 2) + TOO_FAST_MARK * self.is_too_fast,
            figure(self.loss, 3 if self.loss >= 0.1 else 2) + UNCERTAIN_MARK * self.is_uncertain,
        )


class FlowRow(NamedTuple):
    """One flow, with a cell for each size that has one."""

    flow: float  # in the table's unit
    is_own: bool
    cells: dict[PipeSize, Cell]

    @property
    def heading(self) -> str:
        return write_number(self.flow, 5)


def has_friction_table(answer: Answer) -> bool:
    return not answer.has_several_segments and answer.sizes[0] is not None


def shows_friction_table(answer: Answer) -> bool:
    return has_friction_table(answer) and answer.job.fields.get("view") in (ChartView.FRICTION_TABLE, HEAD_TABLE_VIEW)


def _round_numbers(low: float, high: float) -> list[float]:
    """Lists the round numbers in a range.

    >>> _round_numbers(7.5, 16)
    [8.0, 9.0, 10.0, 12.0, 15.0]
    """
    powers = range(floor(log10(low)), ceil(log10(high)))
    return [number for power in powers for each in _ROUND_FLOWS if low <= (number := float(f"{each}e{power}")) <= high]


class FrictionTable:
    """The straight pipe's velocity and loss, by the equation, the wall and the liquid of a job of one pipe."""

    def __init__(self, answer: Answer) -> None:
        family, size = answer.pipes[0].family, answer.pipes[0].size
        assert family is not None and size is not None
        self._answer = answer
        self._family = family
        self.own_size = size
        self.sizes = answer.sizes_on_offer
        # Any other flow would change with the size.
        self.own_flow_is_fixed = answer.is_flow_given and answer.job.inlet_velocity is None
        self.is_in_head = answer.job.fields.get("view") == HEAD_TABLE_VIEW
        self._loss_kind = Kind.HEAD if self.is_in_head else Kind.PRESSURE

        self.title = f"Friction table for {family.name}"
        self.flow_unit = answer.show.symbol(Kind.FLOW)
        self.velocity_unit = answer.show.symbol(Kind.VELOCITY)
        self.loss_unit = answer.show.symbol(self._loss_kind)
        self.rate_unit = answer.show.per_100_unit(self._loss_kind)

    def bore(self, size: PipeSize) -> str:
        return self._answer.show.given(size.bore, Kind.DIAMETER)

    @cached_property
    def sizes_on_paper(self) -> list[PipeSize]:
        """The sizes around the job's own, as many as fit across a page."""
        first = self.sizes.index(self.own_size) - _SIZES_ON_PAPER // 2
        first = max(min(first, len(self.sizes) - _SIZES_ON_PAPER), 0)
        return self.sizes[first : first + _SIZES_ON_PAPER]

    @cached_property
    def rows(self) -> list[FlowRow]:
        """A row for each round flow that some size can carry, and one for the job's own."""
        answer = self._answer
        unit = answer.show.units[Kind.FLOW]
        limit = answer.problem.velocity_limit
        fastest = _FASTEST if limit and limit < _HIGH_LIMIT else _FASTEST_IF_ALLOWED
        own = unit.from_si(answer.problem.flow)
        rows = {own: FlowRow(own, True, {})}
        for size in self.sizes:
            low, high = (unit.from_si(velocity * area(size.bore)) for velocity in (_SLOWEST, fastest))
            flows = [flow for flow in _round_numbers(low, high) if not isclose(flow, own, rel_tol=1e-5)]
            if low <= own <= high or size is self.own_size:
                flows.append(own)
            for flow, loss in zip(flows, in_straight_pipe(answer.run, size, list(map(unit.to_si, flows))), strict=True):
                if cell := self._cell(loss):
                    rows.setdefault(flow, FlowRow(flow, False, {})).cells[size] = cell
        return [rows[flow] for flow in sorted(rows)]

    def _cell(self, loss: SegmentLoss) -> Cell | None:
        """Gives no cell that needs a roughness which is not known. Taken as smooth, the pipe would be flattered."""
        answer = self._answer
        if answer.job.roughness_errors and loss.reynolds > LAMINAR_BELOW:
            return None
        rate = loss.gradient if self.is_in_head else answer.as_pressure(loss.gradient)
        limit = answer.problem.velocity_limit
        is_uncertain = (
            0 < loss.reynolds < TURBULENT_FROM if answer.run.equation.uses_c else is_transitional(loss.reynolds)
        )
        return Cell(
            velocity=answer.show.units[Kind.VELOCITY].from_si(loss.velocity),
            loss=answer.show.per_100(rate, self._loss_kind),
            is_too_fast=limit is not None and answer.exceeds(loss.velocity, limit, Kind.VELOCITY),
            is_uncertain=is_uncertain and not loss.segment.friction_factor,
        )

    @property
    def basis(self) -> str:
        """Says what each cell holds, and what it was worked out by."""
        answer = self._answer
        segment = answer.run.segments[0]
        wall = "" if segment.hose_coefficient else f", with {wall_words(answer, segment, digits=4)}"
        if answer.job.roughness_errors:
            wall = ", for laminar flow only, since the roughness is not known"
        return (
            f"Each size has the velocity in {self.velocity_unit}, and the loss in {self.rate_unit} of straight pipe. "
            f"They are for {liquid_in_full(answer.job)}, by {answer.names.equation}{wall}."
        )

    def notes(self) -> Iterator[str]:
        """Explains the marks, and says all that a reader needs who has the table alone."""
        answer = self._answer
        family = self._family
        if limit := answer.problem.velocity_limit:
            yield f"{TOO_FAST_MARK} The velocity is over the limit of {answer.show.given(limit, Kind.VELOCITY)}."
        if any(cell.is_uncertain for row in self.rows for cell in row.cells.values()):
            doubt = "Hazen-Williams does not hold" if answer.run.equation.uses_c else "the loss may be higher"
            yield f"{UNCERTAIN_MARK} The flow is not fully turbulent, so {doubt}."
        yield f"Each bore is {family.bore_in_words}. A maker’s table that takes another bore will differ."
        if family.caveat:
            yield family.caveat
        yield from (warning.message for warning in warnings_for(answer) if warning.code in _WARNINGS_OF_EVERY_CELL)
