"""Water hammer by the method of characteristics, as the independent check on the hand methods.

It is in feet and seconds. The valve at the far end brings its flow down evenly, which is what `closing_time` means.
"""

from math import pi
from typing import NamedTuple

import numpy as np

G = 32.174
CFS_PER_GPM = 1 / 448.831
REACHES = 60
ROUND_TRIPS = 12  # how long the waves are followed once the valve is shut


class Pipe(NamedTuple):
    length: float
    bore: float  # in inches
    wave_speed: float
    loss: float  # in steady flow
    rise: float


def _flow_from_supply(head_of_supply, head_at_no_flow, impedance):
    """Finds where the supply's curve meets the wave that arrives. A check valve stops a pump from running backwards."""
    low, high = -20.0, 20.0
    for _ in range(45):
        middle = (low + high) / 2
        if head_of_supply(middle / CFS_PER_GPM) > head_at_no_flow + impedance * middle:
            low = middle
        else:
            high = middle
    return low


def extremes(pipes, gpm, head_of_supply, closing_time):
    """Gives the highest and the lowest pressure head in each pipe. `head_of_supply` takes a flow in gpm."""
    crossing = sum(pipe.length / pipe.wave_speed for pipe in pipes)
    step = crossing / REACHES
    counts = [max(round(pipe.length / pipe.wave_speed / step), 1) for pipe in pipes]

    def by_reach(values):
        return np.repeat(list(values), counts)

    steady = gpm * CFS_PER_GPM
    impedance = by_reach(pipe.wave_speed / (G * pi * (pipe.bore / 24) ** 2) for pipe in pipes)
    losses = by_reach(pipe.loss / count for pipe, count in zip(pipes, counts, strict=True))
    elevations = np.cumsum([0, *by_reach(pipe.rise / count for pipe, count in zip(pipes, counts, strict=True))])
    resistance = losses / steady**2
    heads = head_of_supply(gpm) - np.cumsum([0, *losses])
    flows = np.full(len(heads), steady)
    highest, lowest = heads.copy(), heads.copy()

    for time in np.arange(step, closing_time + 2 * ROUND_TRIPS * crossing, step):
        forward = heads[:-1] + impedance * flows[:-1]
        backward = heads[1:] - impedance * flows[1:]
        forward_slope = impedance + resistance * abs(flows[:-1])
        backward_slope = impedance + resistance * abs(flows[1:])
        flows[1:-1] = (forward[:-1] - backward[1:]) / (forward_slope[:-1] + backward_slope[1:])
        flows[0] = _flow_from_supply(head_of_supply, backward[0], backward_slope[0])
        flows[-1] = steady * (1 - time / closing_time) if time < closing_time else 0.0
        heads[1:] = forward - forward_slope * flows[1:]
        heads[0] = backward[0] + backward_slope[0] * flows[0]
        highest, lowest = np.maximum(highest, heads), np.minimum(lowest, heads)

    ends = np.cumsum(counts)
    spans = [slice(end - count, end + 1) for end, count in zip(ends, counts, strict=True)]
    return [((highest - elevations)[span].max(), (lowest - elevations)[span].min()) for span in spans]
