"""Notes on demand that was given in fixture units."""

from collections.abc import Iterator

from ...quantities.units import Kind
from ..answer import Answer
from ..warnings.caution import where


def fixture_notes(answer: Answer) -> Iterator[str]:
    load, fixtures, run, show = answer.job.fixture_load, answer.job.fixtures, answer.run, answer.show
    if fixtures is None:
        if load:
            yield f"The flow is the peak demand of {load.source}. Other codes give other flows."
        if load and any(run.draws):
            yield (
                "Draw-offs are subtracted from that peak, which leaves too little in the pipes beyond them. By the "
                "code’s method, give each draw-off in fixture units and leave the flow blank."
            )
        return
    yield (
        f"The draw-offs come to {fixtures.total.source}. Each pipe carries the peak for all the units beyond it, so "
        "the flows do not add up. Other codes give other flows."
    )
    if few := sorted(index for index, each in fixtures.served.items() if 0 < each.units < each.least_tabled):
        served = fixtures.served[few[0]]
        yield (
            f"The table does not go down to the {served.name}{where(answer, few[0], few)}, so its first row is used: "
            f"{show.given(served.flow, Kind.FLOW)}."
        )
