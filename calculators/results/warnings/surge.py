"""The warning that a surge is more than the pipe is allowed, or that the drop after it parts the water."""

from math import inf, isclose

from ...hydraulics.solving.surge import Surge
from ...quantities.units import Kind
from ..answer import Answer
from ..holding import ONLY_THE_PIPE, assumes_supply, peaks_over_rating, place_of
from ..surge import expected_loads, room_for_surge, time_that_would_do
from .caution import joined, where
from .throttling import way_to_slow_down


def too_much_surge(answer: Answer) -> str | None:
    surge = answer.solution.surge
    if surge is None or not surge.rise:
        return None
    faults = joined(_over_allowance(answer), _water_parts(answer, surge))
    if faults is None:
        return None
    about = "an estimated " if surge.is_estimate else ""
    return f"Shutting the valve adds {about}{answer.show(surge.rise, Kind.PRESSURE)}. {faults} {_remedy(answer, surge)}"


def _over_allowance(answer: Answer) -> str | None:
    over = [load for load in expected_loads(answer) if load.is_over]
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
    trough = surge.where_water_parts(surge.rise)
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
    time = time_that_would_do(answer, surge)
    if time is None:
        return "Closing the valve more slowly is not enough to cure it."
    return f"Stop the flow evenly over {time} or more, or fit a surge arrester, or {way_to_slow_down(answer, _excess)}."


def _excess(answer: Answer) -> float:
    """Gives how many times too large the surge could be, for the pipe and for the drop that follows."""
    surge = answer.solution.surge
    assert surge is not None
    most = min(room_for_surge(answer, surge), surge.rise_that_parts_water(surge.closing_time))
    return surge.most_rise / most if most > 0 else inf
