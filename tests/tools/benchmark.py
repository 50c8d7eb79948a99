"""Measures the speed targets, side by side in one run: python -m tests.tools.benchmark"""

import os
import platform
import selectors
import socket
import sys
import time
from itertools import count
from statistics import median
from urllib.parse import urlencode, urlsplit
from urllib.request import urlopen

import psutil
from chromium import DESKTOP, chromium
from helpers import long_run, serving

ROUNDS, REQUESTS, CONNECTIONS = 7, 1500, 4
BROWSER_ENCODINGS = "gzip, deflate, br, zstd"
# A bare Flask app, started by the same function under the same waitress settings.
DO_NOTHING = (
    "import app, flask; app.app = flask.Flask('bare'); app.app.add_url_rule('/', 'nothing', lambda: ''); app.main()"
)
KEYSTROKE = """() => {
  window.shown = new Promise((resolve) => addEventListener("keydown", ({ timeStamp }) => {
    const painted = () => resolve(performance.now() - timeStamp);
    chart.once("plotly_react", () => requestAnimationFrame(() => setTimeout(painted)));
  }, { once: true }));
}"""
TRANSFERRED = """[...performance.getEntriesByType("navigation"), ...performance.getEntriesByType("resource")]
  .filter((entry) => !entry.name.includes("plotly")).reduce((sum, entry) => sum + entry.transferSize, 0)"""

serial = count()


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
        ready = selector.select(30)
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
    pipe = "flow=FLOW&diameter=4&c=150"
    cases = {
        "API, one pipe": (f"/api/v1/head-loss?{pipe}", BROWSER_ENCODINGS),
        "Page, one pipe": (f"/?{pipe}", BROWSER_ENCODINGS),
        "Page, one pipe, gzip only": (f"/?{pipe}", "gzip, deflate"),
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
                spread = f"{min(ratios):.2f} to {max(ratios):.2f}"
                print(f"  {name}: {median(measured):.0f} a second, ratio {median(ratios):.2f} ({spread})")


def scaling(address):
    for name, route in (("API", "/api/v1/head-loss"), ("Page", "/")):
        paths = [f"{route}?{urlencode(long_run(segments) | {'flow': 'FLOW'})}" for segments in (5, 50)]
        rounds = [[1000 / requests_per_second(address, path, 40, 1) for path in paths] for _ in range(ROUNDS)]
        short, long = map(median, zip(*rounds, strict=True))
        print(f"{name}, 50 segments with a pump against 5: {long:.1f} ms / {short:.1f} ms = {long / short:.1f}")


def keystroke(page):
    page.wait_for_selector("#chart .scatterlayer")
    page.focus("#flow")
    page.keyboard.press("End")
    page.keyboard.type(".")
    times = []
    for key in ["5", "Backspace"] * 20:
        page.wait_for_timeout(200)
        page.evaluate(KEYSTROKE)
        page.keyboard.press(key)
        times.append(page.evaluate("window.shown"))
    return median(times)


def in_browser(address):
    with chromium() as browser:
        print(f"Chromium {browser.version}")
        page = browser.new_page(viewport=DESKTOP)
        page.goto(address)
        page.wait_for_selector("#chart .scatterlayer")
        print(f"Transferred, all but Plotly: {page.evaluate(TRANSFERRED) / 1000:.1f} KB")
        print(f"Keystroke to result and chart, one pipe: {keystroke(page):.0f} ms")
        for segments in (5, 50):
            page.goto(f"{address}/?{urlencode(long_run(segments))}")
            print(f"Keystroke to result and chart, {segments} segments: {keystroke(page):.0f} ms")


def start_up():
    times = []
    for _ in range(5):
        started = time.perf_counter()
        with serving() as (address, _), urlopen(address) as response:
            response.read()
            times.append(time.perf_counter() - started)
    print(f"Start to first answer: {median(times):.2f} s")


def memory(address, process):
    readings = []
    for _ in range(4):
        for route in ("/", "/api/v1/head-loss"):
            requests_per_second(address, f"{route}?flow=FLOW&pipe=steel-40&size=4", 2500)
        readings.append(psutil.Process(process.pid).memory_info().rss / 1e6)
    print("Resident memory after each 5,000 of 20,000 requests:", ", ".join(f"{mb:.1f}" for mb in readings), "MB")


def with_mcp(address, process):
    from mcp_client import call

    call(f"{address}/mcp", "list_pipes", {})
    print(f"Resident memory once MCP is loaded: {psutil.Process(process.pid).memory_info().rss / 1e6:.1f} MB")


def main():
    print(f"Python {platform.python_version()}, {platform.system()} {platform.machine()}, {os.cpu_count()} cores")
    start_up()
    with serving() as (address, process):
        throughput(address)
        scaling(address)
        in_browser(address)
        memory(address, process)
        with_mcp(address, process)


if __name__ == "__main__":
    main()
