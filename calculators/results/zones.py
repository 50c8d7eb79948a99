"""The zones of a balanced circuit, in words that the rows, the tables and the notes share."""

from ..hydraulics.solving.zones import Zone
from ..quantities.units import Kind
from .answer import Answer


def coefficient_words(answer: Answer, coefficient: float) -> str:
    """Writes a valve's coefficient as the trade does, with Cv or Kv first."""
    return f"{answer.show.symbol(Kind.FLOW_COEFFICIENT)} {answer.show.number(coefficient, Kind.FLOW_COEFFICIENT)}"


def valve_words(answer: Answer, zone: Zone) -> str:
    """Says what a zone's valve must do, in words that follow the zone's name."""
    if zone.is_index:
        return "is the index zone, and its valve stays open"
    if zone.coefficient is None:
        return "loses as much as the index zone, so its valve stays open"
    drop = answer.show(zone.valve_drop, Kind.PRESSURE)
    return f"needs a balancing valve that takes {drop}, at {coefficient_words(answer, zone.coefficient)}"


def zone_words(answer: Answer, zone: Zone, subject: str) -> str:
    """Says what a zone's valve must do, and what the zone would get with no valves."""
    words = f"{subject} {valve_words(answer, zone)}."
    if zone.unbalanced_flow is None or len(answer.solution.zones) == 1:
        return words
    return f"{words} Unbalanced, it would get {answer.show(zone.unbalanced_flow, Kind.FLOW)}."
