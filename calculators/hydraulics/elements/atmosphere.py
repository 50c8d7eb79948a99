"""The air's pressure, by the standard atmosphere."""

from fluids.constants import atm

LAPSE = 2.25577e-5  # per metre
EXPONENT = 5.25588
# The formula holds between these altitudes.
LOWEST = -5000.0
HIGHEST = 11000.0


def air_pressure(altitude: float) -> float:
    """Gives the air's absolute pressure at an altitude z, in metres.

    p = p₀ (1 - 2.25577e-5 z)^5.25588. Source: the US Standard Atmosphere, 1976.

    >>> round(air_pressure(1000))
    89875
    """
    pressure: float = atm * (1 - LAPSE * altitude) ** EXPONENT
    return pressure
