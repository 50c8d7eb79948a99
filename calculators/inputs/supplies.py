"""The supply: a fixed pressure or a hydrant test, with or without a pump."""

from ..hydraulics.elements.supplies import OPEN_TANK, FixedPressure, HydrantTest, Pitot, Pump, Supply
from ..quantities.units import Kind
from .circuit import is_closed
from .pitot import names_pitot, read_pitots
from .pump import read_pump
from .pump_set import read_pump_set
from .reader import Reader

SUPPLY_FIELDS = ("pressure", "test_flow", "test_pressure", "pump")


def read_pitot_readings(reader: Reader) -> tuple[Pitot, ...]:
    return reader.parse_if("test_flow", names_pitot, lambda text: read_pitots(text, reader.system, reader.liquid)) or ()


def read_supply(reader: Reader, pitots: tuple[Pitot, ...], hose: float) -> Supply | None:
    """A pump's curve may stand on a fixed pressure or on a hydrant test. With neither, it draws from an open tank."""
    # A closed circuit's fill pressure drives nothing, so it is no supply.
    source = None if is_closed(reader.fields) else _read_source(reader, pitots, hose)
    pump_set = read_pump_set(reader)
    if not reader.given("pump"):
        return source
    curve = reader.parse("pump", lambda text: read_pump(text, reader.system, reader.liquid))
    if curve is None:
        return None
    hose_through_pump = 0.0 if isinstance(source, HydrantTest) else hose
    return Pump(curve, source or OPEN_TANK, reader.liquid.specific_weight, hose_through_pump, pump_set)


def _read_source(reader: Reader, pitots: tuple[Pitot, ...], hose: float) -> FixedPressure | HydrantTest | None:
    pressure = reader.quantity("pressure")
    test_flow = sum(pitot.flow for pitot in pitots) if pitots else reader.quantity("test_flow")
    residual = reader.quantity("test_pressure")
    if not (reader.given("test_flow") or reader.given("test_pressure")):
        return None if pressure is None else FixedPressure(pressure)

    for name, part in (("pressure", "static pressure"), ("test_pressure", "residual pressure"), ("test_flow", "flow")):
        if not reader.given(name):
            reader.refuse(name, f"a hydrant test needs its {part}.")
    if pressure is None or residual is None:
        return None
    if residual > pressure:
        unit = reader.system[Kind.PRESSURE]
        reader.refuse(
            "test_pressure",
            f"{unit.write(residual)} is above the static pressure, {unit.write(pressure)}. "
            "Pressure drops when a hydrant flows: the two may be swapped.",
        )
    return HydrantTest(pressure, residual, test_flow, hose) if test_flow else None
