"""The supply: a fixed pressure, a hydrant test or a pump."""

from ..hydraulics.elements.supplies import FixedPressure, HydrantTest, Pitot, Pump, Supply
from ..quantities.units import Kind
from .circuit import is_closed
from .pitot import names_pitot, read_pitots
from .pump import read_pump
from .pump_set import read_pump_set
from .reader import Reader

SUPPLY_FIELDS = ("pressure", "test_flow", "test_pressure", "pump")


def read_pitot_readings(reader: Reader) -> tuple[Pitot, ...]:
    return reader.parse_if("test_flow", names_pitot, lambda text: read_pitots(text, reader.system, reader.liquid)) or ()


def _read_pump(reader: Reader, suction: float, hose: float) -> Pump | None:
    pump_set = read_pump_set(reader)
    curve = reader.parse("pump", lambda text: read_pump(text, reader.system, reader.liquid))
    return Pump(curve, suction, reader.liquid.specific_weight, hose, pump_set) if curve else None


def read_supply(reader: Reader, pitots: tuple[Pitot, ...], hose: float) -> Supply | None:
    if is_closed(reader.fields):
        return _read_pump(reader, suction=0.0, hose=0.0)  # the fill pressure drives nothing, so it is no supply
    pressure = reader.quantity("pressure")
    test_flow = sum(pitot.flow for pitot in pitots) if pitots else reader.quantity("test_flow")
    residual = reader.quantity("test_pressure")
    has_test = reader.given("test_flow") or reader.given("test_pressure")
    if has_test and reader.given("pump"):
        reader.refuse("pump", "give a pump curve or a hydrant test, not both.")
    pump = _read_pump(reader, pressure or 0.0, hose)
    if reader.given("pump"):
        return pump
    if not has_test:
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
