"""The options under which EPANET's trials come to rest.

It takes a pipe's flow from the heads at its ends, so rounding in the heads becomes noise in the flow. The less the
pipe's loss changes with flow, the more noise there is: a short, wide or idle pipe can keep the trials from ending.
"""

from math import ceil, log10
from sys import float_info

from fluids.constants import foot

from ...results.answer import Answer
from .network import SMALLEST_SAVED, TRICKLE, EpanetNetwork, EpanetPipe

# This is the range of accuracy that EPANET takes from a file.
_FINEST_ACCURACY = 1e-5
_COARSEST_ACCURACY = 0.1
# Slopes are in ft per cfs, whatever the file's units.
_OWN_LEAST_SLOPE = 1e-7
_HIGHEST_LEAST_SLOPE = 0.1
_NOISE = 100 * float_info.epsilon  # as a share of the highest head, with room for many pipes
_TRIALS = 500  # an emitter of low exponent nears its flow by a tenth in each
_HEAD_ERROR = 0.001


def _power_of_ten(value: float) -> float:
    """Rounds up to a power of ten."""
    return float(f"1e{ceil(log10(value))}")


def _slope(answer: Answer, pipe: EpanetPipe) -> float:
    """Gives the least slope of loss against flow in the pipe's segment, by friction alone."""
    segment_loss = answer.state.loss.segments[pipe.segment]
    flow = max(min(map(abs, segment_loss.flows)), TRICKLE)
    length = segment_loss.resistance.length if segment_loss.segment.friction_factor else pipe.length
    return segment_loss.resistance.gradient(flow) / flow * max(length, SMALLEST_SAVED * foot)


def tolerances(answer: Answer, network: EpanetNetwork, highest_head: float) -> dict[str, float]:
    """Chooses the finest accuracy that can be reached, since by default EPANET stops early at small flows."""
    options = {"Accuracy": _FINEST_ACCURACY, "Trials": _TRIALS}
    if network.emitter_exponent:
        options["Checkfreq"] = _TRIALS  # or it may shut a pump off while the emitters are still far from their flows
    # A pipe with less slope than this has noise past that accuracy.
    needed = _NOISE * highest_head / (_FINEST_ACCURACY * max(answer.state.flow, TRICKLE))
    if answer.run.equation.uses_c:
        least_slope = min(_power_of_ten(needed * foot**2), _HIGHEST_LEAST_SLOPE)
        return options | {"RQtol": least_slope} if least_slope > _OWN_LEAST_SLOPE else options
    # Under Darcy-Weisbach it has no floor on slopes. So the flows are held less tightly, and the heads are checked.
    shortfall = needed / min(_slope(answer, pipe) for pipe in network.pipes)
    accuracy = min(_power_of_ten(_FINEST_ACCURACY * shortfall), _COARSEST_ACCURACY)
    return options | {"Accuracy": accuracy, "Headerror": _HEAD_ERROR} if shortfall > 1 else options
