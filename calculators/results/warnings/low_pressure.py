"""The warning that a draw-off or another junction has too little pressure, though the margin does not show it."""

from ...hydraulics.solving.stations import Station, lowest
from ...inputs.fields import AT_DRAW_OFFS, ROUNDING
from ...quantities.units import Kind
from ..answer import Answer
from ..summary import answer_in_words
from .caution import Fix, joined


def low_pressure(answer: Answer) -> str | None:
    return joined(_draw_off_left_out(answer), _need_not_met(answer))


def fix(answer: Answer) -> Fix | None:
    if _draw_offs_left_short(answer):
        return Fix("Every draw-off needs it", "needed_at", AT_DRAW_OFFS)
    return None


def _draw_offs_left_short(answer: Answer) -> list[Station]:
    """The draw-offs that are not held to the pressure needed at the end, and that have less."""
    problem = answer.problem
    if problem.end_pressure <= 0 or problem.draw_off_pressure == problem.end_pressure:
        return []
    enough = problem.end_pressure * (1 - ROUNDING)
    return [
        station
        for station in answer.state.draw_offs
        if not station.need
        and answer.run.segments[station.segment].need is None
        and answer.real_pressure(station.pressure) < enough
    ]


def _draw_off_left_out(answer: Answer) -> str | None:
    short = _draw_offs_left_short(answer)
    weakest = lowest(short)
    if weakest is None:
        return None
    show = answer.show
    pressure = show(answer.real_pressure(weakest.pressure), Kind.PRESSURE)
    needed = show.given(answer.problem.end_pressure, Kind.PRESSURE)
    others = f", the lowest of {len(short)} that fall short" if len(short) > 1 else ""
    held_at = "the outlets" if answer.run.outlets else "the far end"
    return (
        f"The draw-off at {answer.place_name(weakest)} has only {pressure}{others}. The {needed} needed is applied "
        f"only at {held_at}. If every draw-off needs it too, {_if_draw_offs_need_it(answer)}."
    )


def _if_draw_offs_need_it(answer: Answer) -> str:
    other = answer.with_fields({"needed_at": AT_DRAW_OFFS})
    if other is None:
        return "the supply cannot meet that"
    if other.shortfall and not other.asked.adds_pump:
        return f"the supply is {other.show(other.shortfall, Kind.PRESSURE)} short"
    if other.starved_junction:
        return "this result falls short"
    return answer_in_words(other, instead_of=answer)


def _need_not_met(answer: Answer) -> str | None:
    station = answer.starved_junction
    if station is None:
        return None
    show = answer.show
    remedy = "Use more pressure, or larger pipe on the way to it."
    if station.segment in answer.problem.suction_side:
        remedy = "That is before the pump, which cannot raise it. Cut the loss or the rise on the way."
    return (
        f"The pressure at {answer.place_name(station)} is {show(station.pressure, Kind.PRESSURE)}, short of the "
        f"{show.given(station.need or 0.0, Kind.PRESSURE)} needed there. {remedy}"
    )
