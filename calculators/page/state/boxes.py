"""Which boxes the form shows for each question, liquid and circuit.

Text in any other box is set aside. It is kept, but it is neither calculated nor linked.
"""

from typing import NamedTuple

from ...hydraulics.elements.liquids import LiquidKind
from ...inputs.circuit import OPEN_RUN_FIELDS, is_closed
from ...inputs.fields import (
    FIELDS,
    OPTIONAL_FIELDS,
    OPTIONAL_SEGMENT_FIELDS,
    SUPPLY_FIELDS,
    Place,
    fields_placed,
    starting_with,
)
from ...inputs.liquids import LIQUID_FIELDS, PROPERTY_FIELDS, liquid_in
from ...inputs.questions import Find
from ...inputs.supply.pump_installation import PUMP_SITE_FIELDS

# The boxes under Find, in the form's order. Each box is one field, except the supply's.
QUESTION_BOXES = starting_with(("flow", "supply"), OPTIONAL_FIELDS)
PUMP_BOXES = fields_placed(Place.PUMP)  # like a pipe's boxes, these outlast a change of question
ALL_BOXES = ("circuit", *QUESTION_BOXES, *OPTIONAL_SEGMENT_FIELDS, *PUMP_BOXES)

# The question's own fields that a closed circuit sets aside. A draw-off or an outlet is part of the drawing, and stays.
SET_ASIDE_IN_CIRCUIT = frozenset(name for name in OPEN_RUN_FIELDS if not FIELDS[name].per_segment)


class _Needed(NamedTuple):
    """The boxes that one value of `solve` shows from the start."""

    without_outlets: set[str]
    with_outlets: set[str]
    in_circuit: set[str] | None = None  # the supply's box then holds the pump's curve and the fill pressure


_NEEDED = {
    Find.LOSS: _Needed(without_outlets={"flow"}, with_outlets={"flow"}),
    Find.END_PRESSURE: _Needed(without_outlets={"flow", "supply", "end_pressure"}, with_outlets={"supply"}),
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
    Find.C: _Needed(without_outlets={"flow", "loss"}, with_outlets={"flow", "loss"}, in_circuit={"flow", "loss"}),
}
_FOR_OUTLETS = {"end_flow", "max_variation"}
_NO_PART_IN_LOSS = {"end_pressure", "end_flow", "efficiency"}  # each of these would make it another question


def fields_in_box(box: str) -> tuple[str, ...]:
    return SUPPLY_FIELDS if box == "supply" else (box,)


class Boxes:
    """The boxes under one question: those that it needs, those that were added, and those that could be."""

    def __init__(self, find: Find, has_outlets: bool, is_run: bool, used: set[str], is_closed: bool) -> None:
        """`used` names the fields that have been added or typed in under this question."""
        self.answered = _boxes_answered(find, is_run)
        self.needed = _boxes_needed(find, has_outlets, is_closed)
        in_use = {box for box in ALL_BOXES if used.intersection(fields_in_box(box))}
        self.added = in_use - self.needed - self.answered
        self.shown = self.needed | self.added

        hidden = [box for box in QUESTION_BOXES if box not in self.shown]
        self.fields_aside = {name for box in hidden for name in fields_in_box(box)} | self.answered
        if find is Find.LOSS:
            self.fields_aside.update(PUMP_SITE_FIELDS)  # they would ask for the pump's head

        useless = set(self.answered)
        if not has_outlets:
            useless |= _FOR_OUTLETS
        if find is Find.LOSS:
            useless |= _NO_PART_IN_LOSS
        if "supply" not in self.shown:
            useless.add("hose_allowance")
        if is_closed:
            useless |= SET_ASIDE_IN_CIRCUIT
        self.on_offer = [box for box in hidden if box not in useless]


def _boxes_answered(find: Find, is_run: bool) -> set[str]:
    """Names the boxes of what is being found, which are hidden."""
    if find is not Find.DIAMETER:
        return {find.unknown}
    return set() if is_run else {"diameter", "size"}  # a run's rows say for themselves which are Auto


def _boxes_needed(find: Find, has_outlets: bool, is_closed: bool) -> set[str]:
    needed = _NEEDED[find]
    if is_closed and needed.in_circuit:
        return needed.in_circuit
    return needed.with_outlets if has_outlets else needed.without_outlets


def idle_in_circuit(fields: dict[str, str]) -> set[str]:
    """Names the blank fields that a closed circuit hides. One that came with text in it stays, and is refused."""
    if not is_closed(fields):
        return set()
    return {name for name in SET_ASIDE_IN_CIRCUIT if not fields.get(name)}


def _of_no_use_to(liquid: LiquidKind) -> set[str]:
    of_other_liquids = set(PROPERTY_FIELDS) - set(LIQUID_FIELDS[liquid])
    return of_other_liquids if liquid is LiquidKind.WATER else of_other_liquids | {"equation"}


def idle_for_liquid(fields: dict[str, str]) -> set[str]:
    """Names the blank fields that the liquid hides. Text that came with the liquid stays, and may be refused."""
    return {name for name in _of_no_use_to(liquid_in(fields)) if not fields.get(name)}


def idle_for_liquid_after_edit(posted: dict[str, str], shown_liquid: str) -> set[str]:
    """Names the fields that the liquid hides. A change of liquid sets aside all that the new one has no use for."""
    before = liquid_in({"liquid": shown_liquid})
    now = liquid_in({name: text for name, text in posted.items() if name not in LIQUID_FIELDS[before]})
    return idle_for_liquid(posted) if now is before else _of_no_use_to(now)
