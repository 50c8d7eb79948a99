"""Start over, and the one step of Undo and Redo that the page has without JavaScript.

With JavaScript, `static/history.js` keeps many steps, and takes the presses of Undo and Redo itself.
"""

from ...inputs.links import gather, query_pairs
from ..state.form import Form, example_in
from ..state.memory import Memory


def start_afresh(form: Form, fields: dict[str, str]) -> None:
    """Puts another calculation in the form. Nothing of the last is kept, not even text that was set aside."""
    form.fields = {}
    form.memory = Memory(link=form.memory.link)
    form.replace_fields(fields)


def start_over(form: Form) -> None:
    """Goes back to the bare page, in the same units."""
    start_afresh(form, example_in(form.system))
    form.memory.sample_flow = form.fields["flow"]
    form.feedback.pasted = ""
    form.feedback.focus = "solve"
    form.feedback.is_new_work = True


def undo(form: Form) -> None:
    if earlier := form.memory.undo:
        form.memory.redo = form.query
        form.memory.undo = ""
        _go_to(form, earlier)


def redo(form: Form) -> None:
    if later := form.memory.redo:
        form.memory.undo = form.query
        form.memory.redo = ""
        _go_to(form, later)


def _go_to(form: Form, query: str) -> None:
    form.replace_fields(gather(query_pairs(query.encode())).fields)
    form.await_blank_rows()
    form.memory.link = ""  # this is a step through the history, and not a change to add to it


def remember_change(form: Form) -> None:
    """If the edit has changed the form, keeps the form as it was for Undo."""
    memory = form.memory
    if form.arrival.is_from_script:
        memory.undo = ""
        memory.redo = ""
    elif memory.link and memory.link != form.query:
        memory.undo = memory.link
        memory.redo = ""
