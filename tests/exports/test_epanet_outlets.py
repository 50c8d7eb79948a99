"""Closed runs against the EPANET engine, built directly and through the exported file."""

import random
import re

import pytest
from epanet_engine import saved_again, solve_file, solve_line
from helpers import PSI_PER_FOOT, fields_of, reply, results, values
from pytest import approx

from calculators.inputs.conversion import convert_fields
from calculators.quantities.units import SI, SI_BAR, US

DRIP = "equation=epanet&diameter=0.6&c=150&length=300&outlet=1 gph @ 15 psi&outlets=50"


def random_line(seed):
    rng, segments, onward = random.Random(seed), [], 0
    size = 10 ** rng.uniform(-2, 1.3)
    for _ in range(rng.randint(1, 4)):
        segment = {"outlets": rng.choice([1, 1, 4, 30]), "k_factor": size * rng.uniform(0.5, 2)}
        onward += segment["outlets"] * segment["k_factor"] * 40**0.5
        segment |= {"diameter": (0.4085 * onward / rng.uniform(2, 8)) ** 0.5, "c": rng.uniform(100, 150)}
        segments.insert(0, segment | {"length": rng.uniform(10, 200), "rise": rng.uniform(-10, 10)})
    fields = {"equation": "epanet", "pressure": f"{rng.uniform(90, 200)} ft"}
    for number, segment in enumerate(segments, 1):
        own = {name: repr(value) for name, value in segment.items() if name != "k_factor"}
        own["outlet"] = f"K{segment['k_factor']}"
        fields |= {(f"s{number}.{name}" if number > 1 else name): text for name, text in own.items()}
    return fields, segments


def exported(client, fields):
    return client.get("/export.inp", query_string=fields).data


@pytest.mark.parametrize("seed", range(30))
def test_random_lines(client, seed):
    fields, segments = random_line(seed)
    found, rise = results(**fields), sum(segment["rise"] for segment in segments)
    heads, flows = solve_line(segments, float(fields["pressure"].split()[0]))
    assert found["flow"] == approx(flows["P1"], rel=2e-3)
    assert found["outlet_head"] == approx(heads[f"J{len(flows)}"] - rise, rel=2e-3)

    converted = convert_fields(fields, US, (US, SI, SI_BAR)[seed % 3])
    content, body = exported(client, converted), reply(**converted)
    heads, flows = solve_file(content)
    assert b"[EMITTERS]" in content
    for number, segment in enumerate(body["segments"], 1):
        assert flows[f"P{number}"] == approx(segment["flow"]["value"], rel=2e-3)
    assert heads["Source"] - heads[f"J{len(segments)}"] == approx(values(body["results"])["total_loss"], rel=2e-3)


@pytest.mark.filterwarnings("ignore")  # EPANET warns of the dry outlets' pressures
@pytest.mark.parametrize("units", ["us", "si"])
@pytest.mark.parametrize(
    ("more", "remark"),
    [
        ("end_pressure=12&pump=2:90", "stands for no supply"),
        ("pump=2:40&fittings=globe&draw=0.5", "[PUMPS]"),
        ("pressure=30&device=10 psi; 4 psi @ 1 gpm", "PBV"),
        ("pressure=15&rise=60", "Dry outlets have no emitter"),
        ("pressure=15&outlet=1 gph @ 15 psi ^0.7", "Emitter Exponent 0.7"),
        ("pressure=15&s2.length=9&s2.outlet=30 gph @ 15 psi ^0.7", "solved flows"),
        ("pressure=15&s2.length=9&s2.outlet=30 gph", "[EMITTERS]"),
        ("pressure=15&outlet=2 gph", "stands for the inlet pressure"),
        ("pressure=15&outlet=open&outlets=", "[EMITTERS]"),
    ],
)
def test_the_file_solves_to_the_state_shown(client, more, remark, units):
    fields = convert_fields(fields_of(f"{DRIP}&{more}"), US, SI if units == "si" else US)
    content, body = exported(client, fields), reply(**fields)
    assert remark in " ".join(content.decode().replace(";", "").split())
    heads, flows = solve_file(content)
    found = values(body["results"])
    assert flows["P1"] == approx(found["flow"], rel=2e-3)
    last = len(body["segments"])
    assert heads[f"J{last}"] - float(fields.get("rise", 0)) == approx(found["outlet_head"], rel=2e-3)
    assert solve_file(saved_again(content))[1]["P1"] == approx(flows["P1"], rel=2e-3)


def test_a_device_in_a_run_without_outlets(client):
    fields = fields_of("equation=epanet&flow=30&diameter=2&c=130&length=0&pressure=60&device=10 psi; Cv 15")
    heads, _ = solve_file(exported(client, fields))
    assert heads["J1"] * PSI_PER_FOOT == approx(60 - 10 - 4, rel=1e-3)


@pytest.mark.parametrize("units", ["si", "si-bar"])
def test_emitters_in_si_do_not_hang_on_how_a_version_takes_the_specific_gravity(client, units):
    fields = fields_of("pipe=steel-40&size=2&density=sg 1.3&viscosity=2&pressure=3 bar&outlet=K80&outlets=4")
    content = exported(client, fields | {"units": units})
    # EPANET 2.2 multiplies a head in metres by this, and 2.3, which is the engine here, does not.
    assert re.search(rb"^ Specific Gravity +(\S+)", content, re.MULTILINE)[1] == b"1"
    assert solve_file(content)[1]["P1"] == approx(results(**fields, units=units)["flow"], rel=2e-3)
