"""One segment's controls."""

from functools import cached_property
from hashlib import blake2s
from math import isfinite
from typing import NamedTuple

from ..catalog.fittings import FITTINGS
from ..catalog.pipes import Family
from ..hydraulics.elements.friction import Equation
from ..inputs.fields import FIELDS, MAX_SEGMENTS, NODE_FIELDS, SEGMENT_NAMES
from ..inputs.fittings import fitting_items
from ..inputs.job import Job
from ..inputs.nodes import INLET_NAME
from ..inputs.outlets import PARTS as OUTLET_PARTS
from ..inputs.outlets import outlet_parts
from ..inputs.segments import NO_PIPE
from ..quantities.figures import Figures
from ..quantities.reading import named_unit
from ..quantities.units import Kind
from .controls import Control, control_for
from .form import Form
from .options import outlet_options, size_options, size_options_id
from .pipe_edits import family_of
from .row_buttons import RowButton, row_buttons
from .segment_texts import fold_of, segment_text, table_columns

MOST_WHOLE_ROWS = 12

# The fields that open under a row of the table, and how the closed row says that they are set.
_MARKS = {
    "outlets": "{} outlets",
    "c": "C {}",
    "roughness": "roughness {}",
    "device": "device {}",
    "k": "minor-loss K {}",
    "extra_length": "extra length {}",
}
_MOST_FITTING_ROWS = 20
_FITS_ITS_CELL = 16  # characters
_DEVICE_HINTS = {
    "us": "Like 10 psi, or 4 psi @ 30 gpm, or Cv 40. Use ; between several.",
    "si": "Like 70 kPa, or 30 kPa @ 2 L/s, or Kv 35. Use ; between several.",
    "si-bar": "Like 0.7 bar, or 0.3 bar @ 120 L/min, or Kv 35. Use ; between several.",
}


def _bore_note(show: Figures, family: Family, bore: float) -> str:
    basis = ", ".join(filter(None, (family.bore_basis, family.standard)))
    return f"Bore {show.given(bore, Kind.DIAMETER)}: {basis}."


class Rows(NamedTuple):
    """What all the segments' views are made from."""

    form: Form
    job: Job
    errors: dict[str, str]
    awaited: set[str]
    total: int
    has_nodes: bool


class SegmentView:
    def __init__(self, number: int, rows: Rows) -> None:
        self.number, self.rows, self.form, self.job = number, rows, rows.form, rows.job
        self.uses_c = self.job.fields.get("equation") != Equation.DARCY_WEISBACH
        self.texts, self.fold = segment_text(self.form.fields, number), fold_of(number)
        is_read = number <= len(self.job.pipes)
        self.pipe = self.job.pipes[number - 1] if is_read else NO_PIPE
        self.rise = self.job.rises[number - 1] if is_read else 0.0
        self.faulty = {name for name, full_name in SEGMENT_NAMES[number].items() if full_name in rows.errors}
        # A long run's rows leave out their folded fields, and what their drop-downs offer, until they are wanted.
        self.starts_open = bool(self.faulty & {*_MARKS, "outlet"}) or {"all", self.fold} <= self.form.open_folds
        is_wanted = self.fold in self.form.open_folds or self.faulty & {*_MARKS, "outlet", "pipe", "size"}
        self.is_whole = rows.total <= MOST_WHOLE_ROWS or bool(is_wanted)

    @cached_property
    def version(self) -> str:
        """Changes with anything that the row's controls are made from, so that an unchanged row need not be sent."""
        rows, names = self.rows, SEGMENT_NAMES[self.number]
        place = (self.number, self.number == rows.total, rows.total == MAX_SEGMENTS, self.is_whole, rows.has_nodes)
        shared = (self.job.system.id, self.uses_c, self.job.water.density, self.job.asked.find.unknown)
        faults = [(rows.errors[names[name]], names[name] in rows.awaited) for name in sorted(self.faulty)]
        carried = (self.pipe.bore, self.pipe.c, self.pipe.roughness, self.rise, self.former_nodes)
        return blake2s(repr((place, shared, self.texts, faults, carried)).encode(), digest_size=6).hexdigest()

    @property
    def former_nodes(self) -> dict[str, str]:
        names, former = SEGMENT_NAMES[self.number], self.form.former_nodes
        return {name: former[names[name]] for name in NODE_FIELDS if names[name] in former}

    @property
    def shown(self) -> dict[str, str]:
        """What some fields held when the form was drawn, so that the server can tell what was changed."""
        controls, naming = self.controls, NODE_FIELDS if self.number == 1 else ("to",)
        held = {name: controls[name].value for name in ("pipe", "size", "c", "roughness", *naming)} | self.former_nodes
        return {f"shown.{controls[name].name}": text for name, text in held.items() if text or name == "pipe"}

    @property
    def cells(self) -> dict[str, list[Control]]:
        """By column. One holds the size or else the bore, or both while they are in conflict."""
        cells = {name: [self.controls[name]] for name in table_columns(self.rows.has_nodes)}
        own, other = ("size", "diameter") if self.texts["pipe"] else ("diameter", "size")
        cells["size"] = [
            self.controls[own],
            *([self.controls[other]] if self.texts[other] or other in self.faulty else []),
        ]
        return cells

    @property
    def folded(self) -> list[Control]:
        return [*(self.controls[name] for name in _MARKS), *self.outlet_parts.values()]

    @property
    def buttons(self) -> list[RowButton]:
        return row_buttons(self.number, self.rows.total, self.rows.has_nodes)

    @cached_property
    def controls(self) -> dict[str, Control]:
        names = SEGMENT_NAMES[self.number]
        controls = {
            name: control_for(full_name, self.form, self.job, self.rows.errors, self.rows.awaited)
            for name, full_name in names.items()
        }
        self._describe_pipe(controls)
        self._offer_outlets(controls["outlet"])
        for name, hint in (
            ("roughness" if self.uses_c else "c", "For comparison only."),
            ("rise", "Negative for a fall."),
            ("draw", "Leaves at the far end."),
            ("outlets", "Evenly spaced, the last at the end."),
            ("k", "K in K v²/2g. A sprinkler’s K goes under Outlet."),
            ("extra_length", "Or a share of the length, like 25%."),
            ("device", _DEVICE_HINTS[self.job.system.id]),
        ):
            controls[name].note = controls[name].note or hint
        return controls

    def _describe_pipe(self, controls: dict[str, Control]) -> None:
        pipe, show = self.pipe, Figures(self.job.system)
        family, size = family_of(self.texts), controls["size"]
        if family and not controls["pipe"].error:
            controls["pipe"].value = family.id
        size.options, size.options_id = size_options(family), size_options_id(family)
        if family and pipe.size:
            size.value = pipe.size.name
            size.note = _bore_note(show, family, pipe.bore)
        if family and self.uses_c:
            controls["c"].note = controls["c"].note or f"Its design C is {family.design_c:g}; type another to override."
        if self.number > 1:
            controls["length"].placeholder = ""
        controls["from"].placeholder, controls["to"].placeholder = "above" if self.number > 1 else INLET_NAME, "new"
        # A blank field shows the value that stands in for it.
        for name, value, kind in (
            ("diameter", pipe.bore if self.number > 1 else None, Kind.DIAMETER),
            ("rise", self.rise, Kind.LENGTH),
            ("c", pipe.c, Kind.NUMBER),
            ("roughness", pipe.roughness, Kind.DIAMETER),
        ):
            if value is not None and isfinite(value) and not controls[name].value:
                controls[name].placeholder = show.given_number(value, kind)

    def _offer_outlets(self, outlet: Control) -> None:
        """Turns the outlet's control into a choice of kind."""
        outlet.options, outlet.options_id = outlet_options(self.job.system), f"outlet-{self.job.system.id}"
        kind, texts = outlet_parts(outlet.value)
        listed = any(outlet.value in choices for choices in outlet.options.values())
        # Text that is ambiguous stays whole, so that no edit elsewhere settles it unseen.
        if kind and not listed and not (outlet.error and texts.get("flow") == outlet.value):
            outlet.value = kind

    @property
    def outlet_parts(self) -> dict[str, Control]:
        _, texts = outlet_parts(self.texts["outlet"])
        parts = {}
        for name, part in OUTLET_PARTS.items():
            assert isinstance(part.kind, Kind)
            text = texts.get(name, "")
            unit = "" if text and named_unit(text, part.kind) else self.job.system[part.kind].symbol
            parts[name] = Control(f"{self.controls['outlet'].name}.{name}", part.label, text, "", unit, part.default)
        return parts

    @property
    def fittings(self) -> list[tuple[str, str]] | None:
        """None when there are too many for a row each."""
        items = fitting_items(self.texts["fittings"])
        return items if len(items) <= _MOST_FITTING_ROWS else None

    @property
    def marks(self) -> list[str]:
        """What a closed row would otherwise hide: folded values, a long list of fittings, and how values were read."""
        controls, outlet = self.controls, self.texts["outlet"]
        marks = [outlet] if outlet != controls["outlet"].value else []
        if len(self.texts["fittings"]) > _FITS_ITS_CELL:
            listed = fitting_items(self.texts["fittings"])[:_MOST_FITTING_ROWS]
            marks += [f"{count} × {FITTINGS[name].name}" for name, count in listed if name in FITTINGS]
        marks += [
            mark.format(text)
            for name, mark in _MARKS.items()
            if (text := self.texts[name]) not in ("", FIELDS[name].default)
        ]
        marks += [f"no longer joins {name}" for name in self.former_nodes.values()]
        return marks + [f"{control.label}: r{control.reading[1:]}" for control in controls.values() if control.reading]

    @property
    def faults(self) -> list[Control]:
        return [control for control in self.controls.values() if control.error]

    @property
    def brief(self) -> str:
        """The row in one line, for a phone."""
        pipe, texts, show = self.pipe, self.texts, Figures(self.job.system)
        length = " ".join(
            filter(None, (texts["length"] or self.controls["length"].placeholder, self.controls["length"].unit))
        )
        if pipe.family and pipe.size:
            made_of = f"{pipe.size.label} {pipe.family.name}"
        else:
            made_of = f"{show.given(pipe.bore, Kind.DIAMETER)} bore" if isfinite(pipe.bore) else "pipe"
        ends = f"{texts['from']} → {texts['to']}" if self.rows.has_nodes else ""
        extent = f"{length} of {made_of}" if texts["length"] or self.number == 1 else made_of
        return ": ".join(filter(None, (texts["label"], ends, extent)))
