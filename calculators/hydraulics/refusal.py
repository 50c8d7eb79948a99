"""Why a problem has no answer."""

from enum import Enum, auto


class Reason(Enum):
    NO_FLOW = auto()
    LOSS_TOO_SMALL = auto()  # `value` is the least loss, or friction per length, within range
    LOSS_TOO_LARGE = auto()  # `value` is the greatest
    TOO_FAST = auto()  # `value` is the least velocity within range
    TOO_UNEVEN = auto()  # `value` is the least spread of the outlets' pressures
    BELOW_RANGE = auto()  # `value` is the smallest bore, which already meets the limits
    TOO_ROUGH = auto()
    SUPPLY_SHORT = auto()
    UNLIMITED = auto()
    PATH_CHANGES = auto()  # the loss sought is within the jump from one governing path's to another's
    UNBALANCED = auto()
    OUT_OF_RANGE = auto()  # the outlets need more pressure or flow than can be given as an input


class Unsolvable(Exception):
    def __init__(self, reason: Reason, value: float = 0.0) -> None:
        super().__init__(reason, value)
        self.reason = reason
        self.value = value
