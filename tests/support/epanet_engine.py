"""The EPANET engine, as the independent check."""

import os
from collections import Counter
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from warnings import catch_warnings

import pytest
from helpers import PSI_PER_FOOT

try:
    from epanet import toolkit as en
except ModuleNotFoundError:
    if os.environ.get("CI"):
        raise
    en = None


@contextmanager
def _project():
    if en is None:
        pytest.skip("the EPANET engine needs Python 3.11 or 3.12")
    with TemporaryDirectory() as folder:
        project = en.createproject()
        try:
            yield project, Path(folder)
        finally:
            en.close(project)
            en.deleteproject(project)


def _solve(project):
    """Head by node and flow by link."""
    en.openH(project)
    en.initH(project, 0)
    en.runH(project)
    nodes, links = (range(1, en.getcount(project, kind) + 1) for kind in (en.NODECOUNT, en.LINKCOUNT))
    heads = {en.getnodeid(project, node): en.getnodevalue(project, node, en.HEAD) for node in nodes}
    flows = {en.getlinkid(project, link): en.getlinkvalue(project, link, en.FLOW) for link in links}
    en.closeH(project)
    return heads, flows


def _open(project, folder, content):
    (folder / "run.inp").write_bytes(content)
    en.open(project, str(folder / "run.inp"), str(folder / "run.rpt"), "")


def solve_file(content):
    """Opens the file as it is, with no option set."""
    with _project() as (project, folder):
        _open(project, folder, content)
        return _solve(project)


def map_of(content):
    """Each node's coordinates."""
    with _project() as (project, folder):
        _open(project, folder, content)
        nodes = range(1, en.getcount(project, en.NODECOUNT) + 1)
        return {en.getnodeid(project, node): tuple(en.getcoord(project, node)) for node in nodes}


def saved_again(content):
    with _project() as (project, folder):
        _open(project, folder, content)
        en.saveinpfile(project, str(folder / "saved.inp"))
        return (folder / "saved.inp").read_bytes()


def report_of(content):
    with _project() as (project, folder):
        _open(project, folder, content)
        en.solveH(project)
        en.saveH(project)
        en.report(project)
        en.copyreport(project, str(folder / "copy.rpt"))
        return (folder / "copy.rpt").read_text(encoding="utf-8")


def _add_pump(project, points):
    en.addcurve(project, "Curve")
    for position, point in enumerate(points, 1):
        en.setcurvevalue(project, 1, position, *point)
    en.setheadcurveindex(project, en.addlink(project, "Pump", en.PUMP, "Source", "J0"), 1)


def solve_run(segments, flow=None, pump=None, outlet_head=None, source_head=0.0):
    """Builds a run in US units through the toolkit. It is fed `flow`, or else runs freely into `outlet_head`."""
    with _project() as (project, folder):
        en.init(project, str(folder / "run.rpt"), "", en.GPM, en.HW)
        en.setoption(project, en.ACCURACY, 1e-5)
        for number, segment in enumerate([{}, *segments]):
            demand = segment.get("draw", 0)
            if number == len(segments) and flow is not None:
                demand += flow - sum(part.get("draw", 0) for part in segments)
            en.setjuncdata(project, en.addnode(project, f"J{number}", en.JUNCTION), -1e5, demand, "")
        en.setnodevalue(project, en.addnode(project, "Source", en.RESERVOIR), en.ELEVATION, source_head)

        def pipe(name, start, end, length=1e-3, diameter=100, c=150, k=0, **_):
            en.setpipedata(project, en.addlink(project, name, en.PIPE, start, end), length, diameter, c, k)

        for number, segment in enumerate(segments, 1):
            pipe(f"P{number}", f"J{number - 1}", f"J{number}", **segment)
        if outlet_head is not None:
            en.setnodevalue(project, en.addnode(project, "Sink", en.RESERVOIR), en.ELEVATION, outlet_head)
            pipe("Out", f"J{len(segments)}", "Sink", diameter=10 * segments[-1]["diameter"])
        if pump:
            _add_pump(project, pump)
        else:
            pipe("In", "Source", "J0", diameter=10 * segments[0]["diameter"])
        return _solve(project)


def solve_line(segments, source_head):
    """Builds a closed run in US units. Each segment has `outlets` emitters, of coefficient `k_factor`."""
    with _project() as (project, folder):
        en.init(project, str(folder / "run.rpt"), "", en.GPM, en.HW)
        en.setoption(project, en.ACCURACY, 1e-5)
        en.setoption(project, en.SP_GRAVITY, 0.999)
        stretches = [segment for segment in segments for _ in range(segment["outlets"])]
        elevation = 0.0
        for number, segment in enumerate(stretches, 1):
            elevation += segment["rise"] / segment["outlets"]
            node = en.addnode(project, f"J{number}", en.JUNCTION)
            en.setjuncdata(project, node, elevation, 0, "")
            en.setnodevalue(project, node, en.EMITTER, segment["k_factor"])
        en.setnodevalue(project, en.addnode(project, "J0", en.RESERVOIR), en.ELEVATION, source_head)
        for number, segment in enumerate(stretches, 1):
            link = en.addlink(project, f"P{number}", en.PIPE, f"J{number - 1}", f"J{number}")
            en.setpipedata(project, link, segment["length"] / segment["outlets"], segment["diameter"], segment["c"], 0)
        return _solve(project)


def solve_network(nodes, pipes, exponent, source_head, pump=None):
    """In US units, with node 0 as the inlet. Gives the head at each node and the flow in each pipe."""
    with _project() as (project, folder), catch_warnings(action="ignore"):  # of suction
        en.init(project, str(folder / "run.rpt"), "", en.GPM, en.HW)
        options = {en.ACCURACY: 1e-7, en.TRIALS: 1000, en.CHECKFREQ: 1000, en.SP_GRAVITY: 0.999, en.EMITEXPON: exponent}
        for option, value in options.items():
            en.setoption(project, option, value)
        for number, node in enumerate(nodes):
            if number or pump:
                index = en.addnode(project, f"J{number}", en.JUNCTION)
                en.setjuncdata(project, index, node["elevation"], node["draw"], "")
                en.setnodevalue(project, index, en.EMITTER, node["k_factor"])
        source = en.addnode(project, "Source" if pump else "J0", en.RESERVOIR)
        en.setnodevalue(project, source, en.ELEVATION, source_head)
        for number, pipe in enumerate(pipes):
            link = en.addlink(project, f"P{number}", en.PIPE, f"J{pipe['start']}", f"J{pipe['end']}")
            en.setpipedata(project, link, pipe["length"], pipe["diameter"], pipe["c"], pipe["k"])
        if pump:
            _add_pump(project, pump)
        by_node, by_link = _solve(project)
    heads = [by_node[f"J{number}"] for number in range(len(nodes))]
    # EPANET lets water in at an emitter under suction. Shutting those only lowers the heads, so none need reopen.
    wet = [n | {"k_factor": 0} if head < n["elevation"] else n for n, head in zip(nodes, heads, strict=True)]
    if wet != nodes:
        return solve_network(wet, pipes, exponent, source_head, pump)
    return heads, [by_link[f"P{number}"] for number in range(len(pipes))]


def solve_with_valves(segments, source_psi):
    """Builds a system in US units from its rows, with a PRV at the start of any that has a `setting`.

    A row's outlets are rated at 40 psi. It gives the pressure at each row's end, and the flow into each row.
    """
    with _project() as (project, folder):
        en.init(project, str(folder / "run.rpt"), "", en.GPM, en.HW)
        for option, value in {en.ACCURACY: 1e-6, en.TRIALS: 1000, en.SP_GRAVITY: 0.9995}.items():
            en.setoption(project, option, value)
        heights = {segments[0]["from"]: 0.0}
        demands, emitters, links = Counter(), Counter(), []
        for number, row in enumerate(segments):
            start, count = row["from"], row.get("outlets", 1)
            level = heights[start]
            if row.get("setting"):
                heights |= {f"in{number}": level, f"out{number}": level}
                links += [(f"S{number}", start, f"in{number}", (1, 12, 150, 0))]
                links += [(f"V{number}", f"in{number}", f"out{number}", row["setting"])]
                start = f"out{number}"
            for step in range(1, count + 1):
                end = row["to"] if step == count else f"{number}.{step}x"
                heights.setdefault(end, level + row["rise"] * step / count)
                emitters[end] += row.get("rated", 0) / 40**0.5
                pipe = (row["length"] / count, row["diameter"], row["c"], (row["k"] or 0) if step == 1 else 0)
                links.append((f"P{number}.{step}", start, end, pipe))
                start = end
            demands[row["to"]] += row.get("draw", 0)
        inlet, *others = heights
        for node in others:
            index = en.addnode(project, node, en.JUNCTION)
            en.setjuncdata(project, index, heights[node], demands[node], "")
            en.setnodevalue(project, index, en.EMITTER, emitters[node])
        en.setnodevalue(project, en.addnode(project, inlet, en.RESERVOIR), en.ELEVATION, source_psi / PSI_PER_FOOT)
        for name, start, end, figures in links:
            if name.startswith("V"):
                valve = en.addlink(project, name, en.PRV, start, end)
                en.setlinkvalue(project, valve, en.INITSETTING, figures)
            else:
                en.setpipedata(project, en.addlink(project, name, en.PIPE, start, end), *figures)
        heads, flows = _solve(project)
    pressures = [(heads[row["to"]] - heights[row["to"]]) * PSI_PER_FOOT for row in segments]
    return pressures, [flows[f"P{number}.1"] for number in range(len(segments))]
