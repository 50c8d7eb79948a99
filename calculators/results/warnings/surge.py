"""The warning that a surge is more than the pipe is allowed, or that the drop after it parts the water."""

from math import floor, inf, isclose, log10

from ...hydraulics.solving.surge import Surge
from ...quantities.units import Kind
from ..answer import Answer
from ..holding import ONLY_THE_PIPE, assumes_supply, peaks_over_rating, place_of
from ..surge import is_estimate, surge_loads, where_water_parts
from .caution import joined, where

_LEAST_TIME = 0.01  # s; pipe of no length would otherwise be told to take no time


def too_much_surge(answer: Answer) -> str | None:
    surge = answer.surge
    if surge is None or not surge.rise:
        return None
    faults = joined(_over_allowance(answer), _water_parts(answer, surge))
    if faults is None:
        return None
    about = "an estimated " if is_estimate(answer) else ""
    return f"Shutting the valve adds {about}{answer.show(surge.rise, Kind.PRESSURE)}. {faults} {_remedy(answer, surge)}"


def _over_allowance(answer: Answer) -> str | None:
    over = [load for load in surge_loads(answer) if load.is_over]
    if not over:
        return None
    worst = over[0]
    show = answer.show
    place = where(answer, worst.segment, sorted(load.segment for load in over))
    message = (
        f"That is too much for the pipe{place}. "
        f"The pressure reaches {show(worst.peak.pressure, Kind.PRESSURE)} at {place_of(answer, worst.peak.point)}, "
        f"which is {show(worst.peak.pressure - worst.allowed, Kind.PRESSURE)} more than the "
        f"{show.units[Kind.PRESSURE].write(worst.allowed, 4)} allowed there in a surge."
    )
    return message if peaks_over_rating(answer) else f"{message} {ONLY_THE_PIPE}"  # the other warning says it too


def _water_parts(answer: Answer, surge: Surge) -> str | None:
    trough = where_water_parts(answer)
    if trough is None:
        return None
    show = answer.show
    place = f"{show(trough.distance, Kind.LENGTH)} from the inlet" if trough.distance else "near the inlet"
    if isclose(trough.distance, sum(segment.length for segment in answer.run.segments)):
        place = "at the valve"
    message = (
        f"After the rise, the pressure {place} drops by {show(trough.share * surge.rise, Kind.PRESSURE)} from "
        f"{show(trough.settled, Kind.PRESSURE)}, which would take it below the vapour pressure. The water parts, and "
        "can slam back harder than this surge."
    )
    if assumes_supply(answer):
        message += " No supply was given, so that starts from the pressure required."
    return message


def _remedy(answer: Answer, surge: Surge) -> str:
    """Gives a closing time that would do, if the pipe has any pressure to spare for a surge."""
    room = min((load.allowed - (load.peak.pressure - surge.rise) for load in surge_loads(answer)), default=inf)
    time = surge.time_to_stay_within(room)
    if time is None:
        return "Closing the valve more slowly is not enough to cure it."
    seconds = answer.show.given(_rounded_up(max(time, _LEAST_TIME)), Kind.TIME)
    return f"Stop the flow evenly over {seconds} or more, or use larger pipe or a surge arrester."


def _rounded_up(number: float) -> float:
    """Gives the next number of two figures that is larger.

    >>> _rounded_up(12.3), _rounded_up(50)
    (13.0, 51.0)
    """
    step = 10.0 ** (floor(log10(number)) - 1)
    return (floor(number / step) + 1) * step
