"""Hypothesis strategies for whole requests, from the sensible to the absurd."""

from urllib.parse import urlencode

from hypothesis import strategies as st

from calculators.catalog.fittings import FITTINGS
from calculators.catalog.pipes import FAMILIES
from calculators.inputs.circuit import OPEN_RUN_FIELDS
from calculators.inputs.fields import FIELDS, PIN_FIELDS, SEGMENT_FIELDS, TITLE_BLOCK_FIELDS

TOKENS = [
    *"0123456789",
    *"0011..,,/-+e :;'\"½¹⁄₂″′−³°\u00a0\u200b",
    "1e-30",
    "1e7",
    "999",
    "gpm",
    "ft",
    "m",
    "psi",
    "in",
    "dn",
    " to ",
    "exit",
    " x ",
    "ft2",
    "pitot ",
    "wsfu",
    "sg ",
    "cst",
    "% by mass",
    " series",
    " kW",
    " Btu/h",
    " @ ",
    " K",
    " OD",
    "PN",
    " gal in ",
    " L",
    " s",
    " min",
    " per ",
    " tip",
    " W",
]
junk = st.lists(st.sampled_from(TOKENS), max_size=12).map("".join) | st.text(max_size=12)


def amounts(low, high, *edges):
    """Mostly spread over the powers of ten between `low` and `high`."""
    spread = st.floats(low, high).map(lambda exponent: f"{10**exponent:.6g}")
    return st.one_of(spread, spread, spread, st.sampled_from(edges))


timed = st.builds("{} gal in {} s".format, amounts(-1, 2, "0", "1e-30", "1e7"), amounts(0, 3, "1e-30", "3e7"))
rates = amounts(-3, 5, "0", "1e-30", "1e7 gpm", "7000 L/day")
flows, lengths = st.one_of(rates, rates, rates, timed), amounts(-1, 4, "0", "1e-30", "1e7 ft")
heat_loads = st.builds(
    "{} @ {} K".format,
    amounts(-1, 4, "0", "1e-30").map("{} kW".format) | st.just("15.000 W"),
    amounts(0, 2, "1e-30", "100"),
)
inlet_flows = st.one_of(flows, flows, flows, amounts(-2, 2, "0", "1e6").map("{} m/s".format), heat_loads)
losses = amounts(-3, 4, "0", "1e-30", "1e30", "supply", "2 psi/100 ft", "")
pressures = amounts(-1, 3, "0", "1e-30", "-10 psi", "1e7 psi", "30 m")


@st.composite
def pumps(draw):
    count = draw(st.integers(1, 5))
    points = [
        sorted(draw(st.lists(amounts(-3, 4, "0", "1e-30"), min_size=count, max_size=count, unique=True)), key=float)
        for _ in "qh"
    ]
    return ";".join(f"{flow}:{head}" for flow, head in zip(points[0], reversed(points[1]), strict=True))


regulators = st.builds(
    str.format,
    st.sampled_from(["PRV {}", "PRV {}", "meter 3 @ 9; PRV {}; 1 psi", "PRV 60; Cv 2; PRV {}"]),
    amounts(0, 2.5, "0", "1e-30", "1e7 psi"),
)


@st.composite
def segments(draw):
    family = draw(st.sampled_from(list(FAMILIES.values())))
    outsides = [f"{size.wall.outside_diameter * 1000:.5g} mm OD" for size in family.sizes[:3] if size.wall]
    sizes = st.sampled_from([*(size.name for size in family.sizes), *outsides])
    catalogue = {"pipe": st.just(family.id), "size": sizes}
    typed = {
        "diameter": amounts(-0.2, 2.6, "0.02 in", "400 in", "16 x 2", "6 x 0.5", "2 x 0.9999 in"),
        "c": amounts(1, 2.3, "10", "200"),
        "roughness": st.sampled_from(["0", "1e-30", "0.001 in"]),
    }
    fittings = st.lists(st.tuples(st.sampled_from(list(FITTINGS)), st.sampled_from(["0", "1", "7", "300"])), max_size=3)
    optional = {
        "fittings": fittings.map(lambda items: ",".join(map(":".join, items))),
        "k": amounts(-2, 3, "0", "1e9"),
        "extra_length": lengths | st.sampled_from(["25%", "0%"]),
        "rise": lengths | lengths.map("-{}".format),
        "draw": amounts(-4, 0, "0", "1e-30") | st.sampled_from(["0.5 wsfu", "30 wsfu valve", "4000 fu"]),
        "friction_factor": st.sampled_from(["", "", "0.02", "1", "1e-30"]),
        "label": st.text(max_size=8),
        "need": st.just("") | pressures,
        "rating": amounts(0, 3, "1e-30", "1e7 psi", "PN16", "100 m"),
        "device": st.sampled_from(["10 psi", "4 psi @ 30 gpm; Cv 40", "Kv 1e-30", "0"]) | regulators,
    }
    if draw(st.integers(0, 2)) == 0:
        kinds = ["K{}", "nozzle {} mm", "{} gph @ 15 psi", "{} gph @ 1 ^0.1", "{} gpm @ 1 bar ^1", "{} gph", "open"]
        if draw(st.integers(0, 2)):
            optional["outlets"] = st.sampled_from(["1", "2", "12"])
        else:
            kinds += ["{} gph per 100 ft @ 8 psi", "{} L/h/m"]
            catalogue["spacing"] = typed["spacing"] = amounts(0, 2, "1e-30", "12 in", "1e7 ft")
        outlet = st.builds(str.format, st.sampled_from([*kinds, "{} mm tip"]), amounts(-1, 2, "1e-30", "5.6"))
        catalogue["outlet"] = typed["outlet"] = outlet
    return draw(
        st.fixed_dictionaries(draw(st.sampled_from([catalogue, typed])) | {"length": lengths}, optional=optional)
    )


def joined(number):
    """A branch from any node so far, or a pipe that closes a loop."""
    earlier = st.sampled_from(["inlet", *(f"N{row}" for row in range(1, number))])
    branch = st.fixed_dictionaries({"from": earlier, "to": st.just(f"N{number}")})
    closing = st.fixed_dictionaries({"from": earlier, "to": earlier, "rise": st.just(""), "device": st.just("")})
    return branch | branch | closing if number > 1 else branch


liquids = st.fixed_dictionaries(
    {
        "liquid": st.sampled_from(["propylene-glycol", "ethylene-glycol"]),
        "concentration": st.sampled_from(["0", "30", "57", "60% by mass", "60"]),
        "temperature": st.sampled_from(["", "", "10 F", "-40 C", "210 F"]),
    }
) | st.fixed_dictionaries(
    {
        "density": st.sampled_from(["sg 0.3", "sg 0.9", "1200 kg/m3", "sg 20"]),
        "viscosity": amounts(-2, 4, "0.01", "1e7") | amounts(-2, 4, "0.01", "1e7").map("{} cSt".format),
        "vapour_pressure": st.sampled_from(["", "0", "7 psia", "8 bar"]),
    }
)
pump_sets = st.fixed_dictionaries(
    {"pumps": st.sampled_from(["", "2 parallel", "20 series"]), "speed": st.sampled_from(["", "1%", "80", "200"])}
)


def pump_sites(count):
    optional = {"npsh_required": lengths, "altitude": st.sampled_from(["-5000 m", "1500", "11000 m"])}
    return st.fixed_dictionaries({"pump_at": st.integers(1, count).map(str)}, optional=optional)


@st.composite
def closed_circuits(draw, fields):
    """The same request as a closed circuit, mostly without the fields that a circuit refuses."""
    if draw(st.integers(0, 5)):
        fields = {name: text for name, text in fields.items() if name.rpartition(".")[2] not in OPEN_RUN_FIELDS}
        fields = {name: text for name, text in fields.items() if not name.endswith(("outlets", "spacing"))}
    if draw(st.booleans()):
        # A zone in every row that starts where the first does, or else in every row that starts where the second does.
        start = fields.get(draw(st.sampled_from(["from", "s2.from"])))
        rows = [name.removesuffix("from") for name, text in fields.items() if name.endswith("from") and text == start]
        design_flows = amounts(-2, 3, "1e-30", "9 kW @ 10 K")
        return (
            fields
            | {"circuit": "closed", "flow": ""}
            | {f"{row}design_flow": draw(design_flows) for row in rows or [""]}
        )
    return fields | {"circuit": "closed", "flow": fields["flow"] or draw(inlet_flows)}


@st.composite
def requests(draw):
    optional = {
        "units": st.sampled_from(list(FIELDS["units"].choices)),
        "equation": st.sampled_from([str(name) for name in FIELDS["equation"].choices]),
        "solve": st.sampled_from([str(name) for name in FIELDS["solve"].choices]),
        "fitting_k": st.sampled_from(["typical", "crane"]),
        "temperature": st.sampled_from(["32 F", "210 F", "40", "0 C"]),
        "max_velocity": amounts(-1, 2, "1e-30", "1e6"),
        "end_pressure": pressures,
        "needed_at": st.sampled_from(["ends", "draw-offs"]),
        "efficiency": st.sampled_from(["70", "1%", "100"]),
        "hours": amounts(0, 3.9, "0", "1e-30", "24 h/day"),
        "energy_price": amounts(-2, 3, "0", "1e-30", "1e9", "$0.12"),
        "hose_allowance": flows,
        "title": st.text(max_size=8),
        **dict.fromkeys(TITLE_BLOCK_FIELDS, st.text(max_size=8)),
        "sizes": st.sampled_from([str(name) for name in FIELDS["sizes"].choices]),
        "compare": st.lists(st.sampled_from(list(FAMILIES)), max_size=3).map(",".join),
    }
    fields = draw(st.fixed_dictionaries({"flow": inlet_flows, "loss": losses}, optional=optional))
    supplies = [
        {},
        {"pressure": pressures},
        {"pump": pumps() | st.builds("max {}, max {}".format, flows, lengths)},
        {"pump": pumps(), "pressure": pressures, "loss": st.just("")},
    ]
    supplies.append(
        {
            "pressure": st.just("1000"),
            "test_pressure": amounts(0, 3, "0", "1000"),
            "test_flow": flows | rates.map("pitot {}, 2.5 in".format) | rates.map("pitot {}, 4 in pumper".format),
        }
    )
    supplies.append({"pressure": pressures, "test_flow": timed})
    supplies.append(draw(st.sampled_from(supplies[-2:])) | {"pump": pumps()})
    fields |= draw(st.fixed_dictionaries(draw(st.sampled_from(supplies))))
    count = draw(st.sampled_from([1, 1, 1, 2, 4]))
    if draw(st.integers(0, 3)) == 0:
        fields |= draw(liquids) | {"equation": ""}
    if "pump" in fields and draw(st.booleans()):
        fields |= draw(pump_sets)
    if draw(st.integers(0, 2)) == 0:
        fields |= draw(pump_sites(count))
    is_wired = count > 1 and draw(st.booleans())
    for number in range(1, count + 1):
        segment = draw(segments()) | (draw(joined(number)) if is_wired else {})
        fields |= {(f"s{number}.{name}" if number > 1 else name): text for name, text in segment.items()}
    if draw(st.integers(0, 2)) == 0:
        fields |= {name: "auto" for name in fields if name.endswith("size") and draw(st.integers(0, 3))}
    if any("fu" in text for name, text in fields.items() if name.endswith("draw")):
        fields["flow"] = ""
    if any(name.endswith("outlet") for name in fields):
        asked = {"end_flow": amounts(-3, 1, "0", "0.15 x 130"), "max_variation": st.sampled_from(["10", "1e-30%"])}
        fields |= draw(st.fixed_dictionaries({"flow": st.just("") | flows}, optional=asked))
        if count == 1 and draw(st.booleans()):
            fields |= {"solve": "outlets", "flow": "", "end_pressure": draw(amounts(-1, 1.5, "0", "1e-30"))}
    is_catalogue_line = not is_wired and not any(name.endswith("diameter") for name in fields)
    if draw(st.integers(0, 1 if is_catalogue_line else 19)) == 0:
        fields["closing_time"] = draw(amounts(-3, 3, "0", "1e-30", "50 ms", "1440 min"))
    if draw(st.integers(0, 3)) == 0:
        fields = draw(closed_circuits(fields))
    if draw(st.integers(0, 5)) == 0:
        fields["view"] = draw(st.sampled_from([str(name) for name in FIELDS["view"].choices]))
    if draw(st.integers(0, 5)) == 0:
        changed = fields | {"units": draw(optional["units"]), "length": draw(lengths)}
        fields[draw(st.sampled_from(PIN_FIELDS))] = urlencode(changed)
    if draw(st.integers(0, 3)) == 0:
        names = [*FIELDS, *(f"s2.{name}" for name in SEGMENT_FIELDS)]
        fields |= draw(st.dictionaries(st.sampled_from(names), junk, max_size=3))
    return fields


actions = (
    st.sampled_from(
        [
            "add",
            "up:2",
            "down:1",
            "remove:1",
            "duplicate:1",
            "branch:1",
            "alongside:2",
            "open:2",
            "units:si",
            "units:us",
            "size:2",
            "keep-sizes",
            "find:diameter",
            "find:flow",
            "find:outlets",
            "find:nothing",
            "include:supply",
            "include:k",
            "include:pump_at",
            "include:circuit",
            "omit:circuit",
            "set:circuit:closed",
            "omit:pumps",
            "omit:flow",
            "omit:units",
            "c:100",
            "pin",
            "swap:pin1",
            "unpin:pin1",
            "cell:2:30",
            "remove-fitting:fittings:0",
        ]
    )
    | junk
)
