"""Warnings: what is doubtful about a result, and what to do about it."""

from collections.abc import Callable
from dataclasses import dataclass

from ..answer import Answer
from . import circuit, friction, pressure, pumps, ratings, slips, supply, surge, velocity_head, wiring
from .caution import Caution, Fix


@dataclass(frozen=True, slots=True)
class _Check:
    """One kind of warning: its code, the function that gives its message if it applies, and any button for it."""

    code: str
    message: Callable[[Answer], str | None]
    fix: Callable[[Answer], Fix | None] = lambda answer: None
    needs_c: bool = False


# In the order shown: a slip in the input comes before whatever follows from it.
_CHECKS = (
    _Check("implausible", slips.implausible, slips.implausible_fix),
    _Check("circuit", circuit.may_be_closed, circuit.close_circuit),
    _Check("pump-units", slips.pump_units, slips.pump_units_fix),
    _Check("pump-point", pumps.far_from_point, pumps.read_as_maxima),
    _Check("pumper-outlet", supply.not_reduced, supply.mark_pumpers),
    _Check("dead-end", wiring.dead_end),
    _Check("backflow", wiring.backflow),
    _Check("velocity-head", velocity_head.left_out, velocity_head.count_exit),
    _Check("supply-short", supply.supply_short),
    _Check("over-rating", ratings.over_rating, ratings.use_stronger_pipe),
    _Check("surge", surge.too_much_surge),
    _Check("low-pressure", pressure.low_pressure, pressure.hold_every_draw_off),
    _Check("low-main", supply.low_main),
    _Check("cavitation", pumps.cavitation),
    _Check("dry-outlet", pressure.dry),
    _Check("uneven-outlets", pressure.uneven),
    _Check("negative-pressure", pressure.negative_pressure, pressure.keep_crest_full),
    _Check("part-full", pressure.part_full),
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
