"""Closed circuits, as fields."""

import random

from epanet_engine import solve_file
from helpers import PSI_PER_FOOT
from systems import as_fields, pipe

# 150 ft of 1 in out, and 150 ft of 1/2 in back.
OUT_AND_BACK = (
    "solve=pump-head&flow=2&equation=darcy-weisbach&temperature=130"
    "&pipe=copper-l&size=1&length=150&s2.size=1/2&s2.length=150"
)
CLOSED = f"circuit=closed&{OUT_AND_BACK}"
RING = f"{OUT_AND_BACK}&s2.to=Inlet"
ONE_PIPE = "circuit=closed&solve=flow&pump=max 23 gpm, max 10 ft&pipe=copper-m&size=3/4&length=150&fittings=20 elbows"


def two_zones(back_to="Pump", **more):
    segments = [
        pipe("Pump", "Supply", 40, pipe="copper-l", size="1"),
        pipe("Supply", "Return", 200, pipe="pex", size="1/2"),
        pipe("Supply", "Return", 300),
        pipe("Return", back_to, 40, pipe="copper-l", size="1"),
    ]
    fields = {"solve": "pump-head", "flow": "2.5", "equation": "darcy-weisbach", "temperature": "120"}
    return as_fields(segments, circuit="closed", **fields) | more


def random_circuit(seed):
    """Zones between a supply main and a return main, which is direct or reversed, and is drawn closed or left open."""
    rng = random.Random(f"circuit {seed}")
    count = rng.randint(1, 6)
    returns = [f"R{zone}" for zone in range(count)]
    if rng.random() < 0.5:
        returns.reverse()
    joins = [("Pump", "S0"), *((f"S{zone - 1}", f"S{zone}") for zone in range(1, count))]
    joins += [(f"S{zone}", f"R{zone}") for zone in range(count)]
    joins += [*zip(returns, [*returns[1:], rng.choice(["Pump", "End"])], strict=True)]
    heights = {node: round(rng.uniform(-10, 40), 1) for pair in joins for node in pair} | {"Pump": 0}
    segments = []
    for start, end in joins:
        segment = pipe(start, end, rng.randint(60, 300), diameter=rng.choice([1, 1.5, 2]), c=rng.randint(110, 150))
        segment |= {"rise": round(heights[end] - heights[start], 1), "k": rng.choice(["", 3])}
        segments.append(segment | {"device": rng.choice(["", "", "Cv 12"])})
    segments[-1]["device"] = rng.choice(["", "1 psi"])
    curve = rng.choice(["0:60;20:48;45:15", "max 50 gpm, max 40 ft", "25:35"])
    questions = [
        {"solve": "pump-head", "flow": rng.randint(5, 30)},
        {"solve": "pump-head", "flow": rng.randint(5, 30), "pump": curve},
        {"solve": "flow", "pump": curve},
        {"solve": "flow", "pump": curve, "pumps": rng.choice(["2 parallel", "2 series"]), "speed": 80},
    ]
    others = {"pressure": rng.choice(["", 30]), "pump_at": rng.choice(["", "", len(joins)])}
    return as_fields(segments, circuit="closed", equation="epanet", **questions[seed % 4], **others)


def circuit_gap(client, seed):
    """The worst gap to EPANET on the exported file, as a share of the flow or of the pump's head.

    It compares each pipe's flow, and the head at each node against that at the end of the first segment.
    """
    fields = random_circuit(seed)
    body = client.get("/api/v1/head-loss", query_string=fields).json
    heads, flows = solve_file(client.get("/export.inp", query_string=fields).data)
    inflow = body["results"]["flow"]["value"]
    pump_head = body["results"]["total_dynamic_head"]["value"]
    gaps = [flows["Pump"] / inflow - 1]
    heights = {"Pump": 0.0}
    our_heads = {}
    for number, segment in enumerate(body["segments"], 1):
        gaps.append((segment["flow"]["value"] - flows[f"P{number}"]) / inflow)
        heights[segment["to"]] = heights[segment["from"]] + segment["rise"]["value"]
        our_heads[segment["to"]] = heights[segment["to"]] + segment["pressure"]["value"] / PSI_PER_FOOT
    # With no fill pressure, the file's heads start from an arbitrary one.
    offset = 0.0 if fields["pressure"] else our_heads["S0"] - heads["S0"]
    for node in our_heads.keys() - {"Pump", "End"}:
        gaps.append((our_heads[node] - offset - heads[node]) / pump_head)
    return max(map(abs, gaps))


def three_zones(**more):
    """Zones of 60, 150 and 250 ft, for 2, 3 and 5 gpm."""
    segments = [
        pipe("Pump", "Supply", 40, pipe="copper-l", size="1"),
        pipe("Supply", "Return", 60, size="3/4", design_flow=2, label="Hall"),
        pipe("Supply", "Return", 150, design_flow=3),
        pipe("Supply", "Return", 250, design_flow=5, label="Attic"),
        pipe("Return", "Pump", 40, size="1"),
    ]
    return as_fields(segments, circuit="closed", solve="pump-head") | more


def random_zones(seed):
    """A random circuit with a design flow in each zone. Some have a second pipe beside a main, which makes a loop."""
    rng = random.Random(f"zones {seed}")
    fields = random_circuit(seed) | {"solve": "pump-head", "flow": "", "pump_at": ""}
    prefixes = [name.removesuffix("from") for name in fields if name.endswith("from")]
    for prefix in prefixes:
        if fields[f"{prefix}from"][0] + fields[f"{prefix}to"][0] == "SR":
            fields[f"{prefix}design_flow"] = str(rng.randint(1, 9))
    mains = [prefix for prefix in prefixes[1:-1] if f"{prefix}design_flow" not in fields]
    if mains and seed % 3 == 0:
        twin = rng.choice(mains)
        ends = {end: fields[twin + end] for end in ("from", "to")}
        fields |= {f"s{len(prefixes) + 1}.{name}": text for name, text in (ends | {"length": "500"}).items()}
    return fields


def zone_gap(client, seed):
    """The worst share by which EPANET, on the exported file, misses a zone's design flow."""
    fields = random_zones(seed)
    _, flows = solve_file(client.get("/export.inp", query_string=fields).data)
    design = {name: float(text) for name, text in fields.items() if name.endswith("design_flow")}
    return max(abs(flows[f"P{name[1:].partition('.')[0]}"] / flow - 1) for name, flow in design.items())
