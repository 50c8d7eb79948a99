"""Which boxes each question shows. Text in any other is set aside: kept, but neither calculated nor linked."""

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
# A closed circuit's supply box holds its pump's curve and its fill pressure.
_NEEDS_IN_CIRCUIT = {
    Find.PUMP_HEAD: "flow supply efficiency",
    Find.FLOW: "supply",
    Find.DIAMETER: "flow supply loss max_velocity",
    Find.LENGTH: "flow supply loss",
    Find.C: "flow loss",
}
_FOR_OUTLETS = {"end_flow", "max_variation"}
_NO_PART_IN_LOSS = {"end_pressure", "end_flow", "efficiency"}  # each would make it another question

# The question's own fields that a closed circuit sets aside. A draw-off or an outlet is part of the drawing, and stays.
SET_ASIDE_IN_CIRCUIT = frozenset(name for name in OPEN_RUN_FIELDS if not FIELDS[name].per_segment)


class _Needs(NamedTuple):
    without_outlets: str
    with_outlets: str


# fmt: off
_NEEDS = {
    Find.LOSS:           _Needs("flow",                                       "flow"),
    Find.END_PRESSURE:   _Needs("flow supply end_pressure",                   "supply"),
    Find.INLET_PRESSURE: _Needs("flow end_pressure",                          "end_pressure end_flow"),
    Find.FLOW:           _Needs("supply end_pressure loss",                   "supply"),
    Find.DIAMETER:       _Needs("flow supply end_pressure loss max_velocity", "supply end_pressure end_flow"),
    Find.PUMP_HEAD:      _Needs("flow end_pressure efficiency",               "end_pressure end_flow efficiency"),
    Find.LENGTH:         _Needs("flow supply end_pressure loss",              "supply end_pressure end_flow"),
    Find.C:              _Needs("flow loss",                                  "flow loss"),
}
# fmt: on


def fields_in_box(box: str) -> tuple[str, ...]:
    return SUPPLY_FIELDS if box == "supply" else (box,)


class Boxes:
    def __init__(self, find: Find, has_outlets: bool, is_run: bool, used: set[str], is_closed: bool) -> None:
        """`used` names the fields that have been added or typed in under this question."""
        needs = _NEEDS[find]
        sized = set() if is_run else {"diameter", "size"}  # a run's rows say for themselves which are Auto
        self.answered = sized if find is Find.DIAMETER else {find.unknown}
        self.needed = set((needs.with_outlets if has_outlets else needs.without_outlets).split())
        if is_closed:
            self.needed = set(_NEEDS_IN_CIRCUIT[find].split())
        in_use = {box for box in ALL_BOXES if used & set(fields_in_box(box))}
        self.added = in_use - self.needed - self.answered
        self.shown = self.needed | self.added
        hidden = [box for box in QUESTION_BOXES if box not in self.shown]
        self.fields_aside = {name for box in hidden for name in fields_in_box(box)} | self.answered
        if find is Find.LOSS:
            self.fields_aside.update(PUMP_SITE_FIELDS)  # they would ask for the pump's head
        useless = (set() if has_outlets else _FOR_OUTLETS) | (_NO_PART_IN_LOSS if find is Find.LOSS else set())
        useless |= set() if "supply" in self.shown else {"hose_allowance"}
        if is_closed:
            useless |= SET_ASIDE_IN_CIRCUIT
        self.on_offer = [box for box in hidden if box not in self.answered | useless]


def idle_in_circuit(fields: dict[str, str]) -> set[str]:
    """The boxes that a closed circuit hides. One that came in a link with text in it stays, and is refused."""
    if not is_closed(fields):
        return set()
    return {name for name in SET_ASIDE_IN_CIRCUIT if not fields.get(name)}


def _useless(liquid: LiquidKind) -> set[str]:
    of_others = set(PROPERTY_FIELDS) - set(LIQUID_FIELDS[liquid])
    return of_others if liquid is LiquidKind.WATER else of_others | {"equation"}


def idle_fields(fields: dict[str, str]) -> set[str]:
    """Text that came with the liquid stays in use, and is refused if it must be."""
    return {name for name in _useless(liquid_in(fields)) if not fields.get(name)}


def idle_after_edit(posted: dict[str, str], shown: str) -> set[str]:
    """`shown` is the liquid that the form was drawn with."""
    before = liquid_in({"liquid": shown})
    now = liquid_in({name: text for name, text in posted.items() if name not in LIQUID_FIELDS[before]})
    return idle_fields(posted) if now is before else _useless(now)
