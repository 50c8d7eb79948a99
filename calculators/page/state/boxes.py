"""Which boxes the form shows, and which fields it sets aside.

The supply, the pump, the needs and the limits are facts about the system. So a box with text in it stays, whatever the
question, unless the question, the liquid or the circuit has no use for it. Its text is then set aside: it is kept, but
it is neither calculated nor linked.
"""

from collections.abc import Set
from typing import NamedTuple

from ...hydraulics.elements.liquids import LiquidKind
from ...hydraulics.solving.problem import Unknown
from ...inputs.circuit import OPEN_RUN_FIELDS
from ...inputs.fields import (
    ENERGY_FIELDS,
    FIELDS,
    OPTIONAL_FIELDS,
    OPTIONAL_SEGMENT_FIELDS,
    SUPPLY_FIELDS,
    Place,
    fields_placed,
    starting_with,
    what_is_found,
)
from ...inputs.liquids import LIQUID_FIELDS, PROPERTY_FIELDS
from ...inputs.questions import Find
from ...inputs.supply.pump_installation import PUMP_SITE_FIELDS

# The boxes under Find, in the form's order. Each box is one field, except the supply's.
QUESTION_BOXES = starting_with(("flow", "supply"), OPTIONAL_FIELDS)
PUMP_BOXES = fields_placed(Place.PUMP)
ALL_BOXES = ("circuit", *QUESTION_BOXES, *OPTIONAL_SEGMENT_FIELDS, *PUMP_BOXES)

# The question's own fields that a closed circuit sets aside. A draw-off or an outlet is part of the drawing, and stays.
_IDLE_IN_CIRCUIT = tuple(name for name in OPEN_RUN_FIELDS if not FIELDS[name].per_segment)
# A link asks for the loss by naming no question, so these would make it ask for a pressure or a pump.
_IDLE_FOR_LOSS = (
    *SUPPLY_FIELDS,
    *PUMP_SITE_FIELDS,
    *ENERGY_FIELDS,
    "hose_allowance",
    "end_pressure",
    "end_flow",
    "efficiency",
)


class _Needed(NamedTuple):
    """The boxes that one value of `solve` shows from the start."""

    without_outlets: set[str]
    with_outlets: set[str]
    in_circuit: set[str] | None = None  # the supply's box then holds the pump's curve and the fill pressure


_TO_COUNT_OUTLETS = {"supply", "end_pressure", "max_velocity", "max_variation"}
_NEEDED = {
    Find.LOSS: _Needed(without_outlets={"flow"}, with_outlets={"flow"}),
    Find.END_PRESSURE: _Needed(
        without_outlets={"flow", "supply", "end_pressure"},
        with_outlets={"supply", "end_pressure"},
    ),
    Find.INLET_PRESSURE: _Needed(without_outlets={"flow", "end_pressure"}, with_outlets={"end_pressure", "end_flow"}),
    Find.FLOW: _Needed(
        without_outlets={"supply", "end_pressure", "loss"},
        with_outlets={"supply"},
        in_circuit={"supply"},
    ),
    Find.DIAMETER: _Needed(
        without_outlets={"flow", "supply", "end_pressure", "loss", "max_velocity"},
        with_outlets={"supply", "end_pressure", "end_flow", "max_velocity"},
        in_circuit={"flow", "supply", "loss", "max_velocity"},
    ),
    Find.PUMP_HEAD: _Needed(
        without_outlets={"flow", "end_pressure", "efficiency"},
        with_outlets={"end_pressure", "end_flow", "efficiency"},
        in_circuit={"flow", "supply", "efficiency"},
    ),
    Find.LENGTH: _Needed(
        without_outlets={"flow", "supply", "end_pressure", "loss"},
        with_outlets={"supply", "end_pressure", "end_flow"},
        in_circuit={"flow", "supply", "loss"},
    ),
    Find.OUTLETS: _Needed(without_outlets=_TO_COUNT_OUTLETS, with_outlets=_TO_COUNT_OUTLETS),
    Find.C: _Needed(without_outlets={"flow", "loss"}, with_outlets={"flow", "loss"}, in_circuit={"flow", "loss"}),
}
_FOR_OUTLETS = {"end_flow", "max_variation"}


def fields_in_box(box: str) -> tuple[str, ...]:
    return SUPPLY_FIELDS if box == "supply" else (box,)


class Boxes:
    """The boxes under one question: those that it needs, those that were added, and those that could be."""

    def __init__(
        self, find: Find, has_outlets: bool, is_run: bool, is_closed: bool, used: set[str], idle: Set[str]
    ) -> None:
        """`used` names the fields that have text or were added, and `idle` those that are of no use."""
        self.answered = boxes_answered(find, is_run)
        self.needed = _boxes_needed(find, has_outlets, is_closed)
        in_use = {box for box in ALL_BOXES if (used - idle).intersection(fields_in_box(box))}
        self.added = in_use - self.needed - self.answered
        self.shown = self.needed | self.added

        useless = self.answered | idle  # not the supply, which is offered as a way to another question
        if not has_outlets:
            useless |= _FOR_OUTLETS
        if "supply" not in self.shown:
            useless.add("hose_allowance")
        if "efficiency" not in self.shown and "pump" not in used:
            useless.add("hours")
        if "hours" not in self.shown:
            useless.add("energy_price")
        self.on_offer = [box for box in QUESTION_BOXES if box not in self.shown and box not in useless]


def boxes_answered(find: Find, is_run: bool) -> set[str]:
    """Names the boxes of what is being found, which are hidden."""
    if find is not Find.DIAMETER:
        return {find.unknown}
    return set() if is_run else {"diameter", "size"}  # a run's rows say for themselves which are Auto


def _boxes_needed(find: Find, has_outlets: bool, is_closed: bool) -> set[str]:
    needed = _NEEDED[find]
    if is_closed and needed.in_circuit:
        return needed.in_circuit
    return needed.with_outlets if has_outlets else needed.without_outlets


def idle_fields(find: Find, liquid: LiquidKind, is_closed: bool, has_outlets: bool) -> dict[str, str]:
    """Gives the fields that are of no use, each with the name of what has no use for it."""
    question = f"finding {what_is_found(find)}"
    idle = {}
    if find.unknown is Unknown.LOSS:
        idle["loss"] = question
    elif find is Find.FLOW and has_outlets:
        idle["loss"] = "finding the flow that the outlets get"  # a loss would take the place of the supply
    if find is Find.OUTLETS:
        idle["flow"] = question
    if find is Find.LOSS:
        idle |= dict.fromkeys(_IDLE_FOR_LOSS, question)
    if is_closed:
        idle |= dict.fromkeys(_IDLE_IN_CIRCUIT, "a closed circuit")
    idle |= {name: "this liquid" for name in PROPERTY_FIELDS if name not in LIQUID_FIELDS[liquid]}
    if liquid is not LiquidKind.WATER:
        idle["equation"] = "this liquid"
    return idle
