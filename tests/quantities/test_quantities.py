"""Quantities as people type them, and switching units."""

from itertools import pairwise

import pytest
from helpers import PLAIN, PSI_PER_FOOT, errors, fields_of, results
from hypothesis import example, given
from hypothesis import strategies as st
from pytest import approx

from calculators.inputs.conversion import convert_fields
from calculators.quantities.conversion import convert_text
from calculators.quantities.units import SI, SI_BAR, SYSTEMS, US, Kind

LITRES_PER_GALLON = 3.785411784
READINGS = {
    "flow": {
        1500: [
            "1,500",
            "1 500",
            "1\u00a0500",
            "1\u2009500",
            "1\u202f500",
            "1,500.0",
            "1.500,0",
            "1.5e3",
            "１５００",
            "+1500",
            "1500.",
        ],
        0.5: ["0,5", ".5", "1/2", "½", "0,500", "30 gph", "30 Gallons per Hour"],
        10: [
            "10,0",
            " 10 GPM ",
            "10gpm",
            "10 g.p.m.",
            "10 gal/min",
            "10 US gallons per minute",
            "\ufeff10\u200b",
            "10\r\n",
            "١٠",
        ],
        0.00026: ["2.6 x 10^-4", "2.6×10⁻⁴", "2,6·10^(-4)", "2.6*10**-4", "2.6 X 10−4", "2.6 x 10^-4 gpm"],
        2600: ["2.6 x 10^3", "2.6 × 10³", "2.6x10^+3gpm"],
        1234567: ["1,234,567", "1.234.567"],
        4.54609 / LITRES_PER_GALLON: ["1 igpm", "1 imperial gpm", "1 Imp. gal/min"],
        4.54609 / LITRES_PER_GALLON / 60: ["1 igph", "1 UK gal/h"],
        1728 * 60 / 231: ["1 cfs", "1 ft³/s", "1 cubic feet per second"],
        1e6 / 1440: ["1 MGD", "1 million gallons per day"],
        60 / LITRES_PER_GALLON: [
            "1 L/s",
            "1 lps",
            "1 ℓ/s",
            "60 L/min",
            "60 litres per minute",
            "3,6 m³/h",
            "3.6m3/hr",
            "0.001 m^3/s",
            "60000 mL/min",
            "60000 cc/min",
            "1000 millilitres per second",
            "1 x 10^-3 m3/s",
        ],
    },
    "length": {
        10.5: [
            "10' 6\"",
            "10'6",
            "10'-6\"",
            "10’ 6”",
            "10′6″",
            "10 ft 6 in",
            "10 feet, 6 inches",
            "10' 6''",
            "126 in",
            "3.5 yd",
            "10.5-foot",
            "10-foot 6-inch",
            "126-in",
            "10½",
        ],
        10 + 6.5 / 12: ["10' 6 1/2\"", "10'-6-1/2\"", "10′ 6½″"],
        5280: ["1 mi", "1.609344 km", "1609.344 Meters", "160934.4cm", "1,609,344 mm", "5280 FT."],
    },
    "diameter": {
        1.5: ['1 1/2"', "1-1/2", "1½", "1 ½ in", "1¹⁄₂", "1–1/2”", "38.1 mm", "38,1㎜", "3/2", "1-1/2-inch", "Ø1.5"]
    },
}


@pytest.mark.parametrize(
    ("field", "text", "expected"),
    [(field, text, value) for field, table in READINGS.items() for value, texts in table.items() for text in texts],
)
def test_reading(field, text, expected):
    assert results(PLAIN, **{field: text})[field] == approx(expected, rel=1e-12)


@pytest.mark.parametrize(
    ("text", "psi"),
    [
        ("10", 10),
        ("10 PSIG", 10),
        ("100 kPa", 14.50377),
        ("1 bar", 14.50377),
        ("10 ft", 4.331),
        ("3.048 m H₂O", 4.331),
        ("−2", -2),
        ("304.8 cm", 4.331),
        ("3.048 mca", 4.331),
        ("3.048 m.c.a.", 4.331),
        ("3.048 mWS", 4.331),
        ("120 in WC", 4.331),
        ("100 kN/m2", 14.50377),
        ("100 kN/m²", 14.50377),
        ("1 atm", 14.69595),
        ("40 lbs", 40),
    ],
)
def test_pressure_and_head(text, psi):
    assert results(PLAIN, length=0, end_pressure=text)["required_pressure"] == approx(psi, rel=1e-4)


@pytest.mark.parametrize("text", ['48"', "48 in", "48″", "1219.2 mm"])
def test_a_head_in_inches(text):
    assert results(PLAIN, solve="flow", loss=text)["total_loss"] == approx(4)
    assert results(PLAIN, pump=f"50 gpm @ {text}")["supply_pressure"] == approx(4 * PSI_PER_FOOT, rel=1e-4)


def test_negative_feet_and_inches():
    assert results(PLAIN, length=0, rise="-0' 6\"")["required_pressure"] == approx(-0.5 * PSI_PER_FOOT, rel=1e-4)


@pytest.mark.parametrize("text", ["20 °C", "20C", "20ºc", "20 ℃", "20 deg C", "20 degrees Celsius", "68°", "68 ℉"])
def test_temperature(text):
    assert results(PLAIN, temperature=text)["reynolds"] == approx(results(PLAIN, temperature=68)["reynolds"])


@pytest.mark.parametrize(
    ("field", "text", "cause"),
    [
        ("flow", "-1", "negative"),
        ("length", "-1", "negative"),
        ("diameter", "0", "between 0.02 in and 400 in"),
        ("c", "", "enter a value"),
        ("c", "201", "between 10 and 200"),
        ("c", "130 psi", "unit of pressure"),
        ("flow", "lots", "not a number"),
        ("flow", "nan", "not a number"),
        ("flow", "inf", "not a number"),
        ("flow", "1e999", "too large"),
        ("flow", "1e-999", "too small"),
        ("flow", "10000200", "more than 10000000 gpm"),
        ("length", "½5", "not a known unit"),
        ("length", "1°′", "not a known unit"),
        ("length", "5ft,5", "not a known unit"),
        ("flow", "10³", "not a known unit"),
        ("flow", "2.6 x 104", "not a known unit"),
        ("flow", "2 x 10^1.5", "not a known unit"),
        ("flow", "2 x 10^999", "too large"),
        ("flow", "5 ML/d", "not a known unit"),
        ("flow", "1_000", "not a known unit"),
        ("flow", "10 20", "not a known unit"),
        ("flow", "1,2,3", "commas and points"),
        ("flow", "1/0", "divides by zero"),
        ("flow", "10 ft", "unit of length"),
        ("flow", "10-20", "range"),
        ("flow", "10 – 20 gpm", "range"),
        ("flow", "10 gpm to 20 gpm", "range"),
        ("flow", "1" * 201, "limit is 200"),
        ("flow", True, "number or text"),
        ("flow", [1], "number or text"),
        ("length", "5 psi", "unit of pressure"),
        ("length", "10' 14\"", "fewer than 12 inches"),
        ("length", "10'-20'", "range"),
        ("diameter", "1/2-3/4", "range"),
        ("diameter", "11/2", "unclear fraction"),
        ("diameter", "DN80", "nominal size"),
        ("diameter", "NPS 2", "nominal size"),
        ("temperature", "100 C", "between 32 °F and 210 °F"),
        ("pressure", "10 in", "unit of length"),
        ("pressure", '48"', "write in H₂O"),
        ("pressure", "50 psia", "absolute pressure"),
        ("max_velocity", "0", "more than zero"),
        ("title", "x" * 201, "limit is 200"),
        ("units", "metric", "not one of us, si, si-bar"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_refusal_names_the_field_and_cause(field, text, cause):
    found = errors(PLAIN, **{field: text})
    assert list(found) == [field]
    assert cause in found[field]


@pytest.mark.parametrize("units", ["si", "si-bar"])
def test_one_comma_group_is_ambiguous_in_si(units):
    assert "could mean 1500 or 1.5" in errors(PLAIN, units=units, flow="1,500")["flow"]
    assert results(PLAIN, units=units, flow="0,500")["flow"] == 0.5


def test_default_length_follows_the_units():
    assert results(PLAIN)["length"] == results(PLAIN, units="si")["length"] == 100


EVERY_QUANTITY = fields_of(
    "flow=250&diameter=4.026&c=120&roughness=0.0018&extra_length=12&k=2&rise=-8&draw=50&temperature=210&max_velocity=7"
    "&pressure=5&pump=0:120;500:100;800:60&end_pressure=20&s2.length=1,500&s2.diameter=3+1/2&s2.draw=200"
)


@pytest.mark.parametrize(("system", "kilopascals"), [(SI, 1), (SI_BAR, 100)])
def test_switching_converts_every_field(system, kilopascals):
    before, after = results(**EVERY_QUANTITY), results(**convert_fields(EVERY_QUANTITY, US, system))
    assert after["total_loss"] == approx(before["total_loss"] * 0.3048, rel=1e-4)
    assert after["margin"] * kilopascals == approx(before["margin"] * 6.894757, rel=1e-4)


@pytest.mark.parametrize(
    ("text", "source", "target", "expected"),
    [
        ("2 m3/h", US, SI, "2 m3/h"),
        ("1,500 gpm", US, SI, "1500 gpm"),
        ("1,500", SI, US, "1,500 L/s"),
        ("lots", US, SI, "lots"),
        ("1e308", SI, US, "1e308"),
    ],
)
def test_switching_keeps_the_meaning_of_unusual_text(text, source, target, expected):
    assert convert_text(text, Kind.FLOW, source, target) == expected


systems = st.sampled_from(list(SYSTEMS.values()))


@given(st.integers(1, 10**6), st.integers(-6, 1), st.sampled_from(Kind), systems, st.lists(systems, max_size=8))
@example(917, -1, Kind.PRESSURE, SI, [US])  # all but exactly 13.3 psi
@example(1659, -2, Kind.FLOW, US, [SI])  # all but exactly 62.8 L/min
@example(40, 0, Kind.FLOW, US, [SI_BAR, SI])  # 151.416 L/min is exactly 2.5236 L/s
@example(597439, -6, Kind.FLOW, SI, [SI_BAR])
def test_switching_back_and_forth_does_not_drift(digits, exponent, kind, home, trip):
    text = typed = f"{digits}e{exponent}"
    for source, target in pairwise([home, *trip, home]):
        text = convert_text(text, kind, source, target)
    assert float(text) == float(typed)


@given(
    st.floats(0.1, 5000), st.floats(0.5, 40), st.sampled_from(["hazen-williams", "nfpa13", "epanet", "darcy-weisbach"])
)
def test_the_unit_system_never_changes_the_physics(flow, diameter, equation):
    fields = {"flow": f"{flow} gpm", "diameter": f"{diameter} in", "length": "80 m", "c": 120, "roughness": "0.05 mm"}
    us, si, bar = (results(**fields, fittings="elbow-90:3", equation=equation, units=units) for units in SYSTEMS)
    assert si["total_loss"] == bar["total_loss"] == approx(us["total_loss"] * 0.3048, rel=1e-12)
    assert si["pressure_loss"] == approx(bar["pressure_loss"] * 100, rel=1e-12)
    assert si["loss_per_100"] == approx(us["loss_per_100"], rel=1e-12)


@pytest.mark.parametrize("name", ["pressure", "end_pressure", "need"])
@pytest.mark.parametrize(
    "text", ["40/60", "30 / 50 psi", "60/40", "40 psi/60 psi", "2/3 bar", "2/4 bar", "2.8/4.1 bar", "16/32", "40-60"]
)
def test_a_pressure_switchs_two_settings_are_refused_with_the_one_to_use(name, text):
    message = errors(PLAIN, **{name: text})[name]
    assert "cut-in" in message and "cut-out" in message


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("flow", "10/15"),
        ("flow", "4/8 gpm"),
        ("flow", "5/3"),
        ("flow", "10/15 wsfu"),
        ("flow", "40/60 kW @ 10 K"),
        ("length", "100/150"),
        ("diameter", "40/50 mm"),
        ("c", "100/120"),
        ("temperature", "140/160"),
        ("outlet", "2/6 gpm @ 30/50 psi"),
        ("device", "5/10 psi"),
    ],
)
def test_two_values_are_refused_in_any_field(name, text):
    assert "looks like two values" in errors(PLAIN, **{name: text})[name]


@pytest.mark.parametrize(
    ("name", "text", "decimal"),
    [
        ("diameter", "15/16", "0.9375"),
        ("diameter", "10/64 in", "0.15625"),
        ("diameter", "5/4", "1.25"),
        ("length", "10 5/10", "10.5"),
        ("flow", "3/10", "0.3"),
        ("flow", "2/5 cfs", "0.4 cfs"),
        ("pressure", "3/4 psi", "0.75"),
        ("roughness", "5/1000", "0.005"),
    ],
)
def test_real_fractions_are_still_read(name, text, decimal):
    assert results(PLAIN, **{name: text}) == results(PLAIN, **{name: decimal})
