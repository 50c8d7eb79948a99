"""Seeded trees and loops, in US units, for the solver and the EPANET engine alike."""

import random
from itertools import pairwise

from fluids.constants import foot, inch, psi

from calculators.hydraulics.elements.friction import GPM, Equation
from calculators.hydraulics.elements.liquids import water_at
from calculators.hydraulics.elements.outlets import Outlet, OutletKind
from calculators.hydraulics.elements.supplies import FixedPressure, Pump, pump_curve
from calculators.hydraulics.network.graph import Feed, Network, Node, Stretch
from calculators.hydraulics.network.resistance import resistance_of
from calculators.hydraulics.network.run import Run, Segment
from calculators.hydraulics.network.solver import balance
from calculators.hydraulics.network.wiring import Wiring

WATER = water_at(288.706)  # 60 °F
PASCALS_PER_FOOT = WATER.specific_weight * foot


def node(elevation=0.0, draw=0.0, k_factor=0.0):
    """An outlet gives `k_factor` gpm at 1 psi."""
    return {"elevation": elevation, "draw": draw, "k_factor": k_factor}


def pipe(start, end, length, diameter, c=120, k=0.0):
    return {"start": start, "end": end, "length": length, "diameter": diameter, "c": c, "k": k}


def network(nodes, pipes, exponent=0.5, equation=Equation.EPANET, exit=None):
    segments = tuple(Segment(p["diameter"] * inch, p["length"] * foot, p["c"], 0.0, k=p["k"]) for p in pipes)
    run = Run(segments, Wiring(pairwise(range(len(segments) + 1))), equation, WATER)
    rises = [nodes[p["end"]]["elevation"] - nodes[p["start"]]["elevation"] for p in pipes]
    stretches = [Stretch(p["start"], p["end"], resistance_of(run, i), rises[i] * foot) for i, p in enumerate(pipes)]
    outlets = [Outlet(OutletKind.RATED, n["k_factor"] * GPM, psi, exponent) if n["k_factor"] else None for n in nodes]
    own_nodes = [Node(n["draw"] * GPM, outlet) for n, outlet in zip(nodes, outlets, strict=True)]
    return Network(WATER.specific_weight, own_nodes, stretches, exit)


def feed(head, pump=None):
    if pump is None:
        return Feed(FixedPressure(head * PASCALS_PER_FOOT))
    curve = pump_curve(tuple((flow * GPM, height * foot) for flow, height in pump))
    return Feed(Pump(curve, FixedPressure(head * PASCALS_PER_FOOT), WATER.specific_weight))


def heads_and_flows(nodes, found):
    heads = [n["elevation"] + pressure / PASCALS_PER_FOOT for n, pressure in zip(nodes, found.pressures, strict=True)]
    return heads, [flow / GPM for flow in found.flows]


def random_system(seed, loops):
    """With dead ends, and often with outlets too high to be reached. Gives what `solve_network` takes."""
    rng = random.Random(seed)
    count, exponent = rng.choice([4, 12, 30, 80]), rng.choice([0.1, 0.2, 0.5, 0.5, 0.8, 1])
    nodes = [node()]
    for number in range(1, count):
        use = "outlet" if number == 1 else rng.choice(["outlet", "outlet", "draw", "nothing"])
        k_factor = rng.uniform(20, 200) / count / 30**exponent
        height = rng.uniform(-20, 20 if number == 1 else 90)
        nodes.append(node(height, rng.uniform(0, 60) / count * (use == "draw"), k_factor * (use == "outlet")))
    joins = [(rng.randrange(max(number - 4, 0), number), number) for number in range(1, count)]
    joins += [rng.sample(range(count), 2) for _ in range(rng.randint(1, count // 2) * loops)]
    pipes = [
        pipe(*ends, rng.uniform(20, 400), rng.choice([1.5, 2, 3, 4]), rng.uniform(100, 150), rng.choice([0, 0, 2]))
        for ends in joins
    ]
    pump = rng.choice([None, None, [(0, 120), (150, 90), (400, 10)], [(0, 110), (60, 105), (80, 60), (600, 30)]])
    return nodes, pipes, exponent, 0 if pump else rng.uniform(40, 150), pump


def gap_to_epanet(system, heads, flows):
    """At worst, as a share of the inlet's head or of the largest flow."""
    nodes, pipes, exponent, head, pump = system
    own_heads, own_flows = heads_and_flows(nodes, balance(network(nodes, pipes, exponent), feed(head, pump)))
    in_head = max(abs(own - other) for own, other in zip(own_heads, heads, strict=True)) / heads[0]
    in_flow = max(abs(own - other) for own, other in zip(own_flows, flows, strict=True)) / max(map(abs, flows))
    return max(in_head, in_flow)
