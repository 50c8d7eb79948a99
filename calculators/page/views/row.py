"""A segment as a row of the run's table. `edits/rows.py` has what its buttons do."""

from dataclasses import replace
from functools import cached_property
from hashlib import blake2s
from math import isfinite
from typing import NamedTuple

from ...catalog.fittings import FITTINGS
from ...inputs.conversion import REWRITERS
from ...inputs.fields import (
    FIELDS,
    MAX_SEGMENTS,
    MAX_TEXT,
    NODE_FIELDS,
    OPTIONAL_SEGMENT_FIELDS,
    SEGMENT_NAMES,
    starting_with,
)
from ...inputs.run.device_text import DeviceKind, device_parts
from ...inputs.run.fittings import fitting_items
from ...inputs.run.fixtures import FixtureLoad
from ...inputs.run.nodes import node_key
from ...inputs.run.outlets import unit_of_part
from ...quantities.figures import Figures
from ...quantities.units import Kind
from ..state.form import ALL_FOLDS
from ..state.segments import fold_of, table_columns
from .controls import Control, plain
from .segment import MOST_FITTING_ROWS, RunContext, SegmentView

MOST_WHOLE_ROWS = 12
_WATCHED_FOR_CHANGE = ("pipe", "size", "diameter", "c", "roughness", "rating")
_PLACED_BY_THE_TEMPLATE = ("outlets", "spacing", "c", "roughness")
# The fields that open under a row's arrow, in the order that the closed row mentions them.
_FOLDED_FIELDS = starting_with(
    (*_PLACED_BY_THE_TEMPLATE, "friction_factor"),
    (name for name in OPTIONAL_SEGMENT_FIELDS if name not in table_columns(has_nodes=True)),
)
# The folded fields that have no place of their own, in the order that the template lays them out.
_RARER_FIELDS = starting_with(
    ("k", "extra_length"),
    (name for name in _FOLDED_FIELDS if name not in (*_PLACED_BY_THE_TEMPLATE, "device")),
)

# A cell may be too narrow for more characters than these, so longer text is repeated under its row.
_FITS_FITTINGS = 32
_FITS_LABEL = 52


class RowButton(NamedTuple):
    """A row's Branch button, or one of those in its menu."""

    verb: str
    words: str
    name: str  # the words, with the row that they are about
    is_enabled: bool = True
    gives_notice: bool = False  # it may leave a notice, which a redirect would lose


def row_buttons(number: int, total: int, has_nodes: bool) -> list[RowButton]:
    has_room = total < MAX_SEGMENTS
    duplicate = "Duplicate the branch" if has_nodes else "Duplicate"
    copied = f"{duplicate} {'from ' if has_nodes else ''}segment {number}"
    return [
        RowButton("branch", "Branch", f"Branch from here, segment {number}", has_room, gives_notice=True),
        RowButton("alongside", "Add a pipe in parallel", f"Add a pipe in parallel with segment {number}", has_room),
        RowButton("loop", "Close a loop", f"Close a loop from segment {number}", has_room, gives_notice=True),
        RowButton("duplicate", duplicate, copied, has_room, gives_notice=has_nodes),
        RowButton("up", "Move up", f"Move segment {number} up", number > 1, gives_notice=has_nodes),
        RowButton("down", "Move down", f"Move segment {number} down", number < total, gives_notice=has_nodes),
        RowButton("remove", "Remove", f"Remove segment {number}", gives_notice=True),
    ]


class RowView(SegmentView):
    """One segment as a row of the run's table, with the folded fields under it."""

    def __init__(self, number: int, context: RunContext) -> None:
        super().__init__(number, context)
        self.fold = fold_of(number)
        self.has_nodes = bool(context.node_keys)
        self.faulty = {name for name, full_name in SEGMENT_NAMES[number].items() if full_name in context.errors}
        # A long run's rows leave out their folded fields, and what their drop-downs offer, until they are wanted.
        self.starts_open = (
            bool(self.faulty & {*_FOLDED_FIELDS, "outlet"}) or {ALL_FOLDS, self.fold} <= self.form.open_folds
        )
        is_wanted = self.fold in self.form.open_folds or self.faulty & {*_FOLDED_FIELDS, "outlet", "pipe", "size"}
        self.is_whole = context.total <= MOST_WHOLE_ROWS or bool(is_wanted)

    @cached_property
    def version(self) -> str:
        """A hash of everything that the row's controls are made from, so that an unchanged row need not be sent."""
        context = self.context
        names = SEGMENT_NAMES[self.number]
        place = (
            self.number,
            self.number == context.total,
            context.total == MAX_SEGMENTS,
            self.is_whole,
            self.starts_open,
            self.has_nodes,
            context.columns,
        )
        shared = (self.job.system.id, self.uses_c, self.job.liquid.density, self.job.asked.find.unknown)
        faults = [(context.errors[names[name]].message, names[name] in context.awaited) for name in sorted(self.faulty)]
        carried = (self.pipe.bore, self.pipe.c, self.pipe.roughness, self.rise, self.former_nodes, self.parted_from)
        found = (self.outlets_held, self.advice_on_rise, self.findings, self.served, self.rating)
        offered = (self.form.draw_unit, self.draw_text, self.like_rows_offer, self.nodes_on_offer)
        made_from = (place, shared, self.texts, faults, carried, found, offered)
        return blake2s(repr(made_from).encode(), digest_size=6).hexdigest()

    @property
    def like_rows_offer(self) -> str:
        return self.context.like_rows.get(self.number, "")

    @property
    def nodes_on_offer(self) -> list[str]:
        """The nodes that the row may end at, while it is new and was added to close a loop."""
        if self.form.memory.loop_row != str(self.number):
            return []
        return [name for name in self.context.node_names if node_key(name) != node_key(self.texts["from"])]

    @property
    def findings(self) -> list[str]:
        """What the answer says of this row: what its pump and valves do, and the size found with what stops it."""
        sizing = [f"Auto: {self.found.size.label}, because {self.found.reason}."] if self.found else []
        return [*self.context.equipment.get(self.number, []), *sizing]

    @property
    def served(self) -> FixtureLoad:
        """The fixture units at the row's end and beyond it."""
        fixtures = self.job.fixtures if self.job.problem else None
        return fixtures.served[self.number - 1] if fixtures else FixtureLoad()

    @property
    def former_nodes(self) -> dict[str, str]:
        names = SEGMENT_NAMES[self.number]
        former = self.form.former_nodes
        return {name: former[names[name]] for name in NODE_FIELDS if names[name] in former}

    @property
    def parted_from(self) -> list[str]:
        """The nodes that the row used to join, and that other rows still do."""
        return [name for name in self.former_nodes.values() if node_key(name) in self.context.node_keys]

    @property
    def shown(self) -> dict[str, str]:
        """What some fields held when the form was drawn, so that the server can tell what was changed."""
        controls = self.controls
        naming = NODE_FIELDS if self.number == 1 else ("to",)
        held = {name: controls[name].value for name in (*_WATCHED_FOR_CHANGE, *naming)} | self.former_nodes
        return {f"shown.{controls[name].name}": text for name, text in held.items() if text or name == "pipe"}

    @property
    def cells(self) -> dict[str, list[Control]]:
        """The controls in each column. One holds the size or else the bore, or both while they are in conflict."""
        cells = {name: [self.controls[name]] for name in self.context.columns}
        own, other = ("size", "diameter") if self.texts["pipe"] else ("diameter", "size")
        in_conflict = self.texts[other] or other in self.faulty
        cells["size"] = [self.controls[name] for name in ((own, other) if in_conflict else (own,))]
        if "to" in cells and (nodes := self.nodes_on_offer):
            cells["to"] = [replace(self.controls["to"], options=plain({name: name for name in nodes}))]
        return cells

    @property
    def folded(self) -> list[Control]:
        """All the controls under the row's arrow."""
        return [*(self.controls[name] for name in _FOLDED_FIELDS), *self.outlet_parts.values()]

    @property
    def wall_controls(self) -> list[Control]:
        """C or the roughness, whichever the row's friction goes by. One that is not used shows only if it has text."""
        is_hose = self.pipe.family and self.pipe.family.is_fire_hose
        shown = self.faulty | {name for name, text in self.texts.items() if text}
        if not (is_hose or self.texts["friction_factor"]):
            shown.add("c" if self.uses_c else "roughness")
        return [self.controls[name] for name in ("c", "roughness") if name in shown]

    @property
    def rarer_controls(self) -> list[Control]:
        return [self.controls[name] for name in _RARER_FIELDS]

    @property
    def buttons(self) -> list[RowButton]:
        return row_buttons(self.number, self.context.total, self.has_nodes)

    @property
    def marks(self) -> list[str]:
        """What a closed row would otherwise hide: folded values, a long list of fittings, and how values were read."""
        marks = []
        if self.texts["outlet"] != self.controls["outlet"].value:
            marks.append(self._in_words("outlet"))
        if self.outlets_held > 1:
            marks.append(FIELDS["outlets"].briefly(str(self.outlets_held)))
        if len(self.texts["fittings"]) > _FITS_FITTINGS:
            listed = fitting_items(self.texts["fittings"])[:MOST_FITTING_ROWS]
            marks += [f"{count} × {FITTINGS[name].name}" for name, count in listed if name in FITTINGS]
        if len(self.texts["label"]) > _FITS_LABEL:
            marks.append(self.texts["label"])
        for name in _FOLDED_FIELDS:
            is_told = name == "device" and self._is_lone_regulator_found
            if self.texts[name] not in ("", FIELDS[name].default) and not is_told:
                text = self._in_words(name) if name == "device" else self.controls[name].with_unit
                marks.append(FIELDS[name].briefly(text))
        if self.served.units:
            marks.append(f"serves {self.served.name}")
        marks += [f"no longer joins {name}" for name in self.parted_from]
        for control in self.controls.values():
            if control.reading:
                marks.append(f"{control.label}: {control.reading[0].lower()}{control.reading[1:]}")
        if self.advice_on_rise and self.rise > 0:
            marks.append(self.advice_on_rise)
        return marks

    @property
    def _is_lone_regulator_found(self) -> bool:
        """Whether the row's only device is a regulator with no name, whose setting its findings give."""
        devices = device_parts(self.texts["device"][:MAX_TEXT]) if self.findings else []
        return [(device.kind, device.name) for device in devices] == [(DeviceKind.REGULATOR, "")]

    def _in_words(self, name: str) -> str:
        """Gives the outlet or the devices as they were typed, with a unit after each number that has none."""
        system = self.job.system

        def with_unit(text: str, kind: Kind) -> str:
            is_bare = kind is not Kind.K_FACTOR and not unit_of_part(text, kind)
            return system[kind].attach(text) if is_bare else text

        return REWRITERS[FIELDS[name].kind](self.texts[name][:MAX_TEXT], with_unit).replace(" @ ", " at ")

    @property
    def faults(self) -> list[Control]:
        return [control for control in self.controls.values() if control.error]

    @property
    def brief(self) -> str:
        """The row in one line, for a phone."""
        texts = self.texts
        extent = self._made_of
        if texts["length"] or self.number == 1:
            control = self.controls["length"]
            length = f"{texts['length'] or control.placeholder} {control.unit}".strip()
            extent = f"{length} of {extent}"
        ends = f"{texts['from']} → {texts['to']}" if self.has_nodes else ""
        return ": ".join(filter(None, (texts["label"], ends, extent)))

    @property
    def _made_of(self) -> str:
        pipe = self.pipe
        if pipe.family:
            size = self.found.size if self.found else pipe.size
            return f"{size.label} {pipe.family.name}" if size else pipe.family.name
        if isfinite(pipe.bore):
            return f"{Figures(self.job.system).given(pipe.bore, Kind.DIAMETER)} bore"
        return "pipe"
