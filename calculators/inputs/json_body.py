"""A request in JSON, which may give a list of `segments` in place of `s2.NAME` fields."""

import json
from collections.abc import Iterator, Mapping

from ..quantities.text import quoted
from .errors import FieldError, InputError
from .fields import MAX_SEGMENTS, SEGMENT_FIELDS, segment_field
from .links import Pairs, unpacked


class JsonObject(tuple[tuple[str, object], ...]):
    """A JSON object's members, kept in order so that a repeated name is seen."""


def json_pairs(body: bytes) -> list[tuple[str, object]]:
    """Reads the members of a JSON object, repeats included. Numbers stay as they were written."""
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


def _members(segment: object) -> list[tuple[object, object]]:
    if isinstance(segment, Mapping):
        return list(segment.items())
    return list(segment) if isinstance(segment, JsonObject) else []


def _refusal(cause: str) -> InputError:
    return InputError([FieldError("segments", f"segments {cause}.")])


def flat_pairs(pairs: Pairs) -> Iterator[tuple[object, object]]:
    """Gives the same request with any list of segments spelled out under the names that links use."""
    given = unpacked(pairs)
    yield from ((name, value) for name, value in given if name != "segments")
    lists = [value for name, value in given if name == "segments" and value not in (None, "", [])]
    if not lists:
        return
    if len(lists) > 1:
        raise _refusal("is given twice. Keep one list")
    if not isinstance(lists[0], list) or not all(segments := list(map(_members, lists[0]))):
        raise _refusal("must be a list of objects, each with a segment's fields")
    if len(segments) > MAX_SEGMENTS:
        raise _refusal(f"holds {len(segments)}; the limit is {MAX_SEGMENTS}")
    # Merged, a top-level pipe and the first of the list would make one segment where two may be meant.
    misplaced = [
        FieldError(str(name), f"“{name}” belongs inside segments, which lists the whole run from the inlet.")
        for name, value in given
        if name in SEGMENT_FIELDS and value not in (None, "")
    ]
    strangers = {str(name): None for segment in segments for name, _ in segment if name not in SEGMENT_FIELDS}
    misplaced += [
        FieldError(name, f"{quoted(name)} is not a field of a segment. Those are {', '.join(SEGMENT_FIELDS)}.")
        for name in list(strangers)[:20]
    ]
    if misplaced:
        raise InputError(misplaced)
    for number, segment in enumerate(segments, 1):
        yield from ((segment_field(number, str(name)), value) for name, value in segment)
