"""Rewriting every field for another unit system."""

from collections.abc import Callable

from ..quantities.conversion import convert_text
from ..quantities.marking import marking_for_any_system, names_marking
from ..quantities.units import Kind, UnitSystem
from .fields import FIELDS, NAMES, Syntax
from .flow.coverage import names_density, with_units_named
from .flow.heat_load import heat_load_for_any_system, names_heat_load
from .run.device_text import rewrite_devices
from .run.outlets import rewrite_outlet
from .supply.pump_curve import rewrite_values
from .supply.supplies import names_pitot, rewrite_pitots

Rewriter = Callable[[str, Callable[[str, Kind], str]], str]
# For the fields that hold several quantities: each applies a function to every one.
REWRITERS: dict[Kind | Syntax, Rewriter] = {
    Syntax.PUMP: rewrite_values,
    Syntax.OUTLET: rewrite_outlet,
    Syntax.DEVICES: rewrite_devices,
}


def convert_fields(fields: dict[str, str], source: UnitSystem, target: UnitSystem) -> dict[str, str]:
    """Rewrites every bare number so that it means the same in the target system of units."""
    converted = fields | {"units": target.id}
    if source.metric != target.metric and not fields.get("length"):
        # The default is 100 of either unit, which is not the same pipe.
        converted["length"] = FIELDS["length"].default

    def convert(text: str, kind: Kind) -> str:
        return convert_text(text, kind, source, target)

    for name, text in converted.items():
        field = NAMES[name].field
        if not text or len(text) > field.max_length:
            continue
        if name == "end_flow" and names_density(text):
            converted[name] = with_units_named(text, source)
        elif field.name in ("flow", "design_flow") and names_heat_load(text):
            converted[name] = heat_load_for_any_system(text, source)
        elif name == "test_flow" and names_pitot(text):
            converted[name] = rewrite_pitots(text, convert)
        elif field.name == "diameter" and names_marking(text):
            converted[name] = marking_for_any_system(text, source.metric)
        elif isinstance(field.kind, Kind):
            converted[name] = convert(text, field.kind)
        elif field.kind in REWRITERS:
            converted[name] = REWRITERS[field.kind](text, convert)
    return converted
