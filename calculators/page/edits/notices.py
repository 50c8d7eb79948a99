"""Putting into words what the form has changed by itself."""

from ...catalog.pipes import SizeSet
from ...hydraulics.solving.problem import LossLimit
from ...inputs.fields import FIELDS, SUPPLY_FIELDS
from ...quantities.text import capitalised
from ..state.form import Form

_PLAINER_NAMES = {
    "equation": "the choice of equation",
    "loss": "the loss that was given",
    "sizes": "the choice of sizes",
}


def in_words(names: list[str]) -> str:
    """Lists things as a sentence would.

    >>> in_words(["a"]), in_words(["a", "b", "c"])
    ('a', 'a, b and c')
    """
    *others, last = names
    return f"{', '.join(others)} and {last}" if others else last


def rows_listed(numbers: list[int]) -> str:
    """Lists row numbers for a message, with each sequence as a range.

    >>> rows_listed([4]), rows_listed([1, 2, 3, 7])
    ('row 4', 'rows 1–3, 7')
    """
    sequences: list[list[int]] = []
    for number in numbers:
        if sequences and number == sequences[-1][-1] + 1:
            sequences[-1].append(number)
        else:
            sequences.append([number])
    listed = ", ".join(f"{each[0]}–{each[-1]}" if len(each) > 1 else str(each[0]) for each in sequences)
    return f"rows {listed}" if len(numbers) > 1 else f"row {listed}"


def in_row(lines: list[str], number: int, total: int) -> list[str]:
    """Says which segment each line is about, if there are several."""
    return [f"In segment {number}, {line[0].lower()}{line[1:]}" for line in lines] if total > 1 else lines


def _name_of(field: str, is_whole_supply_aside: bool) -> str:
    if field in SUPPLY_FIELDS and is_whole_supply_aside:
        return "the supply"
    return _PLAINER_NAMES.get(field) or f"the {FIELDS[field].page_label.lower()}"


def say_what_is_set_aside(form: Form, already: set[str]) -> None:
    """Says what this edit has set aside, in one line for each cause. `already` names what was not in use before it."""
    causes = form.causes_aside
    names_by_cause: dict[str, dict[str, None]] = {}
    for name, field in FIELDS.items():
        says_nothing = form.fields.get(name, "") in ("", field.default, LossLimit.SUPPLY, SizeSet.USUAL)
        if name in causes and name not in already and not says_nothing:
            names_by_cause.setdefault(causes[name], {})[_name_of(name, "pressure" in causes)] = None
    for cause, names in names_by_cause.items():
        they_are = "they are" if len(names) > 1 else "that is"
        form.say(f"{capitalised(cause)} has no use for {in_words(list(names))}, so {they_are} set aside.")
