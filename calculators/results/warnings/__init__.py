"""Warnings: what is doubtful about a result, and what to do about it."""

from collections.abc import Callable
from dataclasses import dataclass

from ..answer import Answer
from . import (
    cavitation,
    friction,
    low_pressure,
    outlets,
    pump_point,
    pumper,
    ring_main,
    slips,
    supply,
    vacuum,
    velocity_head,
    wiring,
)
from .caution import Caution, Fix


@dataclass(frozen=True, slots=True)
class _Check:
    code: str
    message: Callable[[Answer], str | None]
    fix: Callable[[Answer], Fix | None] = lambda answer: None
    needs_c: bool = False


# In the order shown: a slip in the input comes before whatever follows from it.
_CHECKS = (
    _Check("implausible", slips.implausible, slips.implausible_fix),
    _Check("circuit", ring_main.may_be_closed, ring_main.fix),
    _Check("pump-units", slips.pump_units, slips.pump_units_fix),
    _Check("pump-point", pump_point.far_from_point, pump_point.fix),
    _Check("pumper-outlet", pumper.not_reduced, pumper.fix),
    _Check("dead-end", wiring.dead_end),
    _Check("backflow", wiring.backflow),
    _Check("velocity-head", velocity_head.left_out, velocity_head.fix),
    _Check("supply-short", supply.supply_short),
    _Check("low-pressure", low_pressure.low_pressure, low_pressure.fix),
    _Check("low-main", supply.low_main),
    _Check("cavitation", cavitation.cavitation),
    _Check("dry-outlet", outlets.dry),
    _Check("uneven-outlets", outlets.uneven),
    _Check("negative-pressure", vacuum.negative_pressure, vacuum.keep_crest_full),
    _Check("part-full", vacuum.part_full),
    _Check("beyond-curve", supply.beyond_curve),
    _Check("velocity", friction.velocity),
    _Check("low-reynolds", friction.low_reynolds, needs_c=True),
    _Check("temperature", friction.temperature, needs_c=True),
    _Check("below-darcy", friction.below_darcy, needs_c=True),
    _Check("unusual-c", friction.unusual_c, needs_c=True),
)
WARNING_CODES = tuple(check.code for check in _CHECKS)


def warnings_for(answer: Answer) -> list[Caution]:
    uses_c = any(map(answer.run.c_in_use, answer.run.segments))
    checks = (check for check in _CHECKS if uses_c or not check.needs_c)
    return [Caution(check.code, message, check.fix(answer)) for check in checks if (message := check.message(answer))]
