"""Seeded trees to be sized, and their least pipe by trying every combination, in arithmetic of their own."""

import random
from itertools import product

import numpy as np
from helpers import PSI_PER_FOOT
from systems import as_fields, pipe

from calculators.catalog.pipes import FAMILIES

KINDS = ("draw-offs", "fixed", "sprinklers", "sprayers")


class Tree:
    """Segment i runs from node parents[i] to node i + 1. In gpm, psi, ft and inches, by EPANET's equation."""

    def __init__(self, seed, kind, count=None, families=("cpvc-sprinkler", "pex"), reach=5):
        rng = random.Random(f"{kind} {seed}")
        count = count or rng.randint(2, 6)
        self.kind, self.parents = kind, [0, *(rng.randint(max(1, index - reach), index) for index in range(1, count))]
        usual = rng.choice(families)
        self.pipes = [usual if rng.random() < 0.8 else rng.choice(families) for _ in range(count)]
        self.lengths = np.array([rng.randint(10, 300 if count < 7 else 40) for _ in range(count)])
        self.rises = np.array([rng.choice([0, 0, rng.randint(-3, 4)]) for _ in range(count)])
        takes = [index + 1 not in self.parents or rng.random() < 0.5 for index in range(count)]
        self.flows = np.array([round(rng.uniform(2, 9), 1) * each for each in takes])  # each at the pressure needed
        self.need, self.limits = 20, {"pressure": rng.randint(35, 70)}
        if rng.random() < 0.5:
            self.limits["max_velocity"] = rng.choice([7, 10, 15])
        if rng.random() < 0.3:
            self.limits["loss"] = rng.randint(15, 60)
        if kind in ("fixed", "sprayers") and sum(takes) > 1:
            self.limits["max_variation"] = rng.choice([20, 30, 50])

    def fields(self, sizes=None):
        segments = []
        for index, flow in enumerate(self.flows):
            size = sizes[index] if sizes else "auto"
            segment = pipe(f"N{self.parents[index]}", f"N{index + 1}", self.lengths[index], rise=self.rises[index])
            taken = {"draw-offs": {"draw": flow}, "fixed": {"outlet": f"{flow} gpm"}}
            taken = taken.get(self.kind, {"outlet": f"{flow} gpm @ {self.need} psi"}) if flow else {}
            segments.append(segment | {"pipe": self.pipes[index], "size": size, "c": 150} | taken)
        flow = {"flow": round(self.flows.sum(), 1)} if self.kind == "draw-offs" else {}
        return as_fields(segments, equation="epanet", end_pressure=self.need, **self.limits, **flow)

    def route(self, index):
        return [*self.route(self.parents[index] - 1), index] if self.parents[index] else [index]

    def bores(self, sizes):
        return np.array(
            [FAMILIES[each].size_named(size).bore / 0.0254 for each, size in zip(self.pipes, sizes, strict=True)]
        )

    def never_grow(self, bores):
        """Here and below, `bores` has a row for each combination."""
        pairs = [(up, down) for down in range(len(self.pipes)) for up in self.route(down)]
        return np.all([bores[:, up] >= bores[:, down] for up, down in pairs if self.pipes[up] == self.pipes[down]], 0)

    def fit(self, bores, slack=0.0):
        count, taking = len(self.pipes), self.flows > 0
        on_route = np.array([[other in self.route(index) for other in range(count)] for index in range(count)], float)
        heights, taken = on_route @ self.rises, np.tile(self.flows, (len(bores), 1))
        in_series = self.parents == list(range(count))
        needy = np.arange(count) == count - 1 if in_series and self.kind == "draw-offs" else taking
        for _ in range(1 if self.kind in KINDS[:2] else 120):
            cfs = taken @ on_route / 448.831
            lost = (4.727 * self.lengths * cfs**1.852 / (150**1.852 * (bores / 12) ** 4.871)) @ on_route.T
            drops = PSI_PER_FOOT * (lost + heights)
            inlet = self.need + drops[:, needy].max(1)
            pressures = inlet[:, None] - drops
            taken = 0.7 * taken + 0.3 * self.flows * np.sqrt(np.clip(pressures, 0, 2000) / self.need)
        if self.kind == "fixed":
            pressures = self.limits["pressure"] - drops
        readings = {
            "pressure": inlet,
            "max_velocity": (cfs / (np.pi / 4 * (bores / 12) ** 2)).max(1),
            "loss": lost.max(1),
            "max_variation": 100 * np.ptp(pressures[:, taking], axis=1) / pressures[:, taking].mean(1),
        }
        return np.all([readings[name] <= most * (1 + slack) for name, most in self.limits.items()], 0)

    def least_pipe(self):
        """None if nothing fits."""
        bores = np.array(list(product(*([size.bore / 0.0254 for size in FAMILIES[each].sizes] for each in self.pipes))))
        bores = bores[self.never_grow(bores)]
        return min(bores[self.fit(bores, slack=-1e-4)] @ self.lengths, default=None)

    def each_a_size_down(self, sizes):
        for index, size in enumerate(sizes):
            names = [each.name for each in FAMILIES[self.pipes[index]].sizes]
            if place := names.index(size):
                yield [*sizes[:index], names[place - 1], *sizes[index + 1 :]]
