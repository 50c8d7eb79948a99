"""Warnings about speed, and about Hazen-Williams outside its range."""

from ...hydraulics.elements.friction import TURBULENT_FROM, Equation
from ...quantities.figures import figure
from ...quantities.units import FAHRENHEIT, FEET_PER_SECOND, Kind
from ..answer import Answer
from .caution import where
from .throttling import way_to_slow_down

_COOLEST = FAHRENHEIT.to_si(40)
_WARMEST = FAHRENHEIT.to_si(75)
_USUAL_C = (60, 160)
_MOST_BELOW_DARCY = 0.15


def velocity(answer: Answer) -> str | None:
    """Warns of a velocity that is over the limit."""
    limit = answer.problem.velocity_limit
    if not limit:
        return None
    velocities = [each.top_velocity for each in answer.state.loss.segments]
    too_fast = [index for index, speed in enumerate(velocities) if answer.exceeds(speed, limit, Kind.VELOCITY)]
    if not too_fast:
        return None
    show = answer.show
    worst = max(too_fast, key=lambda index: velocities[index])
    gentle = show.units[Kind.VELOCITY].write(FEET_PER_SECOND.to_si(5), 2)
    cold = show.units[Kind.VELOCITY].write(FEET_PER_SECOND.to_si(8), 2)
    remedy = way_to_slow_down(answer, lambda other: other.state.highest_velocity / limit)
    return (
        f"Velocity is {show(velocities[worst], Kind.VELOCITY)}{where(answer, worst, too_fast)}, over the limit of "
        f"{show.given(limit, Kind.VELOCITY)}. Against water hammer, noise and erosion, {remedy}. "
        f"Usual limits are {gentle} for irrigation and hot copper, and {cold} for cold copper."
    )


def low_reynolds(answer: Answer) -> str | None:
    segment_losses = answer.state.loss.segments
    by_c = (index for index, segment_loss in enumerate(segment_losses) if answer.run.c_in_use(segment_loss.segment))
    slow = [index for index in by_c if 0 < segment_losses[index].reynolds < TURBULENT_FROM]
    if not slow:
        return None
    worst = min(slow, key=lambda index: segment_losses[index].reynolds)
    return (
        f"The Reynolds number is {figure(segment_losses[worst].reynolds)}{where(answer, worst, slow)}. "
        f"Below {TURBULENT_FROM:g} the flow is not fully turbulent and Hazen-Williams does not hold. "
        "Use Darcy-Weisbach."
    )


def temperature(answer: Answer) -> str | None:
    temperature = answer.liquid.temperature
    unit = answer.show.units[Kind.TEMPERATURE]
    if _COOLEST - 1e-3 <= temperature <= _WARMEST + 1e-3:
        return None
    return (
        f"Hazen-Williams holds for water from {unit.write(_COOLEST, 2)} to {unit.write(_WARMEST, 2)}, "
        f"not {unit.write(temperature, 4)}. Use Darcy-Weisbach."
    )


def below_darcy(answer: Answer) -> str | None:
    """Warns where Hazen-Williams gives much less friction than Darcy-Weisbach does."""
    segment_losses = answer.state.loss.segments
    checks = answer.solution.by_equation[Equation.DARCY_WEISBACH].segments
    shortfalls = {
        index: 1 - segment_loss.gradient / check.gradient
        for index, (segment_loss, check) in enumerate(zip(segment_losses, checks, strict=True))
        if segment_loss.gradient < check.gradient * (1 - _MOST_BELOW_DARCY)
    }
    if not shortfalls:
        return None
    worst = max(shortfalls, key=shortfalls.__getitem__)
    roughness = segment_losses[worst].segment.roughness
    wall = "even for a smooth pipe (the roughness is unknown)" if roughness is None else "for this roughness"
    return (
        f"Friction{where(answer, worst, list(shortfalls))} is {shortfalls[worst]:.0%} below what Darcy-Weisbach "
        f"gives {wall}, so the loss may be understated. Use Darcy-Weisbach, or a lower C."
    )


def unusual_c(answer: Answer) -> str | None:
    low, high = _USUAL_C
    values = list(map(answer.run.c_in_use, answer.run.segments))
    odd = [index for index, c in enumerate(values) if c and not low <= round(c, 6) <= high]
    if not odd:
        return None
    return (
        f"C = {values[odd[0]]:.4g}{where(answer, odd[0], odd)} is outside the usual {low} to {high}. "
        "Check it against the guide to C, and check the bore."
    )
