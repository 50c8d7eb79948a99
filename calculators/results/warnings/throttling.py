"""The advice for a flow that is too fast. Where nothing holds the flow back, a larger pipe would only carry more."""

from collections.abc import Callable
from math import floor

from ...quantities.units import Kind
from ..alternatives import throttled_to
from ..answer import Answer

_MOST_TRIES = 4
_JUST_UNDER = 0.995  # each later try aims this much lower, so that the search cannot only creep up on the limit

# Gives how many times too large a figure is. It is 1 at the limit.
Excess = Callable[[Answer], float]


def way_to_slow_down(answer: Answer, excess: Excess) -> str:
    """Says in a clause how to bring a figure that grows with the flow down to its limit."""
    throttled = _throttled_enough(answer, excess) if answer.problem.flow_follows_pipe else None
    if throttled is None:
        return "use a larger pipe"
    if throttled.starved_outlet or throttled.starved_junction:
        return "use a larger pipe, and throttle the flow to what the outlets need"
    return f"throttle the flow to {answer.show(throttled.state.flow, Kind.FLOW)} or less"


def _throttled_enough(answer: Answer, excess: Excess) -> Answer | None:
    """Closes in on the flow from both sides. Most figures go as the flow does, so the first try is usually the last."""
    too_fast = answer
    slow_enough = None
    for attempt in range(_MOST_TRIES):
        low_flow, low_excess = (slow_enough.state.flow, excess(slow_enough)) if slow_enough else (0.0, 0.0)
        share = (_JUST_UNDER**attempt - low_excess) / (excess(too_fast) - low_excess)
        guess = answer.show.rounded(low_flow + share * (too_fast.state.flow - low_flow), Kind.FLOW, floor)
        trial = throttled_to(answer, max(guess, answer.run.drawn)) if guess > low_flow else None
        if trial is None:
            break
        if excess(trial) > 1:
            too_fast = trial
        else:
            slow_enough = trial
    return slow_enough
