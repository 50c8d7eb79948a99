"""The form's state: the text in its boxes, what it remembers, and which of its fields are in use."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from enum import StrEnum

from ...catalog.pipes import SizeSet
from ...hydraulics.elements.liquids import LiquidKind
from ...hydraulics.solving.problem import LossLimit
from ...inputs.circuit import is_blank_or_zero, is_closed
from ...inputs.conversion import convert_fields
from ...inputs.errors import FieldError
from ...inputs.fields import (
    AT_ENDS,
    FIELDS,
    FIND_NAMES,
    NAMES,
    NODE_FIELDS,
    SEGMENT_NAMES,
    SUPPLY_FIELDS,
    segment_count,
    segment_field,
)
from ...inputs.job import read_job
from ...inputs.links import gather, without_tracking, write_query
from ...inputs.liquids import liquid_in
from ...inputs.questions import Find
from ...inputs.run.nodes import cut_at_inlet
from ...inputs.supply.pump_curve import with_units, without_units
from ...inputs.supply.pump_installation import PUMP_SET_FIELDS, lacks_curve
from ...inputs.supply.supplies import is_bucket_test
from ...inputs.unknown import auto_fields
from ...inputs.values import AUTO
from ...quantities.text import slug
from ...quantities.units import SYSTEMS, US, Kind, UnitSystem
from .boxes import Boxes, boxes_answered, fields_in_box, idle_fields
from .curve_rows import CurveRow
from .flows_used import unit_of
from .memory import Memory
from .segments import (
    AT_THE_END,
    SegmentText,
    has_return,
    names_nodes,
    nodes_in,
    segments_in,
    spell_out_nodes,
    spell_out_pipes,
    table_columns,
    with_segments,
)

EXAMPLE = {"flow": "100", "diameter": "4", "c": "150", "length": "100"}
ALL_FOLDS = "all"  # stands for every fold, when there is no script to fetch one later

# The units on offer for a pump curve's bare numbers. A link names them in the curve's own text.
CURVE_UNITS = {
    Kind.FLOW: ("gpm", "gph", "igpm", "igph", "L/s", "L/min", "L/h", "m³/h"),
    Kind.HEAD: ("ft", "m", "psi", "kPa", "bar"),
}


class SupplyKind(StrEnum):
    """The kinds of supply that the form offers, with the simplest first."""

    FIXED = "fixed"
    HYDRANT = "hydrant"
    TAP = "tap"
    PUMP = "pump"
    BOOSTER = "booster"

    @property
    def has_test(self) -> bool:
        return self in (SupplyKind.HYDRANT, SupplyKind.TAP, SupplyKind.BOOSTER)

    @property
    def has_curve(self) -> bool:
        return self in (SupplyKind.PUMP, SupplyKind.BOOSTER)

    @property
    def unused_fields(self) -> set[str]:
        """The supply's fields that this kind does without."""
        unused: set[str] = set()
        if not self.has_test:
            unused.update(("test_flow", "test_pressure"))
        if not self.has_curve:
            unused.add("pump")
        return unused

    @classmethod
    def of_fields(cls, fields: dict[str, str]) -> "SupplyKind":
        """Gives the simplest kind that uses all of the supply's fields that have text."""
        kind = next(kind for kind in cls if not any(map(fields.get, kind.unused_fields)))
        return cls.TAP if kind is cls.HYDRANT and is_bucket_test(fields) else kind


@dataclass(frozen=True, slots=True)
class Arrival:
    """How the form reached the server. No edit changes any of this."""

    unused_names: list[str]  # the names that came with it and are not fields
    link_fields: dict[str, str] | None = None  # if it came as a link, these are calculated just as they came
    is_edit: bool = False  # the page posted it, with its memory
    chose_supply: bool = False  # a kind of supply was posted, so the other kinds' fields are switched off
    rows_held: frozenset[str] = frozenset()  # the versions of the rows that the page's script already has
    open_folds: frozenset[str] = frozenset({ALL_FOLDS})

    @property
    def is_from_script(self) -> bool:
        """Whether the page's script sent the form. Only the script asks for less than every fold."""
        return ALL_FOLDS not in self.open_folds


@dataclass(slots=True)
class Notice:
    """What an edit has changed beyond what was asked, or why it could not be made. With no lines, there is none."""

    lines: list[str] = field(default_factory=list)
    buttons: dict[str, str] = field(default_factory=dict)  # the action of each, by its label; Undo is always offered
    failed: bool = False


@dataclass(slots=True)
class Feedback:
    """What an edit has to show the user. It lasts for one reply."""

    focus: str = ""  # the control to move to
    notice: Notice = field(default_factory=Notice)
    row_origins: list[int] = field(default_factory=list)  # if rows were moved, each one's number before, or 0 if new
    opened_folds: set[str] = field(default_factory=set)
    is_new_work: bool = False  # the list of recent work gives it an entry of its own
    pasted: str = ""  # rows that stay in the box for pasting, until they have been read


@dataclass(slots=True)
class Form:
    """The form during one request. `form_from_link` and `edits/posting.py` make one, and the views only read it.

    The boxes may hold more than is calculated. Text that the question, the liquid or the circuit has no use for is
    set aside: it is kept, and comes back with its box. `fields_in_use` gives what is left.
    """

    arrival: Arrival
    fields: dict[str, str] = field(default_factory=dict)  # what the controls hold, with any text that is set aside
    errors: list[FieldError] = field(default_factory=list)  # those that were found before the fields are read
    supply: SupplyKind = SupplyKind.FIXED
    curve_units: dict[Kind, str] = field(default_factory=dict)  # blank or absent for the unit system's own
    curve_rows: list[CurveRow] = field(default_factory=list)  # as they were posted, unless the curve has changed since
    draw_unit: str = ""  # what the bare numbers in the boxes for Flow used are in; the fields name it themselves
    draws_as_typed: set[str] = field(default_factory=set)  # the fields whose boxes named a unit, and so keep it
    former_nodes: dict[str, str] = field(default_factory=dict)  # by field, the last name that was the cell's own
    memory: Memory = field(default_factory=Memory)
    feedback: Feedback = field(default_factory=Feedback)

    @property
    def system(self) -> UnitSystem:
        return SYSTEMS.get(slug(self.fields.get("units", "")), US)

    @property
    def open_folds(self) -> frozenset[str]:
        """The folds whose content must be sent."""
        return self.arrival.open_folds | self.feedback.opened_folds

    @property
    def find(self) -> Find:
        find = find_named(self.fields.get("solve", ""))
        return find.in_circuit if self.is_closed else find

    @property
    def is_closed(self) -> bool:
        return is_closed(self.fields)

    def _typed_in_rows(self, name: str) -> Iterator[str]:
        """Gives the text of one field, from each row that has any."""
        return filter(None, (self.fields.get(names[name]) for names in SEGMENT_NAMES.values()))

    @property
    def has_outlets(self) -> bool:
        return any(self._typed_in_rows("outlet"))

    @property
    def has_draw_offs(self) -> bool:
        return not all(map(is_blank_or_zero, self._typed_in_rows("draw")))

    @property
    def draw_unit_of_link(self) -> str:
        return unit_of(self._typed_in_rows("draw"))

    @property
    def has_zones(self) -> bool:
        return any(self._typed_in_rows("design_flow"))

    @property
    def columns(self) -> tuple[str, ...]:
        """The fields that have a column in the run's table. One that has text always does."""
        usual = {"design_flow"} if self.is_closed else {"outlet", "draw"}
        if self.memory.closed_by_return and not self.has_zones:
            usual.add("draw")  # the form has only guessed that this is no ring main
        shown = (name for name in AT_THE_END if name in usual or any(self._typed_in_rows(name)))
        return table_columns(any(any(self._typed_in_rows(name)) for name in NODE_FIELDS), shown)

    @property
    def has_several_segments(self) -> bool:
        return any(NAMES[name].segment_number > 1 for name in self.fields)

    @property
    def liquid(self) -> LiquidKind:
        """The liquid that is chosen. A density that was set aside does not make water into another liquid."""
        is_water = slug(self.fields.get("liquid", "")) in ("", LiquidKind.WATER)
        return LiquidKind.WATER if is_water else liquid_in(self.fields)

    @property
    def _filled(self) -> set[str]:
        """Those of the whole run's fields, and the first segment's, that have text."""
        return {name for name in FIELDS if self.fields.get(name)}

    def _idle_under(self, find: Find) -> dict[str, str]:
        return idle_fields(find, self.liquid, self.is_closed, self.has_outlets)

    @property
    def _idle(self) -> dict[str, str]:
        return {name: cause for name, cause in self._idle_under(self.find).items() if name not in self.memory.strays}

    @property
    def boxes(self) -> Boxes:
        used = self._filled | self.memory.used
        return Boxes(self.find, self.has_outlets, self.has_several_segments, self.is_closed, used, self._idle.keys())

    @property
    def shows_curve(self) -> bool:
        return self.supply.has_curve and "supply" in self.boxes.shown

    @property
    def may_pump_from_well(self) -> bool:
        """Whether a pump draws from open water, and not from a main or round a closed circuit."""
        has_pump = self.shows_curve or self.find is Find.PUMP_HEAD
        is_fed = self.supply.has_test or not is_blank_or_zero(self.fields.get("pressure", ""))
        return has_pump and not (is_fed or self.is_closed)

    @property
    def chooses_sizes(self) -> bool:
        """Whether pipe is being sized from the catalogue."""
        return self.find is Find.DIAMETER and any(self._typed_in_rows("pipe"))

    @property
    def length_follows_outlets(self) -> bool:
        return self.find is Find.OUTLETS and bool(self.fields.get("spacing")) and not self.has_several_segments

    @property
    def causes_aside(self) -> dict[str, str]:
        """The fields that the form sets aside by itself, each with the name of what has no use for it."""
        causes = self._idle
        if self.fields.get("pump") and not self.shows_curve:
            causes |= dict.fromkeys(PUMP_SET_FIELDS, causes.get("pump", "a supply with no pump curve"))
        if self.has_several_segments:
            causes["compare"] = "a run of several segments"
        elif not self.fields.get("pipe"):
            causes["compare"] = "a pipe that is given by its bore"
        if self.length_follows_outlets:
            causes["length"] = "finding the number of outlets at a spacing"
        if not self.chooses_sizes:
            causes["sizes"] = "a pipe that is not sized from the catalogue"
        return causes

    @property
    def fields_aside(self) -> set[str]:
        """All the fields that are set aside, with the one that is being found."""
        return {*self.causes_aside, *boxes_answered(self.find, self.has_several_segments)}

    def say(self, *lines: str) -> None:
        """Tells the user of something that the form has changed by itself."""
        self.feedback.notice.lines += lines

    def refuse(self, *causes: str) -> None:
        """Tells the user why a button or a paste has done nothing."""
        self.say("Nothing was changed.", *causes)
        self.feedback.notice.failed = True

    def all_text(self) -> dict[str, str]:
        """Gives the fields, with the units that were chosen for the pump's curve written into it."""
        return self.fields | {"pump": with_units(self.fields.get("pump", ""), self.curve_units)}

    def text_aside(self) -> dict[str, str]:
        fields = self.all_text()
        return {name: fields[name] for name in sorted(self.fields_aside) if fields.get(name)}

    def fields_in_use(self) -> dict[str, str]:
        """Gives what is calculated and linked. That leaves out what is set aside, or belongs to another supply."""
        if self.arrival.link_fields is not None:
            return self.arrival.link_fields
        left_out = self.fields_aside
        if self.arrival.chose_supply:
            left_out |= self.supply.unused_fields
        fields = {name: text for name, text in self.all_text().items() if name not in left_out}
        if self.memory.spends_supply and _has_supply(fields) and not self.has_several_segments:
            # A link for one pipe is held to its supply only if it says so.
            if self.find in (Find.DIAMETER, Find.LENGTH) and not fields.get("loss"):
                fields["loss"] = LossLimit.SUPPLY
            elif self.find is Find.DIAMETER and _has_loss_figure(fields):
                fields["size"] = AUTO
        return fields

    @property
    def query(self) -> str:
        return write_query(self.fields_in_use())

    def segments(self) -> list[SegmentText]:
        """Gives a copy of each segment's fields. Changes to them take effect through `set_segments`."""
        return segments_in(self.fields)

    def set_segments(self, segments: list[SegmentText]) -> None:
        self.fields = with_segments(self.fields, segments)

    def set_curve(self, text: str) -> None:
        """Fills the pump's box. A unit that all its flows or all its heads share moves to that unit's drop-down."""
        other_units = {
            kind: tuple(symbol for symbol in symbols if symbol != self.system[kind].symbol)
            for kind, symbols in CURVE_UNITS.items()
        }
        self.fields["pump"], self.curve_units = without_units(text, other_units)
        self.curve_rows = []

    def note_state(self) -> None:
        """Remembers how the form now stands, so that only a later change is taken for one."""
        memory = self.memory
        memory.was_closed = self.is_closed
        memory.had_return = has_return(self.fields)
        # The loss has use for fewest fields, so only another liquid or circuit can make a stray an ordinary field.
        memory.strays &= self._filled & self._idle_under(Find.LOSS).keys()
        memory.used |= self._filled - self.fields_aside

    def take_as_given(self) -> None:
        """Keeps in force every field that a link or a program gave, even one that the form would set aside."""
        if self.liquid is not liquid_in(self.fields):
            self.fields["liquid"] = liquid_in(self.fields)  # a density or a viscosity implied it
        self.memory.strays = self._filled & self._idle_under(self.find).keys()

    def replace_fields(self, fields: dict[str, str]) -> None:
        """Starts the form afresh from a link's fields. Earlier text that their question sets aside is kept."""
        earlier = self.all_text()
        self.fields = dict(fields)
        self.errors = []
        self.former_nodes = {}
        self.memory.used = set()
        self.memory.former_sizes = {}
        self.memory.changed_row = {}
        self.draw_unit = self.draw_unit_of_link
        self.draws_as_typed = set()
        self._open_on_question()
        if self.has_draw_offs:
            self.fields.setdefault("needed_at", AT_ENDS)  # or the next edit would take them for new, and turn it on
        if self.chooses_sizes:
            self.fields.setdefault("sizes", SizeSet.ORIGINAL)  # or the next edit would choose from the usual ones
        elif self.fields.get("sizes") == SizeSet.ORIGINAL:
            del self.fields["sizes"]  # a workbook lists it, even where nothing is sized
        idle = {*self._idle, *self.boxes.answered}
        self.fields = {name: earlier.get(name, "") for name in idle} | self.fields
        self.supply = SupplyKind.of_fields(self.fields)
        self.set_curve(self.fields.get("pump", ""))
        if self.has_several_segments:
            self._spell_out_rows()
        self.note_state()

    def _open_on_question(self) -> None:
        """Sets Find to the question that the fields ask, in such a way that they keep their meaning."""
        given = dict(self.fields)
        names_no_question = slug(given.get("solve", "")) in ("", Find.LOSS)
        if names_no_question or auto_fields(given):
            self.fields["solve"] = read_job(given, []).asked.find
        self.take_as_given()
        if names_no_question:
            self.memory.strays.discard("loss")  # it was ignored
        sizes_one_pipe = self.find is Find.DIAMETER and not (self.has_several_segments or auto_fields(given))
        ignores_supply = sizes_one_pipe and _has_supply(given) and _has_limit_in_place_of_supply(given)
        self.memory.spends_supply = not ignores_supply

    def _spell_out_rows(self) -> None:
        """Writes into every row what a link leaves to be carried over or implied."""
        segments = self.segments()
        spell_out_pipes(segments, self.system)
        if names_nodes(segments):
            spell_out_nodes(segments)
        self.set_segments(segments)
        self.spell_out_sizing()

    def spell_out_sizing(self) -> None:
        """If a run is being sized and no row is Auto, makes Auto the rows that last were, or else all that can be."""
        if self.find is not Find.DIAMETER or auto_fields(self.fields) or not self.has_several_segments:
            return
        segments = self.segments()
        nodes = nodes_in(segments)
        zones = [index for index, segment in enumerate(segments) if segment["design_flow"]]
        in_loops = cut_at_inlet(nodes).wiring.with_unknown_flows(zones) if self.is_closed else nodes.wiring.in_loops
        sizes = {index: segment_field(index + 1, "size") for index, segment in enumerate(segments) if segment["pipe"]}
        can_be_auto = [name for index, name in sizes.items() if index not in in_loops]
        were_auto = [name for name in sizes.values() if self.memory.former_sizes.get(name) == AUTO]
        self.memory.former_sizes = {name: self.fields.get(name, "") for name in were_auto or can_be_auto}
        self.fields |= dict.fromkeys(self.memory.former_sizes, AUTO)

    @property
    def is_example(self) -> bool:
        """Whether the job is that of the bare page, in any units and with any chart."""
        job = {name: text for name, text in self.fields_in_use().items() if name != "view"}
        return write_query(job) == write_query(example_in(self.system))

    @property
    def holds_sample_flow(self) -> bool:
        """Whether the flow box still has the bare page's sample, which the user never typed."""
        return bool(self.memory.sample_flow) and self.fields.get("flow") == self.memory.sample_flow

    def await_blank_rows(self) -> None:
        """Counts each later row that has no length as new, so that its length is asked for and is not yet an error."""
        lengths = (segment_field(number, "length") for number in range(2, segment_count(self.fields) + 1))
        self.memory.new_rows = {name for name in lengths if not self.fields[name]}

    def with_find(self, find: Find) -> "Form":
        """Gives the same form under another question. The two share their memory."""
        return replace(self, fields=self.fields | {"solve": find})


def example_in(system: UnitSystem) -> dict[str, str]:
    """Gives the bare page's fields, as they are once these units have been chosen."""
    return dict(EXAMPLE) if system is US else convert_fields(EXAMPLE, US, system)


def find_named(text: str) -> Find:
    """Reads a value of `solve`. One that is at fault counts as the loss."""
    return Find(slug(text)) if slug(text) in FIND_NAMES else Find.LOSS


def _has_supply(fields: dict[str, str]) -> bool:
    return any(map(fields.get, SUPPLY_FIELDS)) and not lacks_curve(fields)


def _has_loss_figure(fields: dict[str, str]) -> bool:
    """Whether the loss box holds a number, and not the word "supply"."""
    return slug(fields.get("loss", "")) not in ("", LossLimit.SUPPLY)


def _has_limit_in_place_of_supply(fields: dict[str, str]) -> bool:
    if fields.get("loss"):
        return _has_loss_figure(fields)
    return bool(fields.get("max_velocity") or fields.get("max_variation"))


def form_from_link(pairs: Iterable[tuple[str, str]]) -> Form:
    """Opens a link in the form. A link that holds nothing at all opens the example."""
    submission = gather(pairs)
    unused_names = without_tracking(submission.unknown)
    is_bare = not (submission.fields or submission.errors or unused_names)
    fields = dict(EXAMPLE) if is_bare else submission.fields
    form = Form(Arrival(unused_names, link_fields=fields))
    form.replace_fields({name: text for name, text in fields.items() if text})
    form.errors = submission.errors
    form.memory.sample_flow = EXAMPLE["flow"] if is_bare else ""
    return form


def holds_more_than_its_link(form: Form) -> bool:
    """Whether going to the form's link would lose something: text set aside, a blank box, memory or a notice."""
    if not form.arrival.is_edit:
        return False
    has_blank_box = any(not any(map(form.fields.get, fields_in_box(box))) for box in form.boxes.added)
    memory = form.memory
    remembers = memory.undo or memory.redo or memory.sample_flow or any(memory.former_sizes.values())
    has_own_unit = form.draw_unit != form.draw_unit_of_link
    return bool(has_blank_box or has_own_unit or form.text_aside() or remembers or form.feedback.notice.lines)
