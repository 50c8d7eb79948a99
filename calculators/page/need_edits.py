"""Keeping the question in step with the pressures that the rows need."""

from ..inputs.fields import AT_DRAW_OFFS
from ..inputs.questions import Find
from .form import Form


def follow_needs(form: Form) -> None:
    """Call this after every edit and button.

    The box for `needed_at` is on show while there is a draw-off, and is never blank then. So a draw-off with no such
    box is the first, and turns it on.
    """
    if not form.has_draw_offs:
        form.fields.pop("needed_at", None)
    elif not form.fields.get("needed_at"):
        form.fields["needed_at"] = AT_DRAW_OFFS

    has_own_need = any(text and name.endswith("need") for name, text in form.fields.items())
    if has_own_need and form.find is Find.LOSS and not form.has_outlets:
        form.mark_used(Find.INLET_PRESSURE, form.fields_in_use())
        form.fields["solve"] = Find.INLET_PRESSURE  # which is what the headline has become
