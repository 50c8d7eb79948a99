"""Warnings: what is doubtful about a result, and what to do about it."""

from collections.abc import Callable
from dataclasses import dataclass

from ...hydraulics.solving.problem import FlowSetBy
from ...quantities.text import capitalised
from ...quantities.units import Kind
from ..alternatives import once_per_answer, overdriven
from ..answer import Answer
from . import (
    circuit,
    friction,
    pressure,
    pumps,
    ratings,
    regulators,
    sizes,
    slips,
    supply,
    surge,
    velocity_head,
    wiring,
)
from .caution import Caution, Fix


@dataclass(frozen=True, slots=True)
class _Kind:
    """One kind of warning: its code, the function that gives its message if it applies, and any button for it."""

    code: str
    message: Callable[[Answer], str | None]
    fix: Callable[[Answer], Fix | None] = lambda answer: None
    needs_c: bool = False
    worsens_with_flow: bool = False  # so it is given for the flow that the supply drives through the outlets


# In the order shown: a slip in the input comes before whatever follows from it.
_KINDS = (
    _Kind("implausible", slips.implausible, slips.implausible_fix),
    _Kind("circuit", circuit.may_be_closed, circuit.close_circuit),
    _Kind("pump-units", slips.pump_units, slips.pump_units_fix),
    _Kind("pump-point", pumps.far_from_point, pumps.read_as_maxima),
    _Kind("pumper-outlet", supply.not_reduced, supply.mark_pumpers),
    _Kind("drop-or-setting", regulators.may_be_a_setting, regulators.read_as_setting),
    _Kind("sizes", sizes.not_the_usual, sizes.use_the_usual),
    _Kind("dead-end", wiring.dead_end),
    _Kind("backflow", wiring.backflow),
    _Kind("velocity-head", velocity_head.left_out, velocity_head.count_exit),
    _Kind("low-setting", regulators.set_too_low, regulators.raise_setting),
    _Kind("supply-short", supply.supply_short),
    _Kind("over-rating", ratings.over_rating, ratings.use_stronger_pipe),
    _Kind("surge", surge.too_much_surge, worsens_with_flow=True),
    _Kind("low-pressure", pressure.low_pressure, pressure.hold_every_draw_off),
    _Kind("low-main", supply.low_main),
    _Kind("cavitation", pumps.cavitation, worsens_with_flow=True),
    _Kind("dry-outlet", pressure.dry),
    _Kind("uneven-outlets", pressure.uneven, worsens_with_flow=True),
    _Kind("negative-pressure", pressure.negative_pressure, pressure.keep_crest_full),
    _Kind("part-full", pressure.part_full),
    _Kind("beyond-curve", supply.beyond_curve),
    _Kind("velocity", friction.velocity, worsens_with_flow=True),
    _Kind("low-reynolds", friction.low_reynolds, needs_c=True),
    _Kind("temperature", friction.temperature, needs_c=True),
    _Kind("below-darcy", friction.below_darcy, needs_c=True),
    _Kind("unusual-c", friction.unusual_c, needs_c=True),
)
WARNING_CODES = tuple(kind.code for kind in _KINDS)


@once_per_answer
def warnings_for(answer: Answer) -> list[Caution]:
    uses_c = any(map(answer.run.c_in_use, answer.run.segments))
    kinds = (kind for kind in _KINDS if uses_c or not kind.needs_c)
    return [Caution(kind.code, message, kind.fix(answer)) for kind in kinds if (message := _message(kind, answer))]


def _message(kind: _Kind, answer: Answer) -> str | None:
    is_shown_at_need = answer.problem.flow_set_by is FlowSetBy.NEEDS
    driven = overdriven(answer) if kind.worsens_with_flow and is_shown_at_need else None
    if driven and (message := kind.message(driven)):
        return f"{capitalised(driven.names.driver)} drives {answer.show(driven.state.flow, Kind.FLOW)}. {message}"
    return kind.message(answer)
