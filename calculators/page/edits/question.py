"""Keeping the question in step with the rows: their Auto sizes, their needs, and a return that closes a circuit."""

from ...catalog.pipes import SizeSet
from ...inputs.fields import AT_DRAW_OFFS, CLOSED_CIRCUIT, FIND_NAMES, OPEN_RUN, segment_field
from ...inputs.job import read_job
from ...inputs.questions import Find
from ...inputs.unknown import auto_fields
from ...inputs.values import AUTO, is_auto
from ...pipeline import attempt
from ..state.form import Form, SupplyKind, find_named
from ..state.segments import family_of, has_return

_TURNED_ON = "Closed circuit is now on, because a row returns to the inlet and no water leaves the pipe."
# What is left of each kind of supply in a closed circuit, which has no main.
_WITHOUT_TEST: dict[str, SupplyKind] = {
    SupplyKind.HYDRANT: SupplyKind.FIXED,
    SupplyKind.TAP: SupplyKind.FIXED,
    SupplyKind.BOOSTER: SupplyKind.PUMP,
}


def _sizes_found(form: Form) -> dict[str, str]:
    """Sizes the run, and gives each size by its field. There are none if the inputs have no answer."""
    answer, _ = attempt(read_job(form.with_find(Find.DIAMETER).fields_in_use(), []))
    chosen = answer.solution.chosen if answer else {}
    return {segment_field(index + 1, "size"): each.size.name for index, each in chosen.items()}


def _end_search(form: Form, given: dict[str, str]) -> None:
    """Writes in what was being searched for, and leaves whatever question the other inputs ask."""
    others = {name: text for name, text in form.fields_in_use().items() if name != "solve"}
    form.replace_fields(others | given)


def settle_sizes(form: Form, sizes: dict[str, str]) -> None:
    """Writes in the sizes, which ends any search for them."""
    form.fields |= sizes
    if form.find is Find.DIAMETER:
        _end_search(form, sizes | {"loss": form.fields.get("loss", "")})


def take_cell(form: Form, size_and_flow: str) -> None:
    """Takes the size and the flow of a cell in the friction table. A blank flow leaves the job's as it was typed."""
    size, _, flow = size_and_flow.partition(":")
    find = form.find
    if flow and form.has_outlets:
        form.say("The outlets set the flow, so only the size is taken.")
    elif flow:
        form.fields["flow"] = flow
        form.memory.sample_flow = ""
        if find is Find.FLOW:
            _end_search(form, {"flow": flow})
    settle_sizes(form, {"size": size})
    if form.find is not find:
        change_find(form, form.find, f"the cell gives {'the flow' if find is Find.FLOW else 'the size'}")


def keep_sizes(form: Form) -> None:
    if sizes := _sizes_found(form):
        settle_sizes(form, sizes)
        form.feedback.focus = "solve"


def _put_sizes_back(form: Form) -> None:
    """Gives each row the size that it had before it was made Auto, or else the size that was found."""
    sizes = {}
    for number, segment in enumerate(form.segments(), 1):
        name = segment_field(number, "size")
        family = family_of(segment)
        if is_auto(segment["size"]):
            former = form.memory.former_sizes.get(name, "")
            sizes[name] = former if family and family.size_named(former) else ""
    if unsized := [name for name, size in sizes.items() if not size]:
        found = _sizes_found(form)
        sizes |= {name: found.get(name, "") for name in unsized}
        outcome = "the size that was found is written in" if found else "it is now blank, since none was found"
        form.say(f"Where no size had been chosen, {outcome}.")
    form.fields |= sizes
    form.memory.former_sizes = dict.fromkeys(sizes, AUTO)


def follow_choices(form: Form, shown: dict[str, str]) -> None:
    """Follows a change of Find, or of a row's size. A run is being sized exactly when some row's size is Auto."""
    automatic = auto_fields(form.fields)
    had_auto = any(name.endswith("size") and is_auto(text) for name, text in shown.items())
    is_sizing = form.find is Find.DIAMETER
    was_sizing = find_named(form.memory.solve) is Find.DIAMETER
    form.memory.former_sizes |= {name: shown.get(name, "") for name in automatic if shown.get(name) != AUTO}
    if automatic and was_sizing and not is_sizing:
        _put_sizes_back(form)
    elif automatic and not is_sizing:
        change_find(form, Find.DIAMETER, "a size is Auto")
    elif is_sizing and had_auto and not automatic and form.has_several_segments:
        settle_sizes(form, {})
        change_find(form, form.find, "no size is Auto")


def follow_sizing(form: Form) -> None:
    """Makes the rows agree with Find. Pipe that is newly being sized is chosen from the usual sizes."""
    form.spell_out_sizing()
    if form.chooses_sizes and not form.fields.get("sizes"):
        form.fields["sizes"] = SizeSet.USUAL


def change_find(form: Form, find: Find, reason: str) -> None:
    """Changes the question, and says why."""
    form.fields["solve"] = find
    form.say(f"Find is now {FIND_NAMES[find]}, because {reason}.")


def follow_sample(form: Form) -> None:
    """Clears the sample flow once the rows set the flow. Left there, it would be forced through them."""
    if form.holds_sample_flow and (_takes_water(form) or form.has_zones):
        if "flow" not in form.fields_aside:
            takers = "outlets" if form.has_outlets else "flows used" if form.has_draw_offs else "design flows"
            form.say(f"The sample flow is cleared, so that the {takers} set the flow.")
        form.fields["flow"] = ""
        form.memory.used.discard("flow")
    if not form.holds_sample_flow:
        form.memory.sample_flow = ""


def follow_needs(form: Form) -> None:
    """Keeps `needed_at` and Find in step with the draw-offs and with the pressures that rows need.

    The box for `needed_at` is on show while there is a draw-off, and is never blank then. So a draw-off with no such
    box is the first, and turns it on.
    """
    if not form.has_draw_offs:
        form.fields.pop("needed_at", None)
    elif not form.fields.get("needed_at"):
        form.fields["needed_at"] = AT_DRAW_OFFS

    has_own_need = any(text and name.endswith("need") for name, text in form.fields.items())
    if has_own_need and form.find is Find.LOSS and not form.has_outlets:
        change_find(form, Find.INLET_PRESSURE, "a row has a pressure needed of its own")


def follow_circuit(form: Form) -> None:
    """Turns Closed circuit on when a row newly returns to the inlet, and keeps the question's boxes in step with it."""
    memory = form.memory
    returns = has_return(form.fields)
    if form.has_zones:
        memory.closed_by_return = False  # it is no longer only a guess
    closes_by_return = returns and not (memory.had_return or form.is_closed or _takes_water(form))
    if closes_by_return:
        form.fields["circuit"] = CLOSED_CIRCUIT
        form.say(_TURNED_ON)
        form.feedback.notice.buttons["It is a ring main"] = f"set:circuit:{OPEN_RUN}"
    elif form.is_closed and memory.closed_by_return and (_takes_water(form) or not returns):
        form.fields["circuit"] = OPEN_RUN
        reason = "water leaves the pipe, as it does in a ring main" if returns else "no row returns to the inlet"
        form.say(f"Closed circuit is off again, because {reason}.")

    is_newly_closed = form.is_closed and not memory.was_closed
    if is_newly_closed:
        _close(form, closes_by_return)
    elif memory.was_closed and not form.is_closed:
        _open(form)

    is_new_question = is_newly_closed or find_named(memory.solve) is not form.find
    if form.is_closed and form.find is Find.FLOW and is_new_question and not form.fields_in_use().get("loss"):
        # Only a pump can drive the flow. A flow test that a link brought stays on show, with its refusal.
        form.supply = SupplyKind.BOOSTER if form.supply.has_test else SupplyKind.PUMP


def _takes_water(form: Form) -> bool:
    return form.has_outlets or form.has_draw_offs


def _close(form: Form, by_return: bool) -> None:
    """Takes away what a closed circuit has no use for, and remembers it for `_open`."""
    memory = form.memory
    memory.closed_by_return = by_return
    memory.find_before_closing = find_named(form.fields.get("solve", ""))
    memory.supply_before_closing = form.supply
    if form.find is not memory.find_before_closing:
        change_find(form, form.find, "a closed circuit loses just what its pump adds")
    if form.fields.get("pressure"):
        form.say("The supply’s pressure is now taken as the fill pressure.")
    form.supply = _WITHOUT_TEST.get(form.supply, form.supply)


def _open(form: Form) -> None:
    """Goes back to the question and the supply that closing took away, unless others have been chosen since."""
    memory = form.memory
    former_find = find_named(memory.find_before_closing)
    if memory.find_before_closing and form.find is former_find.in_circuit:
        form.fields["solve"] = former_find
    if _WITHOUT_TEST.get(memory.supply_before_closing) is form.supply:
        form.supply = SupplyKind(memory.supply_before_closing)
    memory.closed_by_return = False
    memory.find_before_closing = ""
    memory.supply_before_closing = ""
