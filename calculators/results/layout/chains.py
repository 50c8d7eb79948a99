"""What hangs from a trunk, as a tree of unbranched chains, and the segments left over to close its loops."""

from collections.abc import Sequence
from dataclasses import dataclass
from heapq import heappop, heappush

from ...hydraulics.network.wiring import Wiring
from .trunks import Stop, Trunk


@dataclass(frozen=True, slots=True)
class Chain:
    """A line of segments with no branch between its ends."""

    level: int  # 1 for those that start on the trunk
    start: int
    stops: list[Stop]

    @property
    def end(self) -> int:
        return self.stops[-1].node


def chains_from(wiring: Wiring, trunk: Trunk, tie_break: Sequence[float]) -> tuple[list[Chain], list[int]]:
    """Gives the chains, level by level, and the segments left over. Where two meet, the lower `tie_break` goes on."""
    placed = {stop.node for stop in trunk}
    used = {stop.segment for stop in trunk}
    waiting: list[tuple[int, float, int, int, int, Chain]] = []

    def start_chains(start: int, level: int) -> None:
        for first in (index for index in wiring.joined[start] if index not in used):
            stops = [Stop(first, wiring.other_end(first, start))]
            while len(joined := wiring.joined[node := stops[-1].node]) == 2 and node not in placed:
                onward = joined[0] if joined[1] == stops[-1].segment else joined[1]
                stops.append(Stop(onward, wiring.other_end(onward, node)))
            heappush(
                waiting, (level, tie_break[stops[-1].segment], len(stops), first, start, Chain(level, start, stops))
            )

    for stop in trunk:
        start_chains(stop.node, 1)
    chains = []
    left_over = []
    while waiting:
        chain = heappop(waiting)[-1]
        if chain.stops[0].segment in used:
            continue
        used.update(stop.segment for stop in chain.stops)
        closes = chain.end in placed
        if closes:
            left_over.append(chain.stops.pop().segment)
        if chain.stops:
            chains.append(chain)
            placed.update(stop.node for stop in chain.stops)
        if not closes:
            start_chains(chain.end, chain.level + 1)
    return chains, left_over
