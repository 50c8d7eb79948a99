"""Devices as people type them: their kinds and their names."""

from itertools import product

import pytest
from helpers import Html, errors, fields_of, results
from pytest import approx

from calculators.inputs.run.device_text import DeviceKind, DeviceText, device_parts, device_text

NO_PIPE = "flow=20&diameter=2&c=130&length=0"


@pytest.mark.parametrize(
    ("text", "psi", "name"),
    [
        ("RPZ 9.5 psi", 9.5, "RPZ"),
        ("RPZ 9.5", 9.5, "RPZ"),
        ("RPZ9.5psi", 9.5, "RPZ"),
        ("RPZ = 9.5 psi", 9.5, "RPZ"),
        ("RPZ - 9.5 psi", 9.5, "RPZ"),
        ("Filter F-2, ½ psi", 0.5, "Filter F-2"),
        ("Wärmetauscher：3 psi", 3, "Wärmetauscher"),
        ("2 in meter: 4 psi @ 10 gpm", 4 * (20 / 10) ** 2, "2 in meter"),
        ("water meter 10 gpm at 4 psi", 4 * (20 / 10) ** 2, "water meter"),
        ("softener drop 7 psi", 7, "softener"),
        ("coil Cv 10", (20 / 10) ** 2, "coil"),
        ("coil, Cv: 10", (20 / 10) ** 2, "coil"),
        ("CV-1: 5 psi", 5, "CV-1"),
        ("Cv=10", (20 / 10) ** 2, ""),
        ("cv10", (20 / 10) ** 2, ""),
        ("Kvs 8.65", (20 / 10) ** 2, ""),  # Kv is 0.865 Cv
    ],
)
def test_a_name_changes_no_drop(text, psi, name):
    assert results(NO_PIPE, device=text)["pressure_loss"] == approx(psi, rel=2e-4)
    assert [each.name for each in device_parts(text)] == [name]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("RPZ", "enter the pressure drop"),
        ("RPZ -5 psi", "cannot be negative"),
        ("meter 4 psi @", "enter the rated flow"),
        ("meter 2 10 psi", "the pressure drop is wrong"),
        ("K 5", "minor-loss coefficient"),
        ("K5.6", "minor-loss coefficient"),
    ],
)
def test_what_is_unclear_is_refused(text, cause):
    assert cause in errors(NO_PIPE, device=text)["device"]


def test_the_sheet_and_the_working_name_each_device(client):
    page = Html(client.get("/", query_string=fields_of(f"{NO_PIPE}&device=<b>RPZ</b>: 9.5; coil Cv 10")).text)
    assert "<b>RPZ</b> 9.5 psi, fixed; coil Cv 10" in page.text
    assert "Coil 1 psi × (20 gpm / Cv 10)² 4.0000 psi" in page.text


@pytest.mark.parametrize("kind", DeviceKind)
def test_whatever_the_boxes_hold_comes_back_to_them(kind):
    figures = ["", "5", "5 psi", "1 1/2", "abc", "4 @ 30", "4 at", "a: b", "-3", "Cv 4", "PRV 50"]
    flows = ["", "30", "30 gpm", "abc"] if kind is DeviceKind.RATED else [""]
    names = ["", "RPZ", "Meter 2", "2 in", "Cv", "coil Cv", "drop", "fixed", "PRV", "at", "a @ b", "V1"]
    for parts in product(figures, flows, names):
        device = DeviceText(kind, *parts)
        assert device_parts(device_text([device, device])) == [device, device]
