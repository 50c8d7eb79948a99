"""The unit that a heading states for its column. It is used, or the column is refused; it is never dropped."""

import re

from ...quantities.numbers import looks_bare
from ...quantities.reading import named_unit
from ...quantities.text import Unreadable, quoted
from ...quantities.units import METRIC_K, US_K, Kind, Unit, UnitSystem, unit_spelled
from ..conversion import REWRITERS
from ..fields import FIELDS, Syntax
from ..values import names_fixture_units

_K_SYSTEMS = dict.fromkeys(("us", "imperial", "english"), US_K) | dict.fromkeys(("metric", "si"), METRIC_K)
_VALVE_RATINGS = ("cv", "kv", "kvs")
_NOT_A_COEFFICIENT = (
    "If it is the wall’s roughness, head it Roughness; if a pressure drop, Device; if a length, Extra length."
)


def unit_of_measure(text: str) -> Unit | None:
    """Gives the unit that the text names. In a schedule, C and F are letters, and not temperatures."""
    unit = unit_spelled(text)
    return unit if unit and unit.dimension is not Kind.TEMPERATURE else None


def units_within(remark: str) -> list[Unit]:
    """Lists the units that a remark in a heading names.

    >>> [unit.symbol for unit in units_within("mm od")], units_within("nominal")
    (['mm'], [])
    """
    if whole := unit_of_measure(remark):
        return [whole]
    return [unit for word in re.findall(r"[^\W\d]+|%", remark) if (unit := unit_of_measure(word))]


def unit_fault(field_name: str, unit: str) -> str | None:
    """Says why no cell of the field could be in that unit. A remark that names none, such as (no.), may pass."""
    field = FIELDS[field_name]
    if field.kind is Kind.NUMBER and units_within(unit):
        hint = f" {_NOT_A_COEFFICIENT}" if field_name == "k" else ""
        return f"“{unit}” is a unit, and the {field.label} has none.{hint}"
    if field.kind is Syntax.SIZE and len(units_within(unit)) > 1:
        return f"“{unit}” names more than one unit. Keep one, or give each size its own."
    if field_name == "draw" and names_fixture_units(unit):
        return None
    if unit and isinstance(field.kind, Kind) and field.kind is not Kind.NUMBER:
        kind = field.form_of(f"1 {unit}").kind
        if isinstance(kind, Kind) and not named_unit(f"1 {unit}", kind):
            return f"“{unit}” is not a unit of {kind}."
    return None


def _unit_of_kind(stated: str, kind: Kind) -> Unit | None:
    """Picks the unit of one kind out of what a heading states. A pump's curve has two, as in gpm:ft."""
    if kind is Kind.K_FACTOR and stated in _K_SYSTEMS:
        return _K_SYSTEMS[stated]
    spellings = (stated, *re.split(r"[:,;@]| at ", stated))
    return next(filter(None, (named_unit(f"1 {spelling}", kind) for spelling in spellings)), None)


def with_stated_unit(text: str, syntax: Syntax, stated: str, system: UnitSystem) -> str:
    """Puts the unit on the bare numbers of an outlet, a list of devices or a curve. Raises `Unreadable`."""
    if syntax is Syntax.DEVICES and stated in _VALVE_RATINGS:
        return re.sub(r"(^|; *)(?=[0-9.])", rf"\g<1>{stated.title()} ", text)
    if syntax is Syntax.OUTLET and looks_bare(text):
        # The unit says what kind of outlet it is.
        if stated == "k" or _unit_of_kind(stated, Kind.K_FACTOR):
            text = f"K{text}"
        elif _unit_of_kind(stated, Kind.DIAMETER):
            text = f"nozzle {text}"
    if not (units_within(stated) or stated in _K_SYSTEMS):
        return text
    fitted: list[bool] = []

    def attach(value: str, kind: Kind) -> str:
        if kind is Kind.NUMBER or not looks_bare(value):
            return value
        unit = _unit_of_kind(stated, kind)
        fitted.append(unit is not None)
        goes_without_saying = unit is system[kind] and value != text
        return value if unit is None or goes_without_saying else unit.attach(value)

    rewritten = REWRITERS[syntax](text, attach)
    if fitted and not any(fitted):
        raise Unreadable(f"{quoted(text)} cannot be in “{stated}”, the unit stated for it. Give it its own unit.")
    return rewritten
