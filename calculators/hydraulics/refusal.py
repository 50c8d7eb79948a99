"""Why a problem has no answer."""

from enum import Enum, auto


class Reason(Enum):
    """The reasons why a problem can have no answer. `results/refusals.py` puts each into words."""

    NO_FLOW = auto()
    LOSS_TOO_SMALL = auto()  # `value` is the least loss, or friction per length, within range
    LOSS_TOO_LARGE = auto()  # `value` is the greatest
    NOTHING_FITS = auto()  # no size or bore meets the limits
    BELOW_RANGE = auto()  # `value` is the smallest bore, which already meets the limits
    TOO_ROUGH = auto()  # `value` is the segment's index
    SUPPLY_SHORT = auto()
    UNLIMITED = auto()
    PATH_CHANGES = auto()  # the loss sought is within the jump from one governing path's to another's
    UNBALANCED = auto()
    MORE_THAN_REGULATED = auto()  # `value` is the most flow that leaves, with every outlet behind a regulator
    FEEDS_NONE = auto()  # even one outlet is too many
    FEEDS_TOO_MANY = auto()  # `value` is the most outlets that may be tried, and the pipe feeds them all
    OUT_OF_RANGE = auto()  # the outlets need more pressure or flow than can be given as an input


class Unsolvable(Exception):
    """Raised when no value of the unknown fits. Some reasons come with a `value`."""

    def __init__(self, reason: Reason, value: float = 0.0) -> None:
        super().__init__(reason, value)
        self.reason = reason
        self.value = value
