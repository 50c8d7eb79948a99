"""The figure that was searched for, such as a flow, a length or the sizes. It is the headline of its question."""

from ..hydraulics.solving.problem import Unknown
from ..quantities.units import Kind
from .answer import Answer
from .outlet_count import what_stops_one_more
from .sizing import limit_name
from .stats import Stat, stat_of

_MOST_SIZES_LISTED = 5


def has_many_sizes(answer: Answer) -> bool:
    """Whether more sizes were chosen than a headline or a message can list."""
    return len(answer.solution.chosen) > _MOST_SIZES_LISTED


def solved_stat(answer: Answer) -> Stat | None:
    """Gives the figure that was searched for. It is None if there was no search."""
    problem = answer.problem
    first_segment = answer.run.segments[0]
    match problem.unknown:
        case Unknown.LOSS:
            return None
        case Unknown.FLOW:
            return stat_of(answer, "Flow", problem.flow, Kind.FLOW, _what_set_the_flow(answer))
        case Unknown.C:
            reason = (
                "from the measured loss" if problem.gives_loss else f"the lowest that {_what_is_spent(answer)} allows"
            )
            return stat_of(answer, "Hazen-Williams C", first_segment.c or 0.0, Kind.NUMBER, reason)
        case Unknown.LENGTH:
            reason = "at the loss given" if problem.gives_loss else f"the longest that {_what_is_spent(answer)} allows"
            return stat_of(answer, "Length", first_segment.length, Kind.LENGTH, f"of straight pipe, {reason}")
        case Unknown.OUTLETS:
            count = first_segment.outlet_count
            return Stat("Most outlets", str(count), "", f"because {what_stops_one_more(answer)}", count)
        case Unknown.DIAMETER:
            reason = _what_set_the_size(answer)
            if answer.solution.chosen:
                return _sizes(answer, reason)
            return stat_of(answer, "Smallest inside diameter", first_segment.bore, Kind.DIAMETER, reason)


def _what_is_spent(answer: Answer) -> str:
    return "the regulator’s setting" if answer.state.governing.regulated else "the supply"


def _what_set_the_flow(answer: Answer) -> str:
    if answer.problem.gives_loss:
        return "at the loss given"
    if answer.circuit:
        return "at the pump’s operating point"
    if answer.run.outlet_count:
        return "which the outlets take"
    return f"the maximum that {_what_is_spent(answer)} can deliver"


def _what_set_the_size(answer: Answer) -> str:
    if limits := " and ".join(limit_name(answer.problem, limit) for limit in answer.solution.governed_by):
        return f"set by {limits}"
    has_smaller = any(each.smaller for each in answer.solution.chosen.values())
    return "the smallest that will do" if has_smaller else "the smallest to choose from"


def _sizes(answer: Answer, reason: str) -> Stat:
    """Lists the sizes that were chosen. If there are many, it gives only their range."""
    chosen = answer.solution.chosen
    sizes = [size for index in chosen if (size := answer.sizes[index])]
    if len(sizes) == 1:
        which = f" for {answer.names.segment(*chosen)}" if answer.has_several_segments else ""
        return Stat(f"Smallest size{which}", sizes[0].label, "", reason)

    separator = ", "
    if has_many_sizes(answer):
        label = f"Sizes of {len(sizes)} segments"
        separator = " to "
        by_bore = sorted(sizes, key=lambda size: size.bore)
        smallest, *_, largest = by_bore
        sizes = [smallest] if largest.label == smallest.label else [largest, smallest]
    elif len(sizes) == len(answer.run.segments):
        label = "Sizes"
    else:
        label = "Sizes of segments " + ", ".join(str(index + 1) for index in chosen)

    # A unit that all the sizes share is written once, as in "2, 1-1/2, 1 in".
    units = {size.label.removeprefix(size.name) for size in sizes}
    if len(units) == 1 and (unit := units.pop()).startswith(" "):
        return Stat(label, separator.join(size.name for size in sizes), unit.strip(), reason)
    return Stat(label, separator.join(size.label for size in sizes), "", reason)
