"""Named values, from a link, a form or JSON, to fields; and fields back to a link."""

import json
import re
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from numbers import Real
from urllib.parse import parse_qsl, quote_plus

from ..quantities.errors import Unreadable, quoted
from ..quantities.text import single_line
from ..server.address import link_to
from .errors import FieldError, InputError, suggestion
from .fields import FIELDS, MAX_SEGMENTS, NAMES, PACKED, SEGMENT_FIELDS, Syntax, fault, segment_field
from .packing import CUT_OR_DAMAGED, pack, unpack
from .pump_text import columns_as_points

MAX_REQUEST_BYTES = 64 * 1024
LONGEST_PLAIN_LINK = 1000
Pairs = Iterable[tuple[object, object]]

_MOST_NAMED = 20  # unknown names are cheap to send and slow to match
_ESCAPED_AMPERSAND = re.compile(r"^(?:amp;)+", re.IGNORECASE)
_NUMBERED_NAME = re.compile(r"s([0-9]{1,9})\.(.*)", re.DOTALL)
_TRACKING = re.compile(r"utm_.*|fbclid|gclid|msclkid|mc_cid|mc_eid", re.IGNORECASE)
_LINK_ORDER = {name: position for position, name in enumerate(NAMES)}


class JsonObject(tuple[tuple[str, object], ...]):
    """An object's members in order, so that a repeated name is seen."""


@dataclass(frozen=True, slots=True)
class Submission:
    fields: dict[str, str]  # known names only; a blank value means not given
    errors: list[FieldError]
    unknown: list[str]


def query_pairs(query: bytes) -> list[tuple[str, str]]:
    return parse_qsl(query.decode("utf-8", "replace"), keep_blank_values=True)


def json_pairs(body: bytes) -> list[tuple[str, object]]:
    """The members of a JSON object, repeats included. Numbers stay as they were written."""
    try:
        parsed = json.loads(body, object_pairs_hook=JsonObject, parse_int=str, parse_float=str, parse_constant=str)
    except RecursionError:
        raise InputError(
            [FieldError("body", "The body is nested too deeply. Send one JSON object of fields.")]
        ) from None
    except ValueError as cause:
        raise InputError([FieldError("body", f"The body is not valid JSON: {cause}.")]) from None
    if not isinstance(parsed, JsonObject):
        raise InputError([FieldError("body", 'The body must be a JSON object, like {"flow": 50}.')])
    return list(parsed)


def _as_text(value: object) -> str | None:
    if isinstance(value, str):
        return single_line(value)
    if value is None:
        return ""
    if isinstance(value, bool) or not isinstance(value, Real | Decimal):
        return None
    try:
        return repr(float(value)).removesuffix(".0")
    except (OverflowError, ValueError):
        return None


def _name(key: object) -> str:
    name = str(key)
    # Mail programs turn & into &amp;, which leaves "amp;" in front of the next name.
    return name if name in NAMES else _ESCAPED_AMPERSAND.sub("", single_line(name))


def unpacked(pairs: Pairs) -> list[tuple[str, object]]:
    """The pairs, with those that `z` holds in its place. Raises `InputError`, as nothing is known of a cut link."""
    named = [(_name(key), value) for key, value in pairs]
    plain = [(name, value) for name, value in named if name != PACKED.name]
    words = {str(value) for name, value in named if name == PACKED.name and value not in (None, "")}
    try:
        if len(words) > 1:
            raise Unreadable("z is given twice. Keep one.")
        if named and not (words or plain):
            raise Unreadable(CUT_OR_DAMAGED)
        held = [(_name(key), value) for word in words for key, value in query_pairs(unpack(word, MAX_REQUEST_BYTES))]
        if any(name == PACKED.name for name, _ in held):
            raise Unreadable("z cannot hold another z.")
    except Unreadable as cause:
        raise InputError([FieldError(PACKED.name, f"{PACKED.label}: {cause}")]) from None
    return [*held, *plain]


def gather(pairs: Pairs) -> Submission:
    fields: dict[str, str] = {}
    errors: dict[str, FieldError] = {}
    unknown: dict[str, None] = {}
    for name, value in unpacked(pairs):
        if name not in NAMES:
            match = _NUMBERED_NAME.fullmatch(name)
            if match and int(match[1]) > MAX_SEGMENTS:
                message = f"{quoted(name)} is past the limit: a run has at most {MAX_SEGMENTS} segments."
                errors.setdefault("", FieldError(name[:40], message))
            elif name or value:
                unknown[name] = None
            continue
        if name == "pump" and isinstance(value, str):
            value = columns_as_points(value)
        text, earlier = _as_text(value), fields.get(name)
        if text is None:
            errors[name] = fault(name, "must be a number or text.")
        elif not earlier:
            fields[name] = text
        elif text and text != earlier and name not in errors:
            errors[name] = fault(name, f"is given twice, as {quoted(earlier)} and {quoted(text)}. Keep one.")
            # The form shows both, so that no edit elsewhere settles it unseen.
            fields[name] = f"{earlier} or {text}"
    return Submission(fields, list(errors.values()), list(unknown))


def without_tracking(names: list[str]) -> list[str]:
    return [name for name in names if not _TRACKING.fullmatch(name)]


def _nearest_name(name: str) -> str:
    match = _NUMBERED_NAME.fullmatch(name.lower())
    if match is None:
        return suggestion(name, FIELDS)
    number = max(int(match[1]), 1)
    return suggestion(segment_field(number, match[2]), (segment_field(number, known) for known in SEGMENT_FIELDS))


def unknown_field_errors(names: list[str]) -> list[FieldError]:
    errors = [
        FieldError(name[:200], f"{quoted(name)} is not a field.{_nearest_name(name)}") for name in names[:_MOST_NAMED]
    ]
    if rest := names[_MOST_NAMED:]:
        errors.append(FieldError(rest[0][:200], f"{len(rest)} more names, from {quoted(rest[0])} on, are not fields."))
    return errors


def in_link_order(names: Iterable[str]) -> list[str]:
    return sorted(names, key=_LINK_ORDER.__getitem__)


def write_query(fields: dict[str, str]) -> str:
    """The share link's query: the fields as typed, in table order, less blanks and default choices.

    >>> write_query({"size": "1-1/2", "units": "us", "pipe": "pex", "flow": "2 m3/h", "c": ""})
    'flow=2+m3/h&pipe=pex&size=1-1/2'
    """
    parts = []
    for name in in_link_order(fields):
        text, field = fields[name], NAMES[name][1]
        if text and not (text == field.default and field.kind is Syntax.CHOICE):
            parts.append(f"{name}={quote_plus(text, safe='/:,;')}")
    # An empty query would open the example.
    return "&".join(parts) or "flow="


def query_to_share(query: str, root: str) -> str:
    """Packed if the link under `root` is long enough to be clipped. Part of a plain link can pass for a shorter run."""
    if len(link_to(root, query)) <= LONGEST_PLAIN_LINK:
        return query
    # With all the lengths together, and all the sizes, a real schedule packs about a tenth smaller.
    by_field = sorted(query.split("&"), key=lambda part: NAMES[part.partition("=")[0]][1].name)
    return f"{PACKED.name}={pack('&'.join(by_field))}"
