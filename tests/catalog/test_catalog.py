"""The data, checked for slips, and the ways of naming a size."""

from itertools import pairwise

import pytest
from helpers import Html, errors, reply, results
from pytest import approx

from calculators.catalog.fittings import FITTINGS
from calculators.catalog.pipes import FAMILIES

THIN_TO_THICK = [
    ("steel-10", "steel-40", "steel-80"),
    ("pvc-40", "pvc-80"),
    ("pvc-sdr26", "pvc-sdr21", "pvc-sdr13.5"),
    ("pvcu-sdr21", "pvcu-sdr13.6"),
    ("ppr-sdr11", "ppr-sdr7.4", "ppr-sdr6"),
    ("copper-m", "copper-l", "copper-k"),
    ("ductile-350", "ductile-52"),
    ("c900-dr25", "c900-dr18", "c900-dr14"),
    ("hdpe-dr17", "hdpe-dr11", "hdpe-dr9"),
    ("pe100-sdr17", "pe100-sdr13.6", "pe100-sdr11"),
]


def test_the_whole_catalogue_is_served(client):
    catalogue = client.get("/api/v1/pipes").json
    assert (len(catalogue["pipes"]), sum(len(family["sizes"]) for family in catalogue["pipes"])) == (38, 484)
    steel = next(family for family in catalogue["pipes"] if family["pipe"] == "steel-40")
    assert {"size": "2", "dn": 50, "inside_diameter": {"value": 2.067, "unit": "in"}} in steel["sizes"]
    assert len(catalogue["fittings"]) == 19


@pytest.mark.parametrize("family", FAMILIES.values(), ids=FAMILIES)
def test_bores_rise_with_size(family):
    for smaller, larger in pairwise(family.sizes):
        assert (smaller.inches or smaller.millimetres) < (larger.inches or larger.millimetres)
        assert 1 < larger.bore / smaller.bore < (3.1 if smaller.name == "0.170" else 1.55)  # 1/4 in, then 1/2 in


@pytest.mark.parametrize(("thin", "thick"), [pair for series in THIN_TO_THICK for pair in pairwise(series)])
def test_bores_fall_with_schedule(thin, thick):
    shared = [(size, other) for size in FAMILIES[thin].sizes if (other := FAMILIES[thick].size_named(size.name))]
    assert shared
    assert all(0.8 < other.bore / size.bore < 1 for size, other in shared)


@pytest.mark.parametrize("ratio", [11, 13.6, 17])
def test_pe100_bores_follow_from_their_sdr(ratio):
    for size in FAMILIES[f"pe100-sdr{ratio}"].sizes[1:]:
        assert size.bore * 1000 == approx(size.dn * (1 - 2 / ratio), rel=0.01)


def test_sidr_poly_has_the_bores_of_schedule_40():
    assert results("flow=40&pipe=pe-sidr&size=2")["diameter"] == 2.067
    assert all(size.bore == FAMILIES["steel-40"].size_named(size.name).bore for size in FAMILIES["pe-sidr"].sizes)


def test_chart_lengths_never_fall_with_size_but_for_the_butterfly_valve():
    falls = [
        (fitting.id, larger.size)
        for fitting in FITTINGS.values()
        for smaller, larger in pairwise(cell for cell in fitting.chart if cell.length)
        if larger.length < smaller.length
    ]
    assert falls == [("butterfly-valve", "5")]


@pytest.mark.parametrize(
    "size",
    ["1-1/2", "1 1/2", "1.5", 1.5, "1,5", "1½", '1 1/2"', "1½″", "1.5 in", "1-1/2-inch", "DN40", "dn 40", "NPS 1-1/2"],
)
def test_ways_to_write_a_size(size):
    found = reply("flow=10&pipe=steel-40", size=size)
    assert found["results"]["diameter"]["value"] == 1.61
    assert found["url"].endswith("size=1-1/2")


@pytest.mark.parametrize(
    ("pipe", "size", "millimetres"),
    [
        ("steel-en10255", "DN50", 53.1),
        ("steel-en10255", '2"', 53.1),
        ("steel-en10255", 10, 12.6),
        ("PE100 SDR11", "63 mm", 51.4),
        ("copper-en1057", "66,7 mm", 64.3),
        ("multilayer", "16mm", 12),
        ("multilayer", "Ø16", 12),
        ("hose", "5/8-inch", 15.875),
        ("drip-poly", 0.6, 15.24),
    ],
)
def test_metric_sizes(pipe, size, millimetres):
    assert results("units=si&flow=1", pipe=pipe, size=size)["diameter"] == millimetres


@pytest.mark.parametrize(
    ("pipe", "size"),
    [
        ("steel-40", "7"),
        ("steel-40", "11/2"),
        ("steel-40", "50"),
        ("steel-en10255", "10 in"),
        ("pvc-40", "20 mm"),
        ("copper-l", "DN50"),
        ("pvcu-sdr21", "DN50"),  # DN50 is 63 mm outside to some and 50 mm to others
        ("drip-poly", "1/2"),
    ],
)
def test_a_size_that_the_family_lacks_is_refused(pipe, size):
    assert "Its sizes are" in errors("flow=10", pipe=pipe, size=size)["size"]


def test_design_c_and_its_override():
    assert results("flow=10&pipe=steel-40&size=2")["c"] == 120
    assert results("flow=10&pipe=steel-40&size=2&c=100")["c"] == 100


def test_pipe_fields_must_make_sense_together():
    assert "not both" in errors("flow=10&pipe=pex&size=1&diameter=1")["diameter"]
    assert "needs a pipe" in errors("flow=10&size=1&c=100")["pipe"]
    assert "choose a size" in errors("flow=10&pipe=pex")["size"]
    assert "Did you mean “steel-40”" in errors("flow=10&pipe=stele-40&size=1")["pipe"]


@pytest.mark.parametrize(
    ("name", "family"), [("PVC Sch 40", "pvc-40"), ("steel40", "steel-40"), ("Type L copper", "copper-l")]
)
def test_a_link_takes_trade_names(client, name, family):
    query = f"flow=10&pipe={name}&size=1&s2.length=5"
    assert reply(query) == reply(query, pipe=family)
    form = Html(client.get(f"/?{query}").text).form
    assert (form["pipe"], form["s2.pipe"], form["s2.size"]) == (family, family, "1")


@pytest.mark.parametrize(
    ("name", "family"),
    [
        ("PE100 PN10", "pe100-sdr17"),
        ("PE100 PN12.5", "pe100-sdr13.6"),
        ("PE100 PN16", "pe100-sdr11"),
        ("HDPE PE 100, PN 16", "pe100-sdr11"),
        ("PE100 SDR17 PN-10", "pe100-sdr17"),
        ("PPR PN20", "ppr-sdr6"),
        ("PP-R PN 10", "ppr-sdr11"),
    ],
)
def test_a_pressure_class_names_a_wall(name, family):
    assert reply("flow=10&size=63", pipe=name)["segments"][0]["pipe"] == family


@pytest.mark.parametrize(
    "name", ["PN16", "HDPE PN10", "MDPE PN10", "PE80 PN10", "PE100 SDR17 PN16", "PE100 10", "PVC PN10"]
)
def test_a_pressure_class_that_fixes_no_wall_is_refused(name):
    assert list(errors("flow=10&size=63", pipe=name)) == ["pipe"]


def test_a_material_alone_lists_only_what_it_could_be():
    assert errors("flow=10&pipe=copper&size=1")["pipe"].endswith(": copper-k, copper-l, copper-m, copper-en1057.")
    listed = errors("flow=10&pipe=pvc&size=1")["pipe"].removesuffix(".").rpartition(": ")[2].split(", ")
    assert listed == [family.id for family in FAMILIES.values() if family.name.startswith("PVC")]


@pytest.mark.parametrize(
    ("diameter", "hinted"), [("2", True), ("3/4", True), ("50 mm", True), ("2.067", False), ("7", False)]
)
def test_nominal_diameter_gets_a_hint(diameter, hinted):
    assert any("Nominal size is not" in note for note in reply("flow=10&c=130", diameter=diameter)["notes"]) == hinted


def test_the_hint_for_25_mm_says_that_plastic_is_smaller():
    (note,) = reply("units=si&flow=1&c=150&diameter=25&roughness=0")["notes"]
    assert "25 mm plastic (PE100, SDR 11) is smaller inside, at 20.4 mm; steel is larger inside, at 26.64 mm" in note


@pytest.mark.parametrize(
    ("diameter", "words"),
    [
        ("10 mm", "copper is smaller inside, at 8.8 mm"),
        ("16 mm", "PEX is smaller inside, at 12 mm."),
        ("26 mm", "multilayer pipe is smaller inside, at 20 mm"),
        ("1/2", "Schedule 40 is larger inside, at 0.622 in; PEX is smaller"),
    ],
)
def test_the_hint_says_which_way_each_bore_differs(diameter, words):
    (note,) = reply("flow=2&c=150&roughness=0", diameter=diameter)["notes"]
    assert words in note


def test_metric_copper():
    found = results("units=si-bar&flow=16&pipe=copper-en1057&size=15&length=10")
    assert found["total_loss"] == approx(2.964, abs=5e-4)


def test_a_doubtful_family_says_so():
    assert "not fire hose" in reply("flow=5&pipe=hose&size=5/8")["notes"][0]


def test_each_material_is_one_group_in_the_list(client):
    groups = [tag["label"] for name, tag in Html(client.get("/").text).tags if name == "optgroup"]
    assert len(groups) == len(set(groups))
