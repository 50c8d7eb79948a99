"""A closed circuit, in which all the flow comes back to the inlet: what it cannot have, and its fill pressure."""

from contextlib import suppress

from ..hydraulics.network.run import Run
from ..hydraulics.numerics.noise import net
from ..hydraulics.solving.problem import Circuit
from ..quantities.numbers import take_number
from ..quantities.text import Unreadable, slug, tidy
from .fields import CLOSED_CIRCUIT, MAX_TEXT, NAMES, SEGMENT_NAMES
from .links import in_link_order
from .reader import Reader
from .run.nodes import misclosure_allowed

_REMEDY = "Clear this, or turn Closed circuit off."
_NOTHING_LEAVES = f"no water leaves a closed circuit. {_REMEDY}"
_NO_OUTLETS = f"applies to outlets, and a closed circuit has none. {_REMEDY}"
_NO_HYDRANT = f"a closed circuit is driven by its pump, not by a main. {_REMEDY}"
# The fields that have no meaning in a closed circuit, and why each is refused there.
OPEN_RUN_FIELDS = {
    "draw": _NOTHING_LEAVES,
    "outlet": f"{_NOTHING_LEAVES} Give a coil or a radiator as a device, like 2 psi @ 4 gpm or Cv 3.",
    "hose_allowance": _NOTHING_LEAVES,
    "end_pressure": f"a closed circuit ends back at its pump, at the fill pressure. {_REMEDY}",
    "need": f"the fill pressure sets the pressures in a closed circuit, and its top is checked already. {_REMEDY}",
    "end_flow": _NO_OUTLETS,
    "max_variation": _NO_OUTLETS,
    "test_flow": _NO_HYDRANT,
    "test_pressure": _NO_HYDRANT,
}


def is_closed(fields: dict[str, str]) -> bool:
    """Whether the fields, which need not have been checked, ask for a closed circuit."""
    return slug(fields.get("circuit", "")[:MAX_TEXT]) == CLOSED_CIRCUIT


def is_blank_or_zero(text: str) -> bool:
    with suppress(Unreadable):
        return not text or take_number(tidy(text[:MAX_TEXT]), comma_groups=True)[0] == 0
    return False


def refuse_open_run_fields(reader: Reader) -> None:
    """Refuses what a closed circuit cannot have. Call it before those fields are read, to spare them other errors."""
    for name in in_link_order(reader.fields):
        if cause := OPEN_RUN_FIELDS.get(NAMES[name].field.name):
            reader.pass_over(name)
            if not is_blank_or_zero(reader.fields[name]):
                reader.refuse(name, cause)


def read_circuit(reader: Reader, run: Run) -> Circuit:
    """Reads a closed circuit's fill pressure, and the heights at which its returns and zones turn back."""
    if reader.given("npsh_required") and not reader.given("pressure"):
        reader.refuse("pressure", "enter the fill pressure, which sets the pump’s suction head in a closed circuit.")
    turning_heights = {}
    allowed = misclosure_allowed(run.segments)
    for index, (start, _) in enumerate(run.wiring.ends):
        typed_rise = reader.quantity(SEGMENT_NAMES[index + 1]["rise"])
        if typed_rise is not None and abs(typed_rise - run.segments[index].rise) > allowed:
            turning_heights[index] = net(run.elevations[start], typed_rise)
    return Circuit(reader.quantity("pressure"), turning_heights)
