"""Water hammer: the speed of a pressure wave in a pipe, and the rise in pressure when a valve stops the flow."""

from math import sqrt

from fluids.constants import psi

WATER_BULK_MODULUS: float = 300_000 * psi


def wave_speed(density: float, outside_diameter: float, thickness: float, modulus: float) -> float:
    """Gives the speed of a pressure wave in a pipe of water: a = √(K/ρ) / √(1 + (K/E)(OD/wall - 2)).

    K is the water's bulk modulus, and E is the wall's modulus of elasticity. Source: Korteweg's equation.
    *Buried Pipe Design* prints 1,311 ft/s for PVC of DR 18.

    >>> round(wave_speed(999.0, 18, 1, 400_000 * psi) / 0.3048)
    1309
    """
    stretch_of_wall = WATER_BULK_MODULUS / modulus * (outside_diameter / thickness - 2)
    return sqrt(WATER_BULK_MODULUS / density / (1 + stretch_of_wall))


def joukowsky(density: float, speed: float, velocity: float) -> float:
    """Gives the rise in pressure, ρ a v, when the flow stops before the wave has been to the inlet and back.

    >>> joukowsky(1000, 400, 2)
    800000
    """
    return density * speed * velocity


def michaud(density: float, length_times_velocity: float, closing_time: float) -> float:
    """Gives the rise in pressure, 2 ρ L v / T, when the flow falls evenly to nothing over more than 2L/a.

    >>> michaud(1000, 100 * 2, 10)
    40000.0
    """
    return 2 * density * length_times_velocity / closing_time
