"""Keeping the question and the rows in step: a run's sizes are being found just when some row's is Auto."""

from dataclasses import replace

from ..inputs.fields import segment_field
from ..inputs.job import read_job
from ..inputs.questions import Find
from ..inputs.unknown import auto_fields
from ..inputs.values import AUTO, is_auto
from ..pipeline import attempt
from .form import Form
from .pipe_edits import family_of


def _sizes_found(form: Form) -> dict[str, str]:
    """By field. There are none if the inputs have no answer."""
    sizing = replace(form, fields=form.fields | {"solve": Find.DIAMETER})
    answer, _ = attempt(read_job(sizing.fields_in_use(), []))
    chosen = answer.solution.chosen if answer else {}
    return {segment_field(index + 1, "size"): each.size.name for index, each in chosen.items()}


def settle_sizes(form: Form, sizes: dict[str, str]) -> None:
    """That ends a search for them, and leaves whatever the other inputs ask."""
    form.fields |= sizes
    if form.find is Find.DIAMETER:
        others = {name: text for name, text in form.fields_in_use().items() if name not in ("solve", "loss")}
        form.replace_fields(others | sizes)


def keep_sizes(form: Form) -> None:
    if sizes := _sizes_found(form):
        settle_sizes(form, sizes)
        form.focus = "solve"


def _put_sizes_back(form: Form) -> None:
    """Each row takes the size that it had before it was made Auto, or else the one that was found."""
    found, were_auto = _sizes_found(form), auto_fields(form.fields)
    for number, segment in enumerate(form.segments(), 1):
        name, family = segment_field(number, "size"), family_of(segment)
        if is_auto(segment["size"]):
            former = form.former_sizes.get(name, "")
            form.fields[name] = former if family and family.size_named(former) else found.get(name, "")
    form.former_sizes = dict.fromkeys(were_auto, AUTO)


def follow_choices(form: Form, shown_find: Find, had_auto: bool) -> None:
    """After a change of Find, or of a row's size. The arguments tell of the form as it was drawn."""
    has_auto, is_sizing = bool(auto_fields(form.fields)), form.find is Find.DIAMETER
    if has_auto and not is_sizing and shown_find is Find.DIAMETER:
        _put_sizes_back(form)
    elif has_auto and not is_sizing:
        form.mark_used(Find.DIAMETER, form.fields_in_use())
        form.fields["solve"] = Find.DIAMETER
    elif is_sizing and not has_auto and had_auto and form.has_several_segments:
        settle_sizes(form, {})
