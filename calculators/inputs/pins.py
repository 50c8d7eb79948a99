"""Pins: other calculations that a link holds, each as its own query. The page calls them options."""

import re
from collections.abc import Mapping
from functools import lru_cache

from ..quantities.text import slug
from ..quantities.units import SYSTEMS, US, UnitSystem
from .conversion import convert_fields
from .errors import FieldError, InputError
from .fields import FIELDS, MAX_PIN_TEXT, MAX_TEXT, PIN_FIELDS, TITLE_BLOCK_FIELDS
from .links import gather, query_pairs, unknown_field_errors, without_tracking

# A pin comes again, unchanged, with every key that is typed beside it. So this many are kept, read and solved.
PINS_KEPT = 24
# These belong to the whole comparison, and not to any one calculation in it.
SHARED_FIELDS = (*PIN_FIELDS, *TITLE_BLOCK_FIELDS, "view")
_BEFORE_QUERY = re.compile(r"^[^=&?]*\?")  # people paste a whole link


@lru_cache(maxsize=PINS_KEPT)
def fields_of_pin(text: str) -> Mapping[str, str]:
    """Gives the fields that a pin holds. Raises `InputError` if it is not the query of a calculation without pins."""
    if len(text) > MAX_PIN_TEXT:
        raise InputError([FieldError("", f"It is {len(text)} characters long; the limit is {MAX_PIN_TEXT}.")])
    submission = gather(query_pairs(_BEFORE_QUERY.sub("", text).encode()))
    fields = {name: text for name, text in submission.fields.items() if text}
    errors = [*unknown_field_errors(without_tracking(submission.unknown)), *submission.errors]
    if fields.keys() & PIN_FIELDS:
        errors.append(FieldError("", "It cannot hold options of its own."))
    if len(fields.get("title", "")) > MAX_TEXT:
        errors.append(FieldError("", f"Its name is longer than the limit of {MAX_TEXT} characters."))
    if errors:
        raise InputError(errors)
    return fields


def in_units(fields: Mapping[str, str], target: UnitSystem) -> dict[str, str]:
    """Gives the same calculation in another system of units. One whose own units are at fault is left as it is."""
    source = SYSTEMS.get(slug(fields.get("units") or US.id), target)
    return dict(fields) if source is target else convert_fields(dict(fields), source, target)


def name_of_pin(field: str, titles: dict[str, str]) -> str:
    """Names a pin by its title, if that tells it from the others. `titles` has theirs by field, and the job's own."""
    title = titles[field]
    return title if title and list(titles.values()).count(title) == 1 else FIELDS[field].label
