"""Named values, from a link or a form, to fields; and fields back to a link.

A long link is packed into one word, which shows when it has been cut short. That is link format 2. People keep their
links for good, so both formats must always open.
"""

import re
from base64 import b64decode, urlsafe_b64encode
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from numbers import Real
from urllib.parse import parse_qsl, quote_plus
from zlib import crc32

import brotli

from ..quantities.text import Unreadable, quoted, single_line
from ..server.address import link_to
from .errors import FieldError, InputError, suggestion
from .fields import FIELDS, MAX_SEGMENTS, NAMES, PACKED, SEGMENT_FIELDS, Syntax, fault, segment_field
from .supply.pump_curve import columns_as_points

MAX_REQUEST_BYTES = 64 * 1024
LONGEST_PLAIN_LINK = 1000
Pairs = Iterable[tuple[object, object]]

_MOST_UNKNOWN_NAMES = 20  # unknown names are cheap to send and slow to match
_ESCAPED_AMPERSAND = re.compile(r"^(?:amp;)+", re.IGNORECASE)
_NUMBERED_NAME = re.compile(r"s([0-9]{1,9})\.(.*)", re.DOTALL)
_TRACKING = re.compile(r"utm_.*|fbclid|gclid|msclkid|mc_cid|mc_eid", re.IGNORECASE)
_LINK_ORDER = {name: position for position, name in enumerate(NAMES)}

_CHECKSUM_BYTES = 4
_BROTLI_QUALITY = 10  # 11 would save only 5%, and take three times as long on every keystroke
_CUT_OR_DAMAGED = "the link was cut short or damaged on its way, so none of it was used. Ask for it to be sent again."


@dataclass(frozen=True, slots=True)
class Submission:
    """The named values of one request, sorted into fields, errors and names that are not known."""

    fields: dict[str, str]  # known names only; a blank value means not given
    errors: list[FieldError]
    unknown: list[str]


def query_pairs(query: bytes) -> list[tuple[str, str]]:
    return parse_qsl(query.decode("utf-8", "replace"), keep_blank_values=True)


def _as_text(value: object) -> str | None:
    """Gives a value as a field's text. It is None for a value that is neither a number nor text."""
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
    """Gives the pairs, with those that `z` holds in its place. Raises `InputError` if `z` is cut or damaged."""
    named = [(_name(key), value) for key, value in pairs]
    plain = [(name, value) for name, value in named if name != PACKED.name]
    words = {str(value) for name, value in named if name == PACKED.name and value not in (None, "")}
    try:
        if len(words) > 1:
            raise Unreadable("z is given twice. Keep one.")
        if named and not (words or plain):
            raise Unreadable(_CUT_OR_DAMAGED)
        held = [(_name(key), value) for word in words for key, value in query_pairs(unpack(word, MAX_REQUEST_BYTES))]
        if any(name == PACKED.name for name, _ in held):
            raise Unreadable("z cannot hold another z.")
    except Unreadable as cause:
        raise InputError([FieldError(PACKED.name, str(cause), PACKED.label)]) from None
    return [*held, *plain]


def gather(pairs: Pairs) -> Submission:
    """Sorts a request's named values into fields. A field that is given twice, with different values, is an error."""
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
        text = _as_text(value)
        earlier = fields.get(name)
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
        FieldError(name[:200], f"{quoted(name)} is not a field.{_nearest_name(name)}")
        for name in names[:_MOST_UNKNOWN_NAMES]
    ]
    if rest := names[_MOST_UNKNOWN_NAMES:]:
        errors.append(FieldError(rest[0][:200], f"{len(rest)} more names, from {quoted(rest[0])} on, are not fields."))
    return errors


def in_link_order(names: Iterable[str]) -> list[str]:
    return sorted(names, key=_LINK_ORDER.__getitem__)


def write_query(fields: dict[str, str]) -> str:
    """Writes the share link's query. It has the fields as typed, in table order, less blanks and default choices.

    >>> write_query({"size": "1-1/2", "units": "us", "pipe": "pex", "flow": "2 m3/h", "c": ""})
    'flow=2+m3/h&pipe=pex&size=1-1/2'
    """
    parts = []
    for name in in_link_order(fields):
        text = fields[name]
        field = NAMES[name].field
        if text and not (text == field.default and field.kind is Syntax.CHOICE):
            parts.append(f"{name}={quote_plus(text, safe='/:,;')}")
    # An empty query would open the example.
    return "&".join(parts) or "flow="


def query_to_share(query: str, root: str) -> str:
    """Packs the query if the link would be long enough to be clipped.

    Part of a plain link can pass for a shorter run, but part of a packed one is refused.
    """
    if len(link_to(root, query)) <= LONGEST_PLAIN_LINK:
        return query
    # With all the lengths together, and all the sizes, a real schedule packs about a tenth smaller.
    by_field = sorted(query.split("&"), key=lambda part: NAMES[part.partition("=")[0]].field.name)
    return f"{PACKED.name}={pack('&'.join(by_field))}"


def _checksum(compressed: bytes) -> bytes:
    return crc32(compressed).to_bytes(_CHECKSUM_BYTES)


def pack(query: str) -> str:
    """Compresses a query with Brotli, puts its CRC-32 in front, and writes both in URL-safe base 64.

    >>> unpack(pack("flow=50&diameter=2"), most_bytes=100)
    b'flow=50&diameter=2'
    """
    compressed = brotli.compress(query.encode(), quality=_BROTLI_QUALITY, lgwin=16)
    word = urlsafe_b64encode(_checksum(compressed) + compressed).decode().rstrip("=")
    # Chat programs take a last - or _ for punctuation. A spare & changes the bytes, and not the meaning.
    return pack(f"{query}&") if word[-1] in "-_" else word


def unpack(word: str, most_bytes: int) -> bytes:
    """Reverses `pack`, or raises `Unreadable`. Spaces are passed over, since mail programs wrap long lines."""
    letters = "".join(word.split()).rstrip("=")
    decompressor = brotli.Decompressor()
    try:
        packed = b64decode(letters + "=" * (-len(letters) % 4), altchars="-_", validate=True)
        checksum = packed[:_CHECKSUM_BYTES]
        compressed = packed[_CHECKSUM_BYTES:]
        if checksum != _checksum(compressed):
            raise Unreadable(_CUT_OR_DAMAGED)
        query: bytes = decompressor.process(compressed, output_buffer_limit=most_bytes + 1)
    except (ValueError, brotli.error):
        raise Unreadable(_CUT_OR_DAMAGED) from None
    if len(query) > most_bytes:
        raise Unreadable(f"it unpacks to more than the limit of {most_bytes // 1024} KiB.")
    if not decompressor.is_finished():
        raise Unreadable(_CUT_OR_DAMAGED)
    return query
