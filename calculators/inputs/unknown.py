"""What is to be found: the `solve` field, the segments to be sized, and the loss that the search must match."""

import re
from math import isnan

from ..hydraulics.elements.liquids import Liquid
from ..hydraulics.network.wiring import Wiring
from ..hydraulics.solving.problem import LossLimit
from ..quantities.reading import named_unit, read_quantity
from ..quantities.text import Unreadable, slug, tidy
from ..quantities.units import Kind, UnitSystem
from .circuit import is_closed
from .fields import FIELDS, NAMES, SEGMENT_NAMES, Syntax, what_is_found
from .questions import Find
from .reader import Reader
from .run.segments import Pipe
from .run.zones import zones_given
from .values import is_auto, within_range

_RATE = re.compile(r"(.+?[^0-9 ]|.+h2o) ?(?:/| per ) ?([0-9][0-9., ]*)? ?([a-z'\"]+\.?)")


def auto_fields(fields: dict[str, str]) -> list[str]:
    """Lists the size fields that are set to auto, in the order of their segments."""
    names = (name for name, text in fields.items() if NAMES[name].field.kind is Syntax.SIZE and is_auto(text))
    return sorted(names, key=lambda name: NAMES[name].segment_number)


def read_find(reader: Reader) -> Find | None:
    """Reads what is to be found. It gives None if `solve` is at fault.

    A size of auto asks for sizes, unless another unknown is named.
    """
    find = Find(choice) if (choice := reader.choice("solve")) else None
    if find and is_closed(reader.fields):
        find = find.in_circuit
    if find is None or not (automatic := auto_fields(reader.fields)):
        return find
    if find in (Find.FLOW, Find.LENGTH, Find.OUTLETS, Find.C):
        reader.refuse(automatic[0], f"cannot be Auto while finding {what_is_found(find)}. Choose a size.")
        return find
    return Find.DIAMETER


def finds_length(fields: dict[str, str]) -> bool:
    """Whether the length is to be found, by itself or from the number of outlets at their spacing."""
    solve = slug(fields.get("solve", ""))
    return solve == Find.LENGTH or (solve == Find.OUTLETS and bool(fields.get("spacing")))


def segments_to_size(reader: Reader, pipes: list[Pipe], wiring: Wiring) -> tuple[int, ...]:
    """Picks the segments whose size is auto. If none is, it picks all but those that are in loops and have a size."""
    if len(pipes) == 1:
        return (0,) if pipes[0].family else ()
    in_loops = wiring.with_unknown_flows(zones_given(reader))
    wanted = [index for index, pipe in enumerate(pipes) if pipe.is_auto]
    if not wanted:
        wanted = [index for index, pipe in enumerate(pipes) if index not in in_loops or isnan(pipe.bore)]
    if not wanted:
        reader.refuse("solve", "every segment is within a loop, where sizes have to be given. Find something else.")

    looped = [index for index in wanted if index in in_loops]
    if looped:
        cause = "a segment within a loop needs its size given."
        if len(looped) == 2:
            cause += f" So does segment {looped[1] + 1}."
        elif len(looped) > 2:
            cause += f" So do {len(looped) - 1} more."
        if wiring.is_closed and not zones_given(reader):
            cause += " Or give each zone its design flow."
        reader.refuse(SEGMENT_NAMES[looped[0] + 1]["size"], cause)

    without_family = [index for index in wanted if pipes[index].family is None and index not in looped]
    if without_family:
        cause = "choose one, to be sized from. To leave a segment as it is, set only the others’ sizes to auto."
        reader.refuse(SEGMENT_NAMES[without_family[0] + 1]["pipe"], cause)
    return tuple(wanted)


def _gradient(head: str, count: str, unit: str, system: UnitSystem, liquid: Liquid) -> float:
    length = read_quantity(f"{count or 1} {unit}", Kind.LENGTH, system).in_si(Kind.LENGTH, liquid)
    if length == 0:
        raise Unreadable("a friction rate needs a length above zero, like 1.5 psi/100 ft.")
    return within_range(read_quantity(head, Kind.HEAD, system), FIELDS["loss"], system, liquid) / length


def read_loss_limit(reader: Reader) -> tuple[LossLimit | None, float]:
    """Reads the `loss` field, which may be a head or a pressure, a friction rate, or the word "supply"."""
    text = tidy(reader.fields.get("loss", "")[: FIELDS["loss"].max_length])
    if text == LossLimit.SUPPLY:
        reader.pass_over("loss")
        return LossLimit.SUPPLY, 0.0
    rate = _RATE.fullmatch(text)
    if rate and named_unit(f"1 {rate[3]}", Kind.LENGTH):
        gradient = reader.parse("loss", lambda _: _gradient(rate[1], rate[2], rate[3], reader.system, reader.liquid))
        return LossLimit.GRADIENT, gradient or 0.0
    return LossLimit.TOTAL if reader.given("loss") else None, reader.quantity("loss") or 0.0
