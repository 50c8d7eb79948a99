"""The states in which a closed run can be asked for."""

from dataclasses import replace

from ..elements.supplies import Supply
from ..numerics.noise import net
from .line import Goal, Profile, Reach, march, settle


def needed_pressures(reaches: list[Reach], end_pressure: float, end_flow: float) -> dict[int, float]:
    """The least pressure for each reach that ends in an outlet."""
    return {
        index: max(end_pressure, reach.outlet.pressure_for(end_flow)) if end_flow else end_pressure
        for index, reach in enumerate(reaches)
        if reach.outlet
    }


def at_demand(reaches: list[Reach], end_pressure: float, end_flow: float) -> Profile:
    """The least pressures at which every outlet has enough."""
    needed = needed_pressures(reaches, end_pressure, end_flow)

    def least_to_spare(profile: Profile) -> float:
        return min(profile.pressures[index] - pressure for index, pressure in needed.items())

    return settle(reaches, Goal(least_to_spare, guess=max(needed.values())))


def at_supply(reaches: list[Reach], supply: Supply) -> Profile:
    """The operating point."""
    static = supply.pressure(0.0) - sum(reach.lift for reach in reaches)
    return settle(reaches, Goal(lambda profile: profile.inlet_pressure - supply.pressure(profile.flows[0]), static))


def at_first_flow(reaches: list[Reach]) -> Profile:
    """The highest pressures at which only draw-offs and fixed outlets flow."""
    responding = {index for index, reach in enumerate(reaches) if reach.outlet and not reach.outlet.is_fixed}
    shut = [replace(reach, outlet=None) if index in responding else reach for index, reach in enumerate(reaches)]
    trial = march(shut, 0.0)
    return march(shut, -max(trial.pressures[index] for index in responding))


def at_flow(reaches: list[Reach], flow: float, least: float, guess: float = 1e5) -> Profile:
    """`least` is what the draw-offs and fixed outlets take."""
    if net(flow, -least) <= 0:
        return at_first_flow(reaches)
    return settle(reaches, Goal(lambda profile: profile.flows[0] - flow, guess, flow))


def lost(reaches: list[Reach], profile: Profile) -> float:
    """The whole line's loss, as pressure."""
    return sum(reach.loss(flow) for reach, flow in zip(reaches, profile.flows, strict=True))
