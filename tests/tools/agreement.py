"""Prints the figures under "Agreement" in docs/method.md: python -m tests.tools.agreement"""

from itertools import product

from checked_jobs import reflected_surge, tally
from circuits import circuit_gap, zone_gap
from epanet_engine import solve_line, solve_network, solve_run
from exports.test_epanet import PUMP_SHAPES, random_run
from exports.test_epanet_outlets import random_line
from helpers import reply, results, values
from hydraulics.test_balancing import sizing_excess
from networks import gap_to_epanet, random_system
from regulated import direct_gap, exported_gap
from sized_trees import KINDS, Tree
from systems import gap_through_export

from app import create_app

losses, flows = [], []
for shape, seed in product(PUMP_SHAPES, range(12)):
    fields, segments, pump, rise = random_run(seed, shape)
    found = results(**fields)
    heads, _ = solve_run(segments, found["flow"], pump)
    losses.append(abs(found["total_loss"] / (heads["J0"] - heads[f"J{len(segments)}"]) - 1))
    flows.append(abs(found["available_flow"] / solve_run(segments, pump=pump, outlet_head=rise)[1]["P1"] - 1))
print(f"{len(losses)} pumped runs against EPANET, at worst: loss {max(losses):.3%}, available flow {max(flows):.3%}")

gaps = []
for seed in range(30):
    fields, segments = random_line(seed)
    _, link_flows = solve_line(segments, float(fields["pressure"].split()[0]))
    gaps.append(abs(results(**fields)["flow"] / link_flows["P1"] - 1))
print(f"{len(gaps)} runs with emitters against EPANET, at worst: flow {max(gaps):.3%}")

systems = [random_system(seed, loops) for seed in range(100) for loops in (False, True)]
gap = max(gap_to_epanet(system, *solve_network(*system)) for system in systems)
print(f"{len(systems)} trees and loops against EPANET, at worst: {gap:.3%} of the inlet's head or the largest flow")

client = create_app().test_client()
gaps = [gap_through_export(client, seed, shape) for seed in range(50) for shape in ("tree", "loops", "grid")]
print(f"{len(gaps)} systems through the exported file, at worst: {max(gaps):.3%} of the inlet's head or flow")

gaps = [circuit_gap(client, seed) for seed in range(200)]
print(f"{len(gaps)} closed circuits through the exported file, at worst: {max(gaps):.3%} of the pump's head or flow")

direct = [direct_gap(seed) for seed in range(200)]
exported = [exported_gap(client, seed) for seed in range(200)]
print(f"{len(direct)} systems with regulators, at worst: {max(direct):.3%} directly, {max(exported):.3%} as exported")

gaps = [zone_gap(client, seed) for seed in range(200)]
print(f"{len(gaps)} balanced circuits through the exported file, at worst: {max(gaps):.3%} of a zone's design flow")

gaps = [sizing_excess(seed) for seed in range(100)]
exact = sum(gap < 1e-9 for gap in gaps)
print(f"{len(gaps)} sized circuits against every combination: {exact} the same, and at worst {max(gaps):.1%} more pipe")

gaps = []
for kind, seed in product(KINDS, range(100)):
    tree = Tree(seed, kind, count=6 if seed % 2 else None)
    if least := tree.least_pipe():
        sizes = [segment["size"] for segment in reply(**tree.fields())["segments"]]
        gaps.append(tree.bores(sizes) @ tree.lengths / least - 1)
exact = sum(gap < 1e-9 for gap in gaps)
print(f"{len(gaps)} sized trees against every combination: {exact} the same, and at worst {max(gaps):.1%} more pipe")

ratios = {"hazen-williams": [], "nfpa13": []}
for bore, velocity, c in product((0.5, 1, 2, 4, 8, 24), (2, 5, 10), (100, 150)):
    by_equation = values(reply(flow=velocity * bore**2 / 0.4085, diameter=bore, c=c)["total_loss_by_equation"])
    for equation, found in ratios.items():
        found.append(by_equation[equation] / by_equation["epanet"] - 1)
for equation, found in ratios.items():
    print(f"{equation} against epanet: {min(found):+.1%} to {max(found):+.1%}")

for code, judged in tally(steady_jobs=1000, surge_jobs=1000).items():
    yeses = [share for outcome, share in judged if outcome == "yes"]
    passes = sum(share <= 1 for _, share in judged)
    print(f"{code}: {passes} of {len(judged)} pass, and {len(yeses)} get a yes, at up to {max(yeses):.1%} of the limit")
print(f"1000 sudden stops in unlike pipes: up to {max(map(reflected_surge, range(1000))):.2f} times Joukowsky's surge")
