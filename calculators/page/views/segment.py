"""One segment's controls, for a single pipe or for a row of a run."""

from functools import cached_property
from math import isfinite
from typing import NamedTuple

from ...catalog.pipes import Family, PipeSize
from ...catalog.ratings import Rating, rating_of
from ...inputs.errors import FieldError
from ...inputs.fields import SEGMENT_NAMES
from ...inputs.job import Job
from ...inputs.questions import Find
from ...inputs.run.fittings import fitting_items
from ...inputs.run.nodes import INLET_NAME
from ...inputs.run.outlets import PARTS as OUTLET_PARTS
from ...inputs.run.outlets import outlet_parts, unit_of_part
from ...inputs.run.segments import NO_PIPE
from ...inputs.values import AUTO, is_auto
from ...quantities.figures import Figures
from ...quantities.units import Kind
from ...results.names import rating_words
from ..state.flows_used import as_boxed, is_bare
from ..state.form import Form
from ..state.segments import family_of, segment_text
from .controls import Control, control_for, outlet_choice, outlet_options, size_options, size_options_id
from .devices import DeviceRow, device_rows

MOST_FITTING_ROWS = 20
_C_NOTE = "C is its smoothness: {:g}, unless you type another."

_FROM_A_WELL = "In a well, measure the rise from the pumping water level, and not from the pump."


def _size_note(job: Job, family: Family, size: PipeSize) -> str:
    """Gives a catalogue pipe's bore, and its own rating if that is known."""
    by_standard = f", by {family.standard}" if family.standard else ""
    note = f"It is {Figures(job.system).given(size.bore, Kind.DIAMETER)} inside{by_standard}"
    rating = rating_of(family, size, job.liquid.temperature)
    return f"{note}, and is rated for {rating_words(job, rating)}." if rating and rating.is_known else f"{note}."


class SizeFound(NamedTuple):
    """The size that was chosen for a row, and why it is no smaller."""

    size: PipeSize
    reason: str


class RunContext(NamedTuple):
    """What the views of all the segments share."""

    form: Form
    job: Job
    errors: dict[str, FieldError]
    awaited: set[str]
    total: int
    columns: tuple[str, ...]
    uses_c: bool
    node_keys: set[str]  # the key of every name under From or To
    sized: dict[int, SizeFound]  # by the row's number
    equipment: dict[int, list[str]]  # what each row's pump and valves do, by its number
    like_rows: dict[int, str]  # the words of the offer to change the like rows too, by the changed row's number
    node_names: list[str]  # what a new row that closes a loop may end at


class SegmentView:
    """One segment's controls."""

    def __init__(self, number: int, context: RunContext) -> None:
        self.number = number
        self.context = context
        self.form = context.form
        self.job = context.job
        self.uses_c = context.uses_c
        self.texts = segment_text(self.form.fields, number)
        is_read = number <= len(self.job.pipes)
        self.pipe = self.job.pipes[number - 1] if is_read else NO_PIPE
        self.found = context.sized.get(number)
        self._outlet_count = self.job.outlet_counts[number - 1] if is_read else 0
        self.rise = self.job.rises[number - 1] if is_read else 0.0

    @cached_property
    def controls(self) -> dict[str, Control]:
        """The segment's controls, by their fields' names without the segment's prefix."""
        controls = {
            name: control_for(full_name, self.form, self.job, self.context.errors, self.context.awaited)
            for name, full_name in SEGMENT_NAMES[self.number].items()
        }
        self._describe_pipe(controls)
        self._offer_outlets(controls["outlet"])
        self._describe_spacing(controls)
        self._describe_flow_used(controls["draw"])
        if advice := self.advice_on_rise:
            controls["rise"].note = ". ".join(filter(None, (controls["rise"].reading, advice)))
        ignored = controls["roughness" if self.uses_c else "c"]
        ignored.hint = "The equation in use ignores this. It is only for comparing equations."
        return controls

    @property
    def auto_words(self) -> str:
        """The words of the option Auto, with the size that was found for it."""
        return f"{self.found.size.name} (Auto)" if self.found else "Auto"

    @property
    def rating(self) -> Rating | None:
        """The rating that the segment has, whether it is typed, carried over or the catalogue's."""
        return self.pipe.rating_at(self.job.liquid.temperature)

    @property
    def has_implied_rise(self) -> bool:
        """Whether the segment closes a loop, and takes from it a rise that was not typed."""
        return bool(self.rise) and isfinite(self.rise) and not self.texts["rise"]

    def _describe_pipe(self, controls: dict[str, Control]) -> None:
        """Fills in the choices, notes and placeholders that follow from the segment's pipe."""
        pipe = self.pipe
        show = Figures(self.job.system)
        family = family_of(self.texts)
        size = controls["size"]
        if family and not controls["pipe"].error:
            controls["pipe"].value = family.id
        size.options = size_options(family, in_run=self.context.total > 1, auto=self.auto_words)
        size.options_id = size_options_id(family)
        if is_auto(size.value):
            size.value = AUTO
        elif family and pipe.size:
            size.value = pipe.size.name
            size.note = _size_note(self.job, family, pipe.size)
        is_hose = bool(family and family.is_fire_hose)
        if is_hose or self.texts["friction_factor"]:
            reason = "fire hose has its own coefficient" if is_hose else "a friction factor is given"
            controls["c"].note = controls["roughness"].note = f"This is not used, since {reason}."
        elif family and self.uses_c:
            controls["c"].note = controls["c"].note or _C_NOTE.format(family.design_c)
        if self.number > 1:
            controls["length"].placeholder = ""
        controls["from"].placeholder = "above" if self.number > 1 else INLET_NAME
        controls["to"].placeholder = "new"
        rating = self.rating
        # A blank field shows the value that stands in for it.
        for name, value, kind in (
            ("diameter", pipe.bore if self.number > 1 else None, Kind.DIAMETER),
            ("rise", self.rise, Kind.LENGTH),
            ("c", None if is_hose else pipe.c, Kind.NUMBER),
            ("roughness", pipe.roughness, Kind.DIAMETER),
            ("rating", rating.pressure if rating and rating.is_known else None, Kind.PRESSURE),
        ):
            if value is not None and isfinite(value) and not controls[name].value:
                controls[name].placeholder = show.given_number(value, kind)

    @property
    def draw_text(self) -> str:
        """What the box for Flow used holds. Typing is never rewritten under the cursor."""
        if SEGMENT_NAMES[self.number]["draw"] in self.form.draws_as_typed:
            return self.texts["draw"]
        return as_boxed(self.texts["draw"], self.form.draw_unit, self.job.system[Kind.FLOW].symbol)

    def _describe_flow_used(self, draw: Control) -> None:
        draw.value = self.draw_text
        if self.form.draw_unit:
            draw.unit = "fixture units" if not draw.value or is_bare(draw.value) else ""

    @property
    def advice_on_rise(self) -> str:
        return _FROM_A_WELL if self.number == 1 and self.form.may_pump_from_well else ""

    @property
    def outlets_held(self) -> int:
        """The number of outlets that the length holds at the spacing. It is 0 without one, or if it is not known."""
        names = SEGMENT_NAMES[self.number]
        is_at_fault = any(names[name] in self.context.errors for name in ("length", "spacing"))
        is_unknown = is_at_fault or self.form.length_follows_outlets
        return self._outlet_count if self.texts["spacing"] and not is_unknown else 0

    def _describe_spacing(self, controls: dict[str, Control]) -> None:
        if self.form.find is Find.OUTLETS:
            controls["spacing"].hint = "Give it to find the longest line."
        if self.texts["spacing"]:
            controls["outlets"].placeholder = str(self.outlets_held or "")

    def _offer_outlets(self, outlet: Control) -> None:
        """Turns the outlet's control into a choice of kind."""
        outlet.options = outlet_options(self.job.system)
        outlet.options_id = f"outlet-{self.job.system.id}"
        _, texts = outlet_parts(outlet.value)
        # Text that is ambiguous stays whole, so that no edit elsewhere settles it unseen.
        if not (outlet.error and texts.get("flow") == outlet.value):
            outlet.value = outlet_choice(outlet.value, outlet.options)

    @property
    def outlet_parts(self) -> dict[str, Control]:
        _, texts = outlet_parts(self.texts["outlet"])
        parts = {}
        for name, part in OUTLET_PARTS.items():
            assert isinstance(part.kind, Kind)
            text = texts.get(name, "")
            unit = "" if text and unit_of_part(text, part.kind) else self.job.system[part.kind].symbol
            parts[name] = Control(
                f"{self.controls['outlet'].name}.{name}", part.label, text, None, unit, part.default, hint=part.hint
            )
        return parts

    @property
    def devices(self) -> list[DeviceRow] | None:
        return device_rows(self.controls["device"], self.job.system)

    @property
    def fittings(self) -> list[tuple[str, str]] | None:
        """The name and count of each fitting. It is None when there are too many to have a row each."""
        items = fitting_items(self.texts["fittings"])
        return items if len(items) <= MOST_FITTING_ROWS else None
