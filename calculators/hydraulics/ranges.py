"""The ranges within which problems are posed and solved."""

from fluids.constants import foot, inch, psi

from .elements.friction import GPM

MAX_FLOW = 1e7 * GPM
MAX_LENGTH: float = 1e7 * foot
MAX_PRESSURE: float = 1e7 * psi
MIN_BORE: float = 0.02 * inch
MAX_BORE: float = 400 * inch
MIN_C = 10.0
MAX_C = 200.0
MAX_OUTLETS = 2000
# A value converted to six figures may land this far past a limit that it met.
ROUNDING = 1e-5
