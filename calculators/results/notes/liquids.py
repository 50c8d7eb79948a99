"""Notes on the liquid: one other than water, or one that carries a heat load."""

from collections.abc import Iterator

from ...hydraulics.elements.friction import LAMINAR_BELOW
from ...hydraulics.elements.supplies import Pump
from ...quantities.units import CENTISTOKES, Kind
from ..answer import Answer
from ..names import liquid_as_used, liquid_properties, specific_heat_words
from ..warnings.pumps import npsh_is_in_doubt

WATER_ONLY = "Hazen-Williams holds for water only, so Darcy-Weisbach is used."
_THICKEST_LIKE_WATER = CENTISTOKES.to_si(10)  # a centrifugal pump's curve holds up to this viscosity


def _properties(answer: Answer) -> str:
    subject = "Whatever the temperature, the liquid" if "temperature" in answer.job.fields else "The liquid"
    if glycol := answer.liquid.glycol:
        temperature = answer.show.given(answer.liquid.temperature, Kind.TEMPERATURE)
        subject = f"The glycol is {glycol.by_volume:.1%} by volume, {glycol.by_mass:.1%} by mass. At {temperature} it"
    return f"{subject} has {liquid_properties(answer.job)}. Heads are of this liquid. {WATER_ONLY}"


def _has_ratings(answer: Answer) -> bool:
    segments = answer.run.segments
    has_rated_outlet = any(segment.outlet and segment.outlet.gravity != 1 for segment in segments)
    return has_rated_outlet or any(device.is_rated_in_water for segment in segments for device in segment.devices)


def _vapour_pressure(answer: Answer) -> Iterator[str]:
    """Notes that the vapour pressure is assumed, wherever that matters. An NPSH in doubt gets a warning instead."""
    if answer.liquid.given_vapour_pressure is not None or npsh_is_in_doubt(answer):
        return
    lowest = min(answer.state.inlet_pressure, *answer.state.end_pressures)
    if answer.circuit:
        lowest = answer.solution.top.pressure_stopped if answer.solution.top else 0.0
    if lowest >= 0 and answer.solution.npsh_available is None:
        return
    assumed = answer.show(answer.liquid.vapour_pressure, Kind.PRESSURE)
    doubt = (
        "A glycol’s is lower, so that is safe." if answer.liquid.glycol else "A fuel’s or a solvent’s is far higher."
    )
    yield f"Its vapour pressure is unknown, and is assumed to be water’s, {assumed} absolute. {doubt}"


def heat_load_notes(answer: Answer) -> Iterator[str]:
    if heat_load := answer.job.heat_load:
        yield (
            f"The flow carries {heat_load.words}. It is worked for {liquid_as_used(answer.job)}, whose specific heat "
            f"is {specific_heat_words(answer.job)}."
        )
    if answer.job.zone_loads:
        yield (
            f"The zones’ heat loads are turned into flows of {liquid_as_used(answer.job)}, whose specific heat is "
            f"{specific_heat_words(answer.job)}."
        )


def liquid_notes(answer: Answer) -> Iterator[str]:
    """Notes the properties of a liquid other than water, and what is not corrected for them."""
    liquid = answer.liquid
    if liquid.is_water:
        return
    yield _properties(answer)
    if _has_ratings(answer):
        yield f"K-factors, ratings and Cv are for water, and are corrected by sg {liquid.gravity:.4g} alone."
    segment_losses = answer.state.loss.segments
    if any(0 < segment_loss.reynolds < LAMINAR_BELOW and segment_loss.fittings for segment_loss in segment_losses):
        yield "The flow is laminar, so fittings and devices lose more than is shown: their figures are for turbulence."
    is_pumped = isinstance(answer.problem.supply, Pump) or answer.pump
    if is_pumped and liquid.kinematic_viscosity > _THICKEST_LIKE_WATER:
        viscosity = answer.show(liquid.kinematic_viscosity, Kind.KINEMATIC_VISCOSITY)
        yield (
            f"Pump curves are for water. At a viscosity of {viscosity} a centrifugal pump gives less flow and head, "
            "and takes more power. That is not allowed for here: ask its maker."
        )
    yield from _vapour_pressure(answer)
