"""Turning Closed circuit on when a row comes back to the inlet, and keeping the question's boxes in step with it."""

from dataclasses import replace

from ..inputs.fields import CLOSED_CIRCUIT, OPEN_RUN
from ..inputs.questions import Find
from .circuit_state import SET_ASIDE_IN_CIRCUIT, CircuitState, has_return
from .form import Form, Notice, find_named

_TURNED_ON = (
    "Closed circuit is now on, because a row returns to the inlet and nothing is drawn off. "
    "For a ring main, turn it off under Find."
)
_TURNED_OFF = "Closed circuit is off again, because no row returns to the inlet."
_WITHOUT_TEST = {"hydrant": "fixed", "booster": "pump"}  # what is left of each kind of supply in a closed circuit


def follow_circuit(form: Form, shown_find: Find) -> None:
    """Call this after every edit and button. `form.circuit` then still tells of the form as it was drawn."""
    before = form.circuit
    returns = has_return(form.fields)
    closes_by_return = returns and not (before.has_return or form.is_closed) and not _takes_water(form)
    if closes_by_return:
        form.fields["circuit"] = CLOSED_CIRCUIT
        _say(form, _TURNED_ON)
    elif form.is_closed and before.closed_by_return and not returns:
        # The inlet's name may only have been passed on the way to a longer one.
        form.fields["circuit"] = OPEN_RUN
        _say(form, _TURNED_OFF)

    is_newly_closed = form.is_closed and not before.is_closed
    if is_newly_closed:
        _close(form, closes_by_return)
    elif before.is_closed and not form.is_closed:
        _open(form)
    form.circuit = form.circuit._replace(has_return=returns)

    newly_finds_flow = form.is_closed and form.find is Find.FLOW and (is_newly_closed or shown_find is not Find.FLOW)
    if newly_finds_flow and not form.fields_in_use().get("loss"):
        form.supply = "pump"  # nothing else can drive the flow


def _takes_water(form: Form) -> bool:
    return form.has_outlets or form.has_draw_offs


def _say(form: Form, line: str) -> None:
    notice = form.notice or Notice([])
    form.notice = replace(notice, lines=[*notice.lines, line])


def _close(form: Form, by_return: bool) -> None:
    former_find = find_named(form.fields.get("solve", ""))
    form.circuit = CircuitState(True, closed_by_return=by_return, former_find=former_find, former_supply=form.supply)
    form.fields["solve"] = form.find
    form.idle |= SET_ASIDE_IN_CIRCUIT
    form.supply = _WITHOUT_TEST.get(form.supply, form.supply)


def _open(form: Form) -> None:
    """Goes back to the question and the supply that closing took away, unless others have been chosen since."""
    former_find = find_named(form.circuit.former_find)
    if form.circuit.former_find and form.find is former_find.in_circuit:
        form.fields["solve"] = former_find
    if _WITHOUT_TEST.get(form.circuit.former_supply) == form.supply:
        form.supply = form.circuit.former_supply
    form.idle -= SET_ASIDE_IN_CIRCUIT
    form.circuit = CircuitState()
