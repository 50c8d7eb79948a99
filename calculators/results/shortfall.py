"""A supply that is too weak, in figures: what it gives, and what the job takes."""

from ..hydraulics.elements.supplies import Pump, Supply
from ..hydraulics.numerics.noise import net
from ..quantities.figures import Figures
from ..quantities.units import Kind


def gives_and_takes(show: Figures, supply: Supply, flow: float, required: float) -> tuple[str, str]:
    """Writes what the supply gives at this flow, and the pressure `required` of it.

    For a pump, both are heads on top of what feeds it.
    """
    if not isinstance(supply, Pump):
        return show(supply.pressure(flow), Kind.PRESSURE), show(required, Kind.PRESSURE)
    head_needed = net(required, -supply.suction(flow)) / supply.specific_weight
    return show(max(supply.head(flow), 0.0), Kind.HEAD), show(head_needed, Kind.HEAD)


def supply_against_job(show: Figures, supply: Supply, flow: float, required: float) -> str:
    gives, takes = gives_and_takes(show, supply, flow, required)
    at_flow = f"At {show(flow, Kind.FLOW)}" if flow else "With no flow"
    return f"{at_flow} the {'pump' if isinstance(supply, Pump) else 'supply'} gives {gives}, and the job takes {takes}."
