"""Systems with regulators, and how far their answers are from EPANET's."""

import random

from epanet_engine import solve_file, solve_with_valves
from helpers import PSI_PER_FOOT, reply, values
from systems import as_fields, pipe

HOUSE = "solve=end-pressure&flow=8&pressure=95&device=PRV 75 psi&pipe=copper-l&size=3/4&length=60"
DRIP = (
    "solve=flow&pressure=60&device=regulator 10 psi&pipe=drip-poly&size=0.620&length=300"
    "&outlet=0.27 gph @ 8 psi&outlets=300"
)


def two_floors(**more):
    """A low branch behind a regulator, and a high one that needs a booster."""
    segments = [
        pipe("Main", "Tee", 40, pipe="copper-l", size="2"),
        pipe("Tee", "Low", 30, size="1-1/2", rise=10, device="PRV 50 psi", draw=25),
        pipe("Tee", "High", 120, rise=110, draw=25),
    ]
    return as_fields(segments, solve="pump-head", pressure="60", end_pressure="35", needed_at="draw-offs") | more


def regulated_rows(seed):
    """A tree of districts. Each is a pipe with perhaps a regulator, and then perhaps a loop. Odd seeds have outlets."""
    rng = random.Random(f"regulated {seed}")
    heights, rows = {"In": 0.0}, []

    def add(start, end, **more):
        heights.setdefault(end, round(rng.uniform(-15, 15), 1))
        row = pipe(start, end, rng.randint(40, 400), diameter=rng.choice([2, 3]), c=rng.randint(100, 150))
        rows.append(row | {"rise": round(heights[end] - heights[start], 1), "k": rng.choice(["", 2])} | more)

    def taking():
        flow = round(rng.uniform(1, 5), 2)
        return {"rated": flow, "outlets": rng.choice([1, 3])} if seed % 2 and rng.random() < 0.8 else {"draw": flow}

    for district in range(rng.choice([1, 3, 7])):
        setting = rng.randint(30, 95) if rng.random() < 0.6 or not district else None
        add(rng.choice(list(heights)[1:] or ["In"]), f"A{district}", setting=setting, **taking())
        if seed % 4 > 1 and rng.random() < 0.6:
            add(f"A{district}", f"B{district}", **taking())
            add(f"A{district}", f"C{district}", **taking())
            add(f"B{district}", f"C{district}")
    return rows


def fields_from(rows, **fields):
    segments = []
    for row in rows:
        segment = {name: text for name, text in row.items() if name not in ("setting", "rated")}
        segment["device"] = f"PRV {row['setting']}" if row.get("setting") else ""
        segments.append(segment | {"outlet": f"{row['rated']} @ 40" if "rated" in row else ""})
    return as_fields(segments, equation="epanet", needed_at="draw-offs", **fields)


def _gap(body, pressures, flows, inlet_psi):
    """At worst, as a share of the inlet's pressure or of its flow."""
    inflow = body["results"]["flow"]["value"]
    segments = list(map(values, body["segments"]))
    gaps = [(each["pressure"] - other) / inlet_psi for each, other in zip(segments, pressures, strict=True)]
    gaps += [(each["flow"] - other) / inflow for each, other in zip(segments, flows, strict=True)]
    return max(map(abs, gaps))


def gap_to_epanet(rows, body, inlet_psi):
    return _gap(body, *solve_with_valves(rows, inlet_psi), inlet_psi)


def direct_gap(seed):
    rows = regulated_rows(seed)
    return gap_to_epanet(rows, reply(**fields_from(rows, pressure="75")), 75)


def exported_gap(client, seed):
    """The same systems through the exported file, on a pump too, and with other devices round each regulator."""
    rng = random.Random(seed)
    supply = rng.choice([{"pressure": "75"}, {"pump": "0:200;100:160;250:40"}])
    fields = fields_from(regulated_rows(seed), **supply)
    for name in [name for name in fields if name.endswith("device")]:
        around = rng.choice(["{}", "2 psi; {}", "Cv 60; {}; 1 psi @ 20", "PRV 80; 1 psi; {}", "{}; 2 psi"])
        fields[name] = around.format(fields[name])
    body = reply(**fields)
    heads, flows = solve_file(client.get("/export.inp", query_string=fields).data)
    heights = {"In": 0.0}
    for segment in body["segments"]:
        heights[segment["to"]] = heights[segment["from"]] + segment["rise"]["value"]
    pressures = [(heads[each["to"]] - heights[each["to"]]) * PSI_PER_FOOT for each in body["segments"]]
    return _gap(body, pressures, [flows[f"P{number + 1}"] for number in range(len(pressures))], 75)
