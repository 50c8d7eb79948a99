"""A checked problem, and the ranges within which problems are posed and solved."""

from dataclasses import dataclass
from enum import StrEnum

from fluids.constants import foot, inch

from .friction import GPM, MAX_RELATIVE_ROUGHNESS, Equation
from .run import Run
from .supply import Supply

MAX_FLOW = 1e7 * GPM
MAX_LENGTH: float = 1e7 * foot
MIN_BORE: float = 0.02 * inch
MAX_BORE: float = 400 * inch
MIN_C, MAX_C = 10.0, 200.0
DEFAULT_VELOCITY_LIMIT: float = 10 * foot


class Unknown(StrEnum):
    LOSS = "loss"
    FLOW = "flow"
    DIAMETER = "diameter"
    C = "c"
    LENGTH = "length"


@dataclass(frozen=True, slots=True)
class Size:
    name: str
    bore: float
    nominal: str | None  # the name again, where it is in inches like the NFPA 13 chart's


@dataclass(frozen=True, slots=True)
class Problem:
    """The unknown's place in `flow` or `run` holds NaN until it is solved."""

    run: Run
    flow: float
    unknown: Unknown = Unknown.LOSS
    loss: float | None = None
    max_velocity: float | None = None
    supply: Supply | None = None
    end_pressure: float = 0.0
    sizes: tuple[Size, ...] = ()  # the first segment's catalogue family, smallest first

    @property
    def velocity_limit(self) -> float | None:
        """NFPA 13 sets no limit of its own."""
        if self.max_velocity is None and self.run.equation is not Equation.NFPA13:
            return DEFAULT_VELOCITY_LIMIT
        return self.max_velocity

    def run_in(self, size: Size) -> Run:
        return self.run.with_first(bore=size.bore, nominal=size.nominal)

    @property
    def smallest_bore(self) -> float:
        """The least bore that the first segment's roughness allows."""
        return max(MIN_BORE, (self.run.segments[0].roughness or 0.0) / MAX_RELATIVE_ROUGHNESS)
