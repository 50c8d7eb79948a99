"""The form's state."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from ...hydraulics.solving.problem import LossLimit
from ...inputs.circuit import is_blank_or_zero, is_closed
from ...inputs.errors import FieldError
from ...inputs.fields import AT_ENDS, FIELDS, FIND_NAMES, segment_count, segment_field
from ...inputs.job import read_job
from ...inputs.links import gather, without_tracking, write_query
from ...inputs.questions import Find
from ...inputs.run.nodes import cut_at_inlet
from ...inputs.supply.pump_curve import with_units, without_units
from ...inputs.supply.pump_installation import PUMP_SET_FIELDS, lacks_curve
from ...inputs.unknown import auto_fields
from ...inputs.values import AUTO
from ...quantities.text import slug
from ...quantities.units import SYSTEMS, US, Kind, UnitSystem
from .boxes import Boxes, fields_in_box, idle_fields, idle_in_circuit
from .memory import CircuitState
from .segments import SegmentText, names_nodes, nodes_in, segments_in, spell_out_nodes, spell_out_pipes, with_segments

EXAMPLE = {"flow": "100", "diameter": "4", "c": "150", "length": "100"}
# The fields of each kind of supply, apart from the pressure, which they all have.
FIELDS_OF_SUPPLY_KIND = {
    "fixed": (),
    "hydrant": ("test_flow", "test_pressure"),
    "pump": ("pump",),
    "booster": ("test_flow", "test_pressure", "pump"),
}
# The units on offer for a pump curve's bare numbers. A link names them in the curve's own text.
CURVE_UNITS = {
    Kind.FLOW: ("gpm", "gph", "igpm", "igph", "L/s", "L/min", "L/h", "m³/h"),
    Kind.HEAD: ("ft", "m", "psi", "kPa", "bar"),
}


@dataclass(frozen=True, slots=True)
class Notice:
    """What a button has just done, or why it could not."""

    lines: list[str]
    undo: str = ""  # the form as it was, as a link's query
    failed: bool = False


@dataclass(slots=True)
class Form:
    fields: dict[str, str]  # what the controls hold, hidden ones included
    supply: str
    errors: list[FieldError]
    unused: list[str]
    chose_supply: bool = False
    focus: str = ""  # the control to move to after a button press
    from_link: dict[str, str] | None = None  # the link as it came, before its segments were spelled out
    curve_units: dict[Kind, str] = field(default_factory=dict)  # blank or absent for the system's own
    notice: Notice | None = None
    # What the page's script already has, and what it can show. Without the script, everything is sent.
    rows_held: set[str] = field(default_factory=set)
    open_folds: set[str] = field(default_factory=lambda: {"all"})
    pasted: str = ""  # rows in the box for them, until they have been read
    # What a link does not say. The page sends it back with each edit, and a program that posts fields never does.
    is_edited: bool = False
    used: dict[Find, set[str]] = field(default_factory=dict)  # the fields added or typed in under each question
    new_rows: set[str] = field(default_factory=set)  # by their length fields, while those are blank
    former_nodes: dict[str, str] = field(default_factory=dict)  # by field, the last name that was the cell's own
    former_sizes: dict[str, str] = field(default_factory=dict)  # by field, before Find changed them to or from Auto
    idle: set[str] = field(default_factory=set)  # the fields that this liquid or circuit has no use for
    circuit: CircuitState = field(default_factory=CircuitState)
    spends_supply: bool = False  # whether one pipe is held to its supply, by `loss=supply` or `size=auto`

    @property
    def system(self) -> UnitSystem:
        return SYSTEMS.get(slug(self.fields.get("units", "")), US)

    @property
    def wanted(self) -> set[str] | None:
        """The parts to send, of those that may be left out. None for them all."""
        return None if "all" in self.open_folds else self.open_folds

    @property
    def find(self) -> Find:
        find = find_named(self.fields.get("solve", ""))
        return find.in_circuit if self.is_closed else find

    @property
    def is_closed(self) -> bool:
        return is_closed(self.fields)

    @property
    def has_outlets(self) -> bool:
        return any(text and name.endswith("outlet") for name, text in self.fields.items())

    @property
    def has_draw_offs(self) -> bool:
        return any(text and name.endswith("draw") and not is_blank_or_zero(text) for name, text in self.fields.items())

    @property
    def has_several_segments(self) -> bool:
        return segment_count(self.fields) > 1

    @property
    def used_now(self) -> set[str]:
        return self.used.setdefault(self.find, set())

    @property
    def boxes(self) -> Boxes:
        return Boxes(self.find, self.has_outlets, self.has_several_segments, self.used_now - self.idle, self.is_closed)

    def mark_used(self, find: Find, fields: dict[str, str]) -> None:
        self.used.setdefault(find, set()).update(name for name in FIELDS if fields.get(name))

    def all_text(self) -> dict[str, str]:
        """The fields, with the units chosen for the pump curve written in."""
        return self.fields | {"pump": with_units(self.fields.get("pump", ""), self.curve_units)}

    @property
    def fields_aside(self) -> set[str]:
        aside = self.boxes.fields_aside | self.idle
        return aside.union(PUMP_SET_FIELDS) if self.fields.get("pump") and not self.shows_curve else aside

    @property
    def shows_curve(self) -> bool:
        return "supply" in self.boxes.shown and "pump" in FIELDS_OF_SUPPLY_KIND[self.supply]

    @property
    def has_test(self) -> bool:
        """Whether the kind of supply that is chosen has a hydrant test."""
        return "test_flow" in FIELDS_OF_SUPPLY_KIND[self.supply]

    def text_aside(self) -> dict[str, str]:
        fields = self.all_text()
        return {name: fields[name] for name in sorted(self.fields_aside) if fields.get(name)}

    def fields_in_use(self) -> dict[str, str]:
        """What is calculated and linked: not what is set aside, nor a kind of supply that is switched off."""
        if self.from_link is not None:
            return self.from_link
        off = self.fields_aside
        if self.chose_supply:
            off |= {
                name
                for names in FIELDS_OF_SUPPLY_KIND.values()
                for name in names
                if name not in FIELDS_OF_SUPPLY_KIND[self.supply]
            }
        fields = {name: text for name, text in self.all_text().items() if name not in off}
        if self.spends_supply and _has_supply(fields) and not self.has_several_segments:
            if self.find in (Find.DIAMETER, Find.LENGTH) and not fields.get("loss"):
                fields["loss"] = LossLimit.SUPPLY
            elif self.find is Find.DIAMETER and _limits_loss(fields):
                fields["size"] = AUTO
        return fields

    def set_curve(self, text: str) -> None:
        own = {kind: self.system[kind].symbol for kind in CURVE_UNITS}
        others = {kind: tuple(symbol for symbol in CURVE_UNITS[kind] if symbol != own[kind]) for kind in own}
        self.fields["pump"], self.curve_units = without_units(text, others)

    @property
    def query(self) -> str:
        return write_query(self.fields_in_use())

    def replace_fields(self, fields: dict[str, str]) -> None:
        """Earlier text that their question leaves aside is kept."""
        earlier = self.all_text()
        self.fields = dict(fields)
        self.errors = []
        self.former_nodes = {}
        self.former_sizes = {}
        self.idle = idle_fields(fields) | idle_in_circuit(fields)
        self.circuit = CircuitState.of_fields(fields)
        self._open_on_question()
        self.fields = {name: earlier.get(name, "") for name in self.boxes.fields_aside} | self.fields
        if self.has_draw_offs:
            self.fields.setdefault("needed_at", AT_ENDS)  # or the next edit would take them for new, and turn it on
        self.supply = supply_in(self.fields)
        self.set_curve(self.fields.get("pump", ""))
        if segment_count(fields) > 1:
            segments = self.segments()
            spell_out_pipes(segments, self.system)
            if names_nodes(segments):
                spell_out_nodes(segments)
            self.set_segments(segments)
            self.spell_out_sizing()

    def spell_out_sizing(self) -> None:
        """With no row set to Auto, those that last were become so again, or else all that can."""
        if self.find is not Find.DIAMETER or auto_fields(self.fields) or not self.has_several_segments:
            return
        segments = self.segments()
        nodes = nodes_in(segments)
        in_loops = (cut_at_inlet(nodes) if self.is_closed else nodes).wiring.in_loops
        sizes = {index: segment_field(index + 1, "size") for index, segment in enumerate(segments) if segment["pipe"]}
        names = [name for index, name in sizes.items() if index not in in_loops]
        again = [name for name in sizes.values() if self.former_sizes.get(name) == AUTO]
        self.former_sizes = {name: self.fields.get(name, "") for name in again or names}
        self.fields |= dict.fromkeys(self.former_sizes, AUTO)

    def _open_on_question(self) -> None:
        """Chooses the one that the fields ask, and keeps their meaning."""
        meant = dict(self.fields)
        if slug(meant.get("solve", "")) in ("", Find.LOSS) or auto_fields(meant):
            self.fields["solve"] = read_job(meant, []).asked.find
            if self.find is not Find.DIAMETER:
                meant.pop("loss", None)  # it was ignored, and must not now set a flow
        self.used[self.find] = set()
        self.mark_used(self.find, meant)
        has_other_limit = (
            _limits_loss(meant) if meant.get("loss") else meant.get("max_velocity") or meant.get("max_variation")
        )
        sizes_one_pipe = self.find is Find.DIAMETER and not (self.has_several_segments or auto_fields(meant))
        self.spends_supply = not (sizes_one_pipe and has_other_limit and _has_supply(meant))

    def await_blank_rows(self) -> None:
        lengths = (segment_field(number, "length") for number in range(2, segment_count(self.fields) + 1))
        self.new_rows = {name for name in lengths if not self.fields[name]}

    def segments(self) -> list[SegmentText]:
        return segments_in(self.fields)

    def set_segments(self, segments: list[SegmentText]) -> None:
        self.fields = with_segments(self.fields, segments)


def find_named(text: str) -> Find:
    """Loss for a name that is at fault."""
    return Find(slug(text)) if slug(text) in FIND_NAMES else Find.LOSS


def _has_supply(fields: dict[str, str]) -> bool:
    return any(map(fields.get, fields_in_box("supply"))) and not lacks_curve(fields)


def _limits_loss(fields: dict[str, str]) -> bool:
    """By a figure of its own."""
    return slug(fields.get("loss", "")) not in ("", LossLimit.SUPPLY)


def supply_in(fields: dict[str, str]) -> str:
    """The simplest kind of supply that holds all the fields that have text."""
    given = {name for names in FIELDS_OF_SUPPLY_KIND.values() for name in names if fields.get(name)}
    return next(supply for supply, names in FIELDS_OF_SUPPLY_KIND.items() if given <= set(names))


def form_from_link(pairs: Iterable[tuple[str, str]]) -> Form:
    submission = gather(pairs)
    unused = without_tracking(submission.unknown)
    bare = not (submission.fields or submission.errors or unused)
    fields = dict(EXAMPLE) if bare else submission.fields
    form = Form({}, "", [], unused, from_link=fields)
    form.replace_fields({name: text for name, text in fields.items() if text})
    form.errors = submission.errors
    return form


def holds_more_than_its_link(form: Form) -> bool:
    """Whether there is text set aside, or a box that was added and is still blank."""
    has_blank = any(not any(map(form.fields.get, fields_in_box(box))) for box in form.boxes.added)
    return form.is_edited and (has_blank or bool(form.text_aside()) or any(form.former_sizes.values()))
