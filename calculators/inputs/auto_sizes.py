"""Which segments are to be sized from the catalogue."""

from math import isnan

from ..hydraulics.network.wiring import Wiring
from .circuit import is_closed
from .fields import NAMES, SEGMENT_NAMES, Syntax
from .questions import Find
from .reader import Reader
from .segments import Pipe
from .values import is_auto


def auto_fields(fields: dict[str, str]) -> list[str]:
    """In the order of their segments."""
    names = (name for name, text in fields.items() if NAMES[name][1].kind is Syntax.SIZE and is_auto(text))
    return sorted(names, key=lambda name: NAMES[name][0])


def read_find(reader: Reader) -> Find | None:
    """A size of auto asks for sizes, unless another unknown is named. None if `solve` is at fault."""
    find = Find(choice) if (choice := reader.choice("solve")) else None
    if find and is_closed(reader.fields):
        find = find.in_circuit
    if find is None or not (automatic := auto_fields(reader.fields)):
        return find
    if find in (Find.FLOW, Find.LENGTH, Find.C):
        reader.refuse(automatic[0], f"cannot be auto while solving for {find}. Choose a size.")
        return find
    return Find.DIAMETER


def segments_to_size(reader: Reader, pipes: list[Pipe], wiring: Wiring) -> tuple[int, ...]:
    """Those that are auto. With none, all but those that are within loops and have their sizes."""
    if len(pipes) == 1:
        return (0,) if pipes[0].family else ()
    wanted = [index for index, pipe in enumerate(pipes) if pipe.is_auto]
    wanted = wanted or [index for index, pipe in enumerate(pipes) if index not in wiring.in_loops or isnan(pipe.bore)]
    if not wanted:
        reader.refuse("solve", "every segment is within a loop, where sizes have to be given. Find something else.")
    if looped := [index for index in wanted if index in wiring.in_loops]:
        others = f" So do {len(looped) - 1} more." if len(looped) > 2 else f" So does segment {looped[-1] + 1}."
        cause = "a segment within a loop needs its size given." + others * (len(looped) > 1)
        reader.refuse(SEGMENT_NAMES[looped[0] + 1]["size"], cause)
    if by_bore := [index for index in wanted if pipes[index].family is None and index not in looped]:
        cause = "choose one, to be sized from. To leave a segment as it is, set only the others’ sizes to auto."
        reader.refuse(SEGMENT_NAMES[by_bore[0] + 1]["pipe"], cause)
    return tuple(wanted)
