"""Measures speed and memory, side by side in one run: python -m tests.tools.benchmark"""

import os
import platform
import selectors
import socket
import sys
import time
from itertools import count
from statistics import median
from timeit import timeit
from urllib.parse import urlencode, urlsplit
from urllib.request import urlopen

import psutil
from chromium import DESKTOP, chromium
from epanet_engine import solve_file
from helpers import DATA, fields_of, long_run, serving
from sized_trees import KINDS, Tree
from systems import as_fields, lattice, pipe, sprinkler_grid

from calculators import calculate
from calculators.hydraulics.elements.friction import Equation
from calculators.inputs.fields import NAMES
from calculators.page.examples import EXAMPLES

ROUNDS, REQUESTS, CONNECTIONS = 7, 1500, 4
BROWSER_ENCODINGS = "gzip, deflate, br, zstd"
# A bare Flask app, started by the same function under the same waitress settings.
DO_NOTHING = (
    "import app, flask; app.app = flask.Flask('bare'); app.app.add_url_rule('/', 'nothing', lambda: ''); app.main()"
)
KEYSTROKE = """() => {
  window.shown = new Promise((resolve) => addEventListener("keydown", ({ timeStamp }) => {
    const shown = new Promise((done) => {
      const watch = new MutationObserver(() => calculator.matches(".stale") || done(watch.disconnect()));
      watch.observe(calculator, { attributeFilter: ["class"] });
    });
    const redrawn = chart.offsetParent && new Promise((done) => chart.once("plotly_react", done));
    const painted = () => resolve(performance.now() - timeStamp);
    Promise.all([shown, redrawn]).then(() => requestAnimationFrame(() => setTimeout(painted)));
  }, { once: true }));
}"""
TRANSFERRED = """[...performance.getEntriesByType("navigation"), ...performance.getEntriesByType("resource")]
  .filter((entry) => !entry.name.includes("plotly")).reduce((sum, entry) => sum + entry.transferSize, 0)"""

SPRINKLERS = "equation=nfpa13&pipe=steel-40&size=2&length=80&outlet=K5.6&outlets=8"
DRIP_LINE = "equation=epanet&c=150&length=2000&rise=-10&pressure=FLOW+kPa&outlet=1+gph+%40+15+psi&outlets=2000"
SLOW_NETWORK = {"offline": False, "latency": 150, "downloadThroughput": 200_000, "uploadThroughput": 94_000}
FIRST_SEEN = """window.seen = {};
(function look() {
  for (const part of ["#headline", "#chart .curves", "#chart.drawn"]) {
    const shown = document.querySelector(part)?.getBoundingClientRect().height;
    if (shown) setTimeout(() => (seen[part] ??= performance.now()));
  }
  requestAnimationFrame(look);
})();"""

serial = count()


def brief(ratio):
    """Two figures, since the machine's speed varies too much for a third to mean anything."""
    return f"{ratio:#.2g}".removesuffix(".")


def requests_per_second(address, path, total=REQUESTS, connections=CONNECTIONS, encodings=BROWSER_ENCODINGS):
    """Raw keep-alive sockets, so that the client costs little. Every request has a flow of its own."""
    server, selector = urlsplit(address), selectors.DefaultSelector()

    def send(connection):
        target = path.replace("FLOW", f"{150 + next(serial) / 10000:.4f}")
        connection.sendall(f"GET {target} HTTP/1.1\r\nHost: localhost\r\nAccept-Encoding: {encodings}\r\n\r\n".encode())

    started, sent, done = time.perf_counter(), connections, 0
    for _ in range(connections):
        connection = socket.create_connection((server.hostname, server.port))
        selector.register(connection, selectors.EVENT_READ, bytearray())
        send(connection)
    while done < total:
        ready = selector.select(120)
        assert ready, "the server stopped answering"
        for key, _ in ready:
            key.data.extend(key.fileobj.recv(1 << 20))
            head, complete, body = key.data.partition(b"\r\n\r\n")
            if complete and len(body) >= int(head.split(b"Content-Length: ")[1].split()[0]):
                assert head.startswith(b"HTTP/1.1 200"), head
                key.data.clear()
                done += 1
                if sent < total:
                    sent += 1
                    send(key.fileobj)
    elapsed = time.perf_counter() - started
    for key in list(selector.get_map().values()):
        key.fileobj.close()
    return total / elapsed


def throughput(address):
    plain = "flow=FLOW&diameter=4&c=150"
    cases = {
        "API, one pipe": (f"/api/v1/head-loss?{plain}", BROWSER_ENCODINGS),
        "Page, one pipe": (f"/?{plain}", BROWSER_ENCODINGS),
        "Page, one pipe, gzip only": (f"/?{plain}", "gzip, deflate"),
        "Page, catalogue pipe": ("/?flow=FLOW&pipe=steel-40&size=4", BROWSER_ENCODINGS),
    }
    with serving([sys.executable, "-c", DO_NOTHING]) as (bare, _):
        for connections in (1, CONNECTIONS):
            baseline, rates = [], {name: [] for name in cases}
            for _ in range(ROUNDS):
                baseline.append(requests_per_second(bare, "/?flow=FLOW", connections=connections))
                for name, (path, encodings) in cases.items():
                    rates[name].append(requests_per_second(address, path, REQUESTS // 2, connections, encodings))
            print(f"Do-nothing route, {connections} connection(s): {median(baseline):.0f} a second")
            for name, measured in rates.items():
                ratios = [rate / base for rate, base in zip(measured, baseline, strict=True)]
                spread = f"{brief(min(ratios))} to {brief(max(ratios))}"
                print(f"  {name}: {median(measured):.0f} a second, ratio {brief(median(ratios))} ({spread})")


def scaling(address):
    for name, route in (("API", "/api/v1/head-loss"), ("Page", "/")):
        paths = [f"{route}?{urlencode(long_run(segments) | {'flow': 'FLOW'})}" for segments in (5, 50)]
        rounds = [[1000 / requests_per_second(address, path, 40, 1) for path in paths] for _ in range(ROUNDS)]
        short, long = map(median, zip(*rounds, strict=True))
        print(f"{name}, 50 segments with a pump against 5: {long:.1f} ms / {short:.1f} ms = {brief(long / short)}")


def outlets(address):
    line = "pipe=pvc-40&size=1&length=600&pressure=FLOW+kPa&outlet=0.5+gph+%40+15+psi&outlets="
    paths = [f"/?{line}200", f"/?{line}2000", f"/?{urlencode(long_run(50) | {'flow': 'FLOW'})}"]
    rounds = [[1000 / requests_per_second(address, path, 10, 1) for path in paths] for _ in range(ROUNDS)]
    few, many, segments = map(median, zip(*rounds, strict=True))
    print(f"Page, 2,000 outlets against 200: {many:.1f} ms / {few:.1f} ms = {brief(many / few)}")
    print(f"Page, 200 outlets against 50 segments: {few:.1f} ms / {segments:.1f} ms = {brief(few / segments)}")


def solver(address):
    """A falling line of 2,000 outlets, which a bore of 2 in feeds well and one of 0.4 in starves."""
    with urlopen(f"{address}/export.inp?{DRIP_LINE.replace('FLOW', '150')}&diameter=2") as response:
        export = response.read()
    paths = [f"/?{DRIP_LINE}&{more}" for more in ("diameter=2", "diameter=0.4", "solve=diameter&max_variation=20")]
    paths.append(f"/api/v1/head-loss?{DRIP_LINE}&diameter=2")
    rounds = [
        [1000 / requests_per_second(address, path, 3, 1) for path in paths]
        + [1000 * timeit(lambda: solve_file(export), number=3) / 3]
        for _ in range(ROUNDS)
    ]
    fed, starved, sized, api, epanet = map(median, zip(*rounds, strict=True))
    print(f"Page, 2,000 starved outlets against fed: {starved:.0f} ms / {fed:.0f} ms = {brief(starved / fed)}")
    print(f"Page, sizing their bore against fed: {sized:.0f} ms / {fed:.0f} ms = {brief(sized / fed)}")
    print(f"API, 2,000 fed outlets against the EPANET engine: {api:.1f} ms / {epanet:.1f} ms = {brief(api / epanet)}")


def sizing(address):
    """The slowest of several trees of 100 rows, against the same page with the sizes that it found."""
    for kind in KINDS:
        ratios = []
        for seed, reach in enumerate((2, 5, 100)):
            tree = Tree(seed, kind, 100, ("steel-40",), reach)
            tree.rises //= 3
            sizes = [segment["size"] for segment in calculate(tree.fields())["segments"]]
            paths = [f"/?{urlencode(tree.fields(each))}&title=FLOW" for each in (None, sizes)]
            rounds = [[1000 / requests_per_second(address, path, 1, 1) for path in paths] for _ in range(ROUNDS)]
            sized, given = map(median, zip(*rounds, strict=True))
            ratios.append((sized / given, sized, given))
        ratio, sized, given = max(ratios)
        print(f"Page, sizing 100 rows with {kind}: {brief(ratio)} times ({sized:.0f} ms / {given:.0f} ms)")


def sprinkler_tree(seed, rows, reach, equation="epanet"):
    tree = Tree(seed, "sprinklers", rows, ("steel-40",), reach)
    tree.rises //= 3
    return urlencode(tree.fields() | {"equation": equation})


def sizing_growth(address):
    """The worst of several trees of sprinklers, with 200 rows against 20."""
    for equation in Equation:
        ratios = []
        for seed, reach in enumerate((2, 5, 100)):
            paths = [f"/?{sprinkler_tree(seed, rows, reach, equation)}&title=FLOW" for rows in (20, 200)]
            rounds = [
                (1 / requests_per_second(address, paths[0], 4, 1), 1 / requests_per_second(address, paths[1], 1, 1))
                for _ in range(3)
            ]
            few, many = map(median, zip(*rounds, strict=True))
            ratios.append((many / few, many, few))
        ratio, many, few = max(ratios)
        print(f"Page, sizing 200 rows against 20, by {equation}: {brief(ratio)} ({many:.2f} s / {few:.2f} s)")


def slow_sizing(address):
    """The slowest job that is known, against its first tenth. The last row of each climbs to a draw-off."""
    whole = fields_of((DATA / "slow_sizing.query").read_text().strip())
    tenth = {name: text for name, text in whole.items() if NAMES[name].segment_number < 20}
    last_row = {name.replace("s200.", "s20."): text for name, text in whole.items() if name.startswith("s200.")}
    tenth |= last_row | {"s20.from": whole["s20.from"]}
    for name, route in (("API", "/api/v1/head-loss"), ("Page", "/")):
        short, long = (f"{route}?{urlencode(fields)}&title=FLOW" for fields in (tenth, whole))
        rounds = [
            (1 / requests_per_second(address, short, 6, 1), 1 / requests_per_second(address, long, 1, 1))
            for _ in range(3)
        ]
        few, many = map(median, zip(*rounds, strict=True))
        print(f"{name}, the slowest sizing against a tenth of it: {brief(many / few)} ({many:.1f} s / {few:.2f} s)")
    regulated = f"/api/v1/head-loss?{urlencode(whole | {'device': 'PRV 900'})}"
    print(f"API, the same with a regulator: {1 / requests_per_second(address, regulated, 1, 1):.0f} s")


def typing_while_sizing(browser, address):
    """Six keys into a tree of 100 rows that is being sized, with another visitor arriving just after the last."""
    page = browser.new_page(viewport=DESKTOP)
    page.goto(f"{address}/?{sprinkler_tree(1, 100, 5)}")
    page.wait_for_function("() => window.Plotly")
    box = page.locator('[id="s50.label"]')

    def answered_after(keys):
        box.press_sequentially(keys[:-1], delay=150)
        started = time.perf_counter()
        box.press(keys[-1])
        bare_page = 1 / requests_per_second(address, "/", 1, 1) if keys[1:] else None
        page.wait_for_selector("#calculator:not(.stale)", timeout=60000)
        return time.perf_counter() - started, bare_page

    rounds = [(answered_after("a")[0], *answered_after("branch")) for _ in range(5)]
    one, six, bare = map(median, zip(*rounds, strict=True))
    print(f"Answer after the last of six keys, against one: {six:.2f} s / {one:.2f} s = {brief(six / one)}")
    print(f"Another visitor's bare page meanwhile: {bare:.2f} s, {brief(bare / one)} of one")
    page.close()


def keystrokes(page, field="flow"):
    page.bring_to_front()
    page.locator(f'[id="{field}"]').focus()
    times = []
    for key in ["5", "Backspace"] * 4:
        page.keyboard.press("End")
        page.wait_for_timeout(200)
        page.evaluate(KEYSTROKE)
        page.keyboard.press(key)
        times.append(page.evaluate("window.shown"))
    return times


def typing_times(browser, address, cases):
    """The median time of a keystroke in each case, which is a query and the box to type in. They take turns."""
    pages, times = {name: browser.new_page(viewport=DESKTOP) for name in cases}, {name: [] for name in cases}
    for name, (query, _) in cases.items():
        pages[name].goto(f"{address}/?{query}")
        pages[name].wait_for_function("() => window.Plotly && (!chart.offsetParent || chart.matches('.drawn'))")
    for _ in range(ROUNDS):
        for name, (_, field) in cases.items():
            times[name] += keystrokes(pages[name], field)
    for page in pages.values():
        page.close()
    return {name: median(measured) for name, measured in times.items()}


def typing_beside_pins(browser, address):
    """Each job with three options that differ from it in the length of their first pipe, against the job alone."""
    sprinklers = next(example.query for example in EXAMPLES if example.name == "Fire sprinklers")
    jobs = {
        "one pipe by its bore": (fields_of("flow=100.&diameter=4&c=150"), "flow"),
        "one catalogue pipe on a supply": (fields_of("flow=12.&pipe=copper-l&size=1&rise=15&pressure=60"), "flow"),
        "the sprinklers' worked job": (fields_of(sprinklers) | {"pressure": "70."}, "pressure"),
        "50 segments": (long_run(50) | {"flow": "400."}, "flow"),
    }
    for name, (fields, box) in jobs.items():
        pins = {f"pin{number}": urlencode(fields | {"length": 70 * number}, safe=",:") for number in (1, 2, 3)}
        cases = {"alone": (urlencode(fields), box), "pinned": (urlencode(fields | pins), box)}
        alone, pinned = typing_times(browser, address, cases).values()
        print(f"Keystroke with three pins, {name}: {pinned:.0f} ms / {alone:.0f} ms = {brief(pinned / alone)}")


def typing(browser, address):
    one, run = "flow=100.&diameter=4&c=150&length=100", urlencode(long_run(50) | {"flow": "400.", "s25.length": "65."})
    on_hydrant = {"pressure": 80, "test_pressure": 60, "test_flow": 1000, "s100.length": "10."}
    grid = urlencode(sprinkler_grid(20, 8) | on_hydrant | {"end_flow": "20.", "s200.length": 5, "s200.draw": 50})
    mains = [pipe(*ends, 300, pipe="pvc-40", size=6, draw=4) for ends in lattice(10, 11)]
    streets = urlencode(as_fields(mains, end_pressure=20) | on_hydrant)
    tees = [{"length": 20, "rise": 0.5, "draw": 2, "fittings": "tee-run"} for _ in range(50)]
    on_pressure = urlencode(as_fields(tees, flow="300.", pipe="steel-40", size=4, pressure=80))
    cases = {
        "one pipe": (one, "flow"),
        "a line of 8 sprinklers": (f"{SPRINKLERS}&end_flow=20.", "end_flow"),
        "50 segments, in the flow": (run, "flow"),
        "50 segments on a fixed pressure, in the flow": (on_pressure, "flow"),
        "50 segments, in a row": (run, "s25.length"),
        "a grid of 200, in the flow": (grid, "end_flow"),
        "a grid of 200, in a row": (grid, "s100.length"),
        "200 streets, in a row": (streets, "s100.length"),
    }
    times = typing_times(browser, address, cases)
    for name, taken in times.items():
        print(f"Keystroke to all painted, {name}: {taken:.0f} ms, {brief(taken / times['one pipe'])} times one pipe")


def cold_visit(browser, link):
    """When the result and the chart are first painted, and when Plotly has taken over, in ms."""
    page = browser.new_page(viewport=DESKTOP)
    network = page.context.new_cdp_session(page)
    network.send("Network.enable")
    network.send("Network.emulateNetworkConditions", SLOW_NETWORK)
    page.add_init_script(FIRST_SEEN)
    page.goto(link, wait_until="commit")
    page.wait_for_selector("#chart.drawn", timeout=60000)
    seen = page.evaluate("new Promise((resolve) => setTimeout(() => resolve(seen), 200))")
    transferred = page.evaluate(TRANSFERRED)
    page.close()
    return seen["#headline"], seen["#chart .curves"], seen["#chart.drawn"], transferred


def in_browser(address):
    with chromium() as browser:
        print(f"Chromium {browser.version}")
        fire_main = next(example.query for example in EXAMPLES if example.name == "Fire main")
        for name, query in (("bare page", ""), ("fire main", fire_main)):
            visits = [cold_visit(browser, f"{address}/?{query}") for _ in range(3)]
            result, chart, plotly, transferred = map(median, zip(*visits, strict=True))
            print(f"Cold visit, {name}: result {result:.0f} ms, chart {chart:.0f} ms ({brief(chart / result)} times)")
            print(f"  Plotly at {plotly:.0f} ms; {transferred / 1000:.1f} KB transferred before it")
        typing(browser, address)
        typing_beside_pins(browser, address)
        typing_while_sizing(browser, address)


def start_up():
    times = []
    for _ in range(5):
        started = time.perf_counter()
        with serving() as (address, _), urlopen(address) as response:
            response.read()
            times.append(time.perf_counter() - started)
    print(f"Start to first answer: {median(times):.2f} s")


def memory():
    """In a server of its own, as each part that is loaded on first use comes in."""
    from mcp_client import call

    with serving() as (address, process):

        def report(when):
            print(f"Resident memory {when}: {psutil.Process(process.pid).memory_info().rss / 1e6:.1f} MB")

        for done in (10_000, 20_000):
            for route in ("/", "/api/v1/head-loss"):
                requests_per_second(address, f"{route}?flow=FLOW&pipe=steel-40&size=4", 5000)
            report(f"after {done} requests for one pipe")
        requests_per_second(address, f"/?{DRIP_LINE}&diameter=2", 20, 1)
        report("after long lines too")
        with urlopen(f"{address}/export.xlsx?flow=9&diameter=1&c=150") as workbook:
            urlopen(f"{address}/api/v1/schedule", workbook.read()).close()
        report("once workbooks are used too")
        call(f"{address}/mcp", "list_pipes", {})
        report("once MCP is loaded too")


def main():
    print(f"Python {platform.python_version()}, {platform.system()} {platform.machine()}, {os.cpu_count()} cores")
    start_up()
    with serving() as (address, _):
        throughput(address)
        scaling(address)
        outlets(address)
        solver(address)
        sizing(address)
        sizing_growth(address)
        slow_sizing(address)
        in_browser(address)
    memory()


if __name__ == "__main__":
    main()
