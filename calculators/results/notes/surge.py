"""Notes on how a surge was worked out, and on what that assumes."""

from collections.abc import Iterator

from ...quantities.units import Kind
from ..answer import Answer


def surge_notes(answer: Answer) -> Iterator[str]:
    surge = answer.solution.surge
    if surge is None:
        return
    return_time = answer.show(surge.return_time, Kind.TIME)
    if surge.is_sudden:
        yield f"Any stop within {return_time}, the time that a wave takes to the inlet and back, gives this full surge."
    else:
        yield (
            "The surge is for a flow that falls evenly. A real valve does most of its work in the last part of its "
            f"travel, so give the time of that part. A stop within {return_time} would give "
            f"{answer.show(surge.worst.sudden_rise, Kind.PRESSURE)}."
        )
    if surge.has_unlike_pipes:
        yield (
            "The pipes differ, so the surge is an estimate. A sudden stop is taken as in the worst of them, "
            f"{answer.names.segment(surge.worst.segment)}, and waves that reflect where they join are not counted."
        )
    if surge.has_flow_leaving_early:
        yield "The surge is an estimate for all the flow stopping, including the water that leaves before the far end."
