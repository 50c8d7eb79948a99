"""Static files, each compressed once and addressed by a version so that browsers can keep them for good."""

import gzip
import hashlib
from collections.abc import Callable
from importlib.metadata import version
from importlib.util import find_spec
from pathlib import Path
from threading import Lock

import brotli

PLOTLY = "plotly.min.js"
# The calculator's style sheets are sent as one file, which compresses to two thirds of what they would apart.
STYLES = "calculator.css"
_SHEETS = (
    "base.css",
    "form.css",
    "run.css",
    "results.css",
    "chart.css",
    "layout.css",
    "friction.css",
    "options.css",
    "workbench.css",
    "guide.css",
    "recent.css",
    "print.css",
)
# Not from `mimetypes`: Windows can register .js as plain text, which browsers refuse to run.
MEDIA_TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}
_SMALL = 100_000  # bytes; a larger file, such as Plotly, would take seconds to compress at the best quality
COMPRESSORS: dict[str, Callable[[bytes], bytes]] = {
    "br": lambda data: bytes(brotli.compress(data, quality=11 if len(data) < _SMALL else 6)),
    "gzip": lambda data: gzip.compress(data, 6),
    "identity": lambda data: data,
}


class Assets:
    """The files of `static/`, and Plotly's script from its package."""

    def __init__(self, folder: Path) -> None:
        self._paths = {path.name: path for path in sorted(folder.iterdir()) if path.suffix in MEDIA_TYPES}
        # One version for all, so that the scripts can import each other by relative address.
        digest = hashlib.sha256(b"".join(path.read_bytes() for path in self._paths.values())).hexdigest()[:10]
        self.versions = dict.fromkeys((*self._paths, STYLES), digest) | {PLOTLY: version("plotly")}
        plotly = find_spec("plotly")  # only its script file is needed, so it is not imported
        assert plotly is not None and plotly.origin is not None
        self._paths[PLOTLY] = Path(plotly.origin).parent / "package_data" / PLOTLY
        self._bodies: dict[tuple[str, str], bytes] = {}
        self._lock = Lock()

    def address(self, name: str) -> str:
        return f"/static/{self.versions[name]}/{name}"

    def media_type(self, name: str) -> str:
        return MEDIA_TYPES[Path(name).suffix]

    def _read(self, name: str) -> bytes:
        return b"".join(self._paths[each].read_bytes() for each in (_SHEETS if name == STYLES else (name,)))

    def body(self, name: str, encoding: str) -> bytes:
        if (name, encoding) not in self._bodies:
            with self._lock:
                if (name, encoding) not in self._bodies:
                    self._bodies[name, encoding] = COMPRESSORS[encoding](self._read(name))
        return self._bodies[name, encoding]
