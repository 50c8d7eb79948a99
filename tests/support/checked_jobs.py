"""Seeded jobs whose checks are close calls, and the independent judges of whether each check really holds."""

import random
from collections import defaultdict
from itertools import pairwise
from math import log, sqrt

from characteristics import Pipe, extremes
from epanet_engine import solve_network
from helpers import PSI_PER_FOOT, reply, values
from systems import as_fields, pipe

SIZES = ["1", "1-1/4", "1-1/2", "2", "2-1/2", "3", "4"]
# The cold ratings that are printed on the pipe, in psi.
RATINGS = {"pvc-sdr26": 160, "pvc-sdr21": 200, "pvc-sdr13.5": 315}


def _supply(rng, flow):
    """A fixed pressure, a hydrant test or a pump, each good for about this flow."""
    psi = rng.randint(35, 170)
    head = round(psi * 2.31)
    curve = f"0:{head};{2 * flow}:{round(0.75 * head)};{4 * flow}:{round(0.1 * head)}"
    test = {"pressure": psi, "test_pressure": round(0.6 * psi), "test_flow": 4 * flow}
    return rng.choice([{"pressure": psi}, {"pressure": psi}, test, {"pump": curve, "pressure": rng.choice([0, 0, 20])}])


def steady_job(seed):
    """A line or a tree with a supply, which feeds sprayers, sprinklers, draw-offs or fixtures."""
    rng = random.Random(f"steady {seed}")
    use = rng.choice(["sprayers", "sprayers", "sprinklers", "draws", "fixtures"])
    count = rng.choice([1, 2, 3, 5])
    segments = []
    for number in range(1, count + 1):
        start = rng.randrange(1, number) if number > 1 else 0
        size = rng.choice(SIZES[2:5] if number == 1 else SIZES[:4])
        segment = pipe(f"N{start}", f"N{number}", rng.randint(40, 400), size=size)
        takes = {
            "sprayers": {"outlet": f"{rng.randint(2, 5)} gpm @ 30 psi", "outlets": rng.randint(1, 4)},
            "sprinklers": {"outlet": "K2.8", "outlets": rng.randint(1, 2)},
            "draws": {"draw": rng.randint(4, 15)},
            "fixtures": {"draw": f"{rng.randint(5, 20)} wsfu"},
        }
        segments.append(segment | {"rise": rng.randint(-35, 35)} | takes[use])
    fields = {
        "equation": "nfpa13" if use == "sprinklers" else "epanet",
        "pipe": "pvc-sdr21",
        "end_pressure": rng.choice([5, 7, 15]) if use == "sprinklers" else rng.randint(20, 50),
        "needed_at": "draw-offs",
        "max_velocity": rng.choice([5, 8]),
        "rating": rng.choice([100, 160, 200]),
        "solve": rng.choice(["inlet-pressure", "inlet-pressure", "end-pressure"]),
    }
    if use == "sprayers" and sum(segment["outlets"] for segment in segments) > 1:
        fields["max_variation"] = rng.choice([10, 20, 40])
    return {name: str(text) for name, text in as_fields(segments, **fields, **_supply(rng, 15 * count)).items()}


def surge_job(seed):
    """A line of one to three pipes, like or unlike, with a valve at its end and any kind of supply."""
    rng = random.Random(f"surge {seed}")
    flow = rng.randint(15, 70)
    segments = [
        {"pipe": rng.choice(list(RATINGS)), "size": rng.choice(SIZES[3:])}
        | {"length": rng.randint(100, 1200), "rise": rng.randint(-50, 40)}
        for _ in range(rng.choice([1, 1, 2, 3]))
    ]
    fields = {"equation": "epanet", "closing_time": rng.choice([0, 0, 0.5, 2, 5, 15])} | _supply(rng, flow)
    if rng.random() < 0.4:
        segments[-1]["outlet"] = f"{flow} gpm @ 30 psi"
        fields["end_pressure"] = 20
    else:
        fields["flow"] = flow
    return {name: str(text) for name, text in as_fields(segments, **fields).items()}


def _own(fields, number, name, default=None):
    return fields.get(f"s{number}.{name}" if number > 1 else name, default)


def _supply_in_epanet(fields):
    """Gives the head of the source, and the points of a pump's curve on top of it. A tested main is such a curve."""
    static = float(fields.get("pressure", 0)) / PSI_PER_FOOT
    if "pump" in fields:
        return static, [tuple(map(float, point.split(":"))) for point in fields["pump"].split(";")]
    if "test_flow" not in fields:
        return static, None
    flow, drop = float(fields["test_flow"]), static - float(fields["test_pressure"]) / PSI_PER_FOOT
    return 0.0, [(0, static), (flow / 2, static - drop * 0.5**1.85), (flow, static - drop)]


def _in_epanet(fields, segments):
    """Solves the job with its supply as given. Gives the nodes with their pressures, and the pipes with their flows."""
    nodes, pipes = [{"elevation": 0, "draw": 0, "k_factor": 0}], []
    by_name = {segments[0]["from"]: 0}
    for number, segment in enumerate(segments, 1):
        figures = values(segment)
        count, outlet = int(_own(fields, number, "outlets", 1)), _own(fields, number, "outlet", "")
        k_factor = float(outlet[1:]) if outlet[:1] == "K" else float(outlet.partition(" ")[0] or 0) / sqrt(30)
        # Fixture units do not add up, so the flow that leaves is taken from the flows in the pipes.
        beyond = sum(values(other)["flow"] for other in segments if other["from"] == segment["to"])
        draw = 0 if any(name.endswith("outlet") for name in fields) else figures["flow"] - beyond
        start = by_name[segment["from"]]
        for _ in range(count):
            elevation = nodes[start]["elevation"] + figures["rise"] / count
            nodes.append({"elevation": elevation, "draw": draw, "k_factor": k_factor})
            size = {"length": figures["length"] / count, "diameter": figures["diameter"], "c": 150, "k": 0}
            pipes.append({"start": start, "end": len(nodes) - 1} | size)
            start = len(nodes) - 1
        by_name[segment["to"]] = start
    heads, flows = solve_network(nodes, pipes, 0.5, *_supply_in_epanet(fields))
    for node, head in zip(nodes, heads, strict=True):
        node["pressure"] = (head - node["elevation"]) * PSI_PER_FOOT
    return nodes, [each | {"flow": flow} for each, flow in zip(pipes, flows, strict=True)]


def judged_steady_job(seed):
    """Gives each check's outcome, with the share of its limit that EPANET finds to be used, by its code."""
    fields = steady_job(seed)
    body = reply(**fields)
    nodes, pipes = _in_epanet(fields, body["segments"])
    source, curve = _supply_in_epanet(fields)
    shut = [(source + (curve[0][1] if curve else 0) - node["elevation"]) * PSI_PER_FOOT for node in nodes]
    used = [max(node["pressure"], 1e-9) for node in nodes[1:]]
    fastest = max(0.4085 * each["flow"] / each["diameter"] ** 2 for each in pipes)
    shares = {
        "pressure": float(fields["end_pressure"]) / min(used),
        "velocity": fastest / float(fields["max_velocity"]),
        "spread": 100 * (max(used) - min(used)) * len(used) / sum(used) / float(fields.get("max_variation", "inf")),
        "rating": max(shut) / float(fields["rating"]),
        "fixture-pressure": max(shut[1:]) / 80,
        "sprinkler-pressure": 7 / min(used),
    }
    return {check["code"]: (check["outcome"], shares[check["code"]]) for check in body["checks"]}


def _wave_speed(family):
    """Of PVC, by Korteweg. From 2 in up, its wall is the one that its SDR gives."""
    return 4720 / sqrt(1 + 300_000 / 400_000 * (float(family.removeprefix("pvc-sdr")) - 2))


def judged_surge_job(seed):
    """Gives the surge check's outcome, with the share of its limit that a transient solver finds to be used.

    That is the share of a pipe's rating, or of the 14.44 psi of vacuum at which the water parts.
    """
    fields = surge_job(seed)
    body = reply(**fields)
    nodes, solved = _in_epanet(fields, body["segments"])
    source, curve = _supply_in_epanet(fields)

    def head_of_supply(gpm):
        if curve is None:
            return source
        (_, top), (flow_1, head_1), (flow_2, head_2) = curve
        if gpm < 0:
            return source + top - (1e6 if "pump" in fields else 0) * gpm  # a pump has a check valve
        return source + top - (top - head_2) * (gpm / flow_2) ** log((top - head_2) / (top - head_1), flow_2 / flow_1)

    heads = [node["pressure"] / PSI_PER_FOOT + node["elevation"] for node in nodes]
    pipes = [
        Pipe(each["length"], each["diameter"], _wave_speed(segment["pipe"]), start - end, segment["rise"]["value"])
        for each, segment, (start, end) in zip(solved, body["segments"], pairwise(heads), strict=True)
    ]
    reached = extremes(pipes, solved[0]["flow"], head_of_supply, float(fields["closing_time"]))
    ratings = [RATINGS[segment["pipe"]] for segment in body["segments"]]
    shares = [high * PSI_PER_FOOT / rating for (high, _), rating in zip(reached, ratings, strict=True)]
    shares += [-low * PSI_PER_FOOT / 14.44 for _, low in reached]
    return next(check["outcome"] for check in body["checks"] if check["code"] == "surge"), max(shares)


def tally(steady_jobs, surge_jobs):
    """Lists, by its code, each check's outcome with the share of its limit that is really used."""
    found = defaultdict(list)
    for seed in range(steady_jobs):
        for code, judged in judged_steady_job(seed).items():
            found[code].append(judged)
    found["surge"] = [judged_surge_job(seed) for seed in range(surge_jobs)]
    return found


def reflected_surge(seed):
    """Gives a sudden stop's highest rise in two to four unlike pipes, as a multiple of Joukowsky's in the worst."""
    rng = random.Random(f"reflections {seed}")
    # Short pipes of similar bores are the worst, since there is little friction to damp their waves.
    bores = [rng.uniform(2, 4) for _ in range(rng.randint(2, 4))]
    gpm = rng.uniform(1, 5) * min(bores) ** 2 / 0.4085
    pipes = []
    for bore in bores:
        length, speed = rng.uniform(20, 400), rng.choice([700, 1200, 1500, 4200])  # polyethylene, PVC and steel
        pipes.append(Pipe(length, bore, speed, 10.46 * length * (gpm / 140) ** 1.852 / bore**4.871, 0))
    joukowsky = max(each.wave_speed * 0.4085 * gpm / each.bore**2 / 32.174 for each in pipes)
    return max(high for high, _ in extremes(pipes, gpm, lambda gpm: 0, closing_time=0)) / joukowsky
