"""Worked jobs to start from. Each is an ordinary link."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from ..inputs.fields import segment_field
from ..inputs.links import write_query


class Example(NamedTuple):
    """One entry under Start from a job."""

    name: str
    question: str
    query: str


def _example(name: str, question: str, *segments: dict[str, str], **fields: str) -> Example:
    for number, segment in enumerate(segments, 1):
        fields |= {segment_field(number, field): text for field, text in segment.items()}
    return Example(name, question, write_query(fields | {"title": name}))


def _drip_zone(laterals: int) -> Iterator[dict[str, str]]:
    manifold = {"pipe": "pvc-40", "size": "3/4"}
    lateral = {"pipe": "drip-poly", "size": "0.600", "length": "300", "outlet": "0.5 gph @ 15 psi", "outlets": "150"}
    yield manifold | {"label": "Feed", "from": "Valve", "to": "T1", "length": "40", "device": "PRV 20 psi"}
    for number in range(1, laterals + 1):
        if number > 1:
            yield manifold | {"from": f"T{number - 1}", "to": f"T{number}", "length": "10"}
        yield lateral | {"to": f"Row {number}"}


def _lawn_zone() -> Iterator[dict[str, str]]:
    """Gives a pipe from the tap to a tee, and a line of spray heads on either side of it."""
    feed = {"label": "Feed", "from": "Tap", "to": "Tee", "pipe": "pvc-sdr21", "size": "auto", "length": "50"}
    yield feed | {"device": "8 psi @ 12 gpm"}  # the backflow preventer and the zone's valve
    heads = {"from": "Tee", "outlet": "1.8 gpm @ 30 psi"}
    yield heads | {"to": "Front", "length": "48", "outlets": "4"}
    yield heads | {"to": "Side", "length": "36", "outlets": "3"}


def _apartment_riser() -> Iterator[dict[str, str]]:
    """Gives a service to a booster, which feeds the high floors directly, and the low ones through a regulator."""
    service = {"label": "Service", "from": "Main", "to": "Booster", "pipe": "copper-l", "size": "3", "length": "60"}
    yield service | {"device": "meter 5 psi @ 100 gpm; RPZ 9 psi"}
    yield {"label": "Header", "to": "Tee", "length": "20"}
    floors = {"size": "2", "draw": "60 wsfu"}
    yield floors | {"label": "Low zone", "to": "Floor 2", "length": "30", "rise": "10", "device": "PRV 65 psi"}
    yield floors | {"to": "Floor 7", "size": "1-1/2", "length": "50", "rise": "50"}
    yield floors | {"label": "High zone", "from": "Tee", "to": "Floor 8", "length": "90", "rise": "70"}
    yield floors | {"to": "Floor 14", "size": "1-1/2", "length": "60", "rise": "60"}


def _sprinkler_system(lines: str) -> Iterator[dict[str, str]]:
    """Gives a cross main, with a branch line of three heads at each of its tees."""
    riser = {"label": "Riser", "from": "Base", "pipe": "steel-40", "size": "2-1/2", "length": "60", "rise": "12"}
    for before, line in pairwise(["", *lines]):
        yield {"from": before, "to": line, "size": "2", "length": "10"} if before else riser | {"to": line}
        yield {"to": f"{line}1", "size": "1-1/4", "length": "6", "fittings": "branch tee", "outlet": "K5.6"}
        yield {"to": f"{line}3", "size": "1", "length": "24", "outlet": "K5.6", "outlets": "2"}


EXAMPLES = (
    _example(
        "House service",
        "What pressure is left upstairs?",
        {"label": "Service", "pipe": "copper-k", "size": "1-1/4", "length": "70", "device": "4 psi @ 20 gpm"},
        {
            "label": "Basement",
            "pipe": "copper-l",
            "size": "1",
            "length": "30",
            "fittings": "4 elbows",
            "draw": "11 wsfu",
        },
        {"label": "Upstairs", "pipe": "pex", "size": "3/4", "length": "35", "rise": "18", "fittings": "3 elbows"}
        | {"draw": "4 wsfu"},
        solve="end-pressure",
        pressure="60",
        end_pressure="20",
        needed_at="draw-offs",
    ),
    _example(
        "Well pump",
        "What head and power to buy?",
        {"pipe": "pe-sidr", "size": "1-1/4", "length": "300", "rise": "160", "fittings": "elbow-90:3,swing-check:1"},
        solve="pump-head",
        flow="10",
        end_pressure="50",
        efficiency="55",
    ),
    _example(
        "Tank by gravity",
        "How much comes out?",
        {"pipe": "pvc-40", "size": "1", "length": "200", "rise": "-25", "fittings": "entrance:1", "outlet": "open"},
        solve="flow",
    ),
    _example(
        "Drip zone",
        "Do the drippers run evenly?",
        *_drip_zone(laterals=4),
        equation="darcy-weisbach",
        solve="flow",
        pressure="50",
        max_variation="20",
    ),
    _example(
        "Fire sprinklers",
        "What flow and pressure do the heads need?",
        *_sprinkler_system(lines="ABC"),
        equation="nfpa13",
        solve="inlet-pressure",
        end_flow="0.15 gpm/ft2 x 130 ft2",
        pressure="70",
        test_pressure="52",
        test_flow="pitot 24 psi, 2.5 in",
        hose_allowance="250",
    ),
    _example(
        "Heating loop",
        "What head and valve settings give each zone its heat?",
        {"label": "Supply", "from": "Boiler", "to": "Tee 1", "pipe": "copper-l", "size": "1", "length": "30"}
        | {"rise": "10", "fittings": "4 elbows", "device": "Cv 12"},
        {"label": "North", "to": "Tee 2", "size": "3/4", "length": "120", "fittings": "12 elbows"}
        | {"design_flow": "20000 Btu/h @ 20 F"},
        {"label": "South", "from": "Tee 1", "to": "Tee 2", "length": "180", "fittings": "16 elbows"}
        | {"design_flow": "30000 Btu/h @ 20 F"},
        {"label": "Return", "to": "Boiler", "size": "1", "length": "30", "fittings": "4 elbows"},
        circuit="closed",
        equation="darcy-weisbach",
        temperature="170",
        solve="pump-head",
        pump="0:11;10:8.5;20:2",
        pressure="12",
    ),
    _example(
        "Lawn zone",
        "What size of pipe gives every head its pressure?",
        *_lawn_zone(),
        solve="diameter",
        pressure="55",
        end_pressure="30",
        max_velocity="5",
        sizes="usual",
    ),
    _example(
        "Gravity main",
        "Will the pipe hold when the valve is shut?",
        {"label": "Upper", "pipe": "hdpe-dr17", "size": "3", "length": "3000", "rise": "-230"},
        {"label": "Lower", "pipe": "hdpe-dr11", "size": "3", "length": "1500", "rise": "-170"},
        solve="end-pressure",
        flow="80",
        pressure="0",
        end_pressure="40",
        closing_time="20",
    ),
    _example(
        "Fire main",
        "Is the hydrant test enough?",
        {"label": "Underground", "pipe": "ductile-52", "size": "6", "length": "250", "fittings": "gate valve"},
        {"label": "Riser", "pipe": "steel-10", "size": "4", "length": "80", "rise": "28", "device": "5 psi"},
        equation="nfpa13",
        solve="end-pressure",
        flow="500",
        pressure="75",
        test_pressure="55",
        test_flow="1000",
        end_pressure="35",
    ),
    _example(
        "Apartment riser",
        "Does the booster reach the top, with no floor over 80 psi?",
        *_apartment_riser(),
        solve="pump-head",
        pressure="55",
        pump="0:125;70:115;140:80",
        pump_at="2",
        npsh_required="12",
        end_pressure="30",
        needed_at="draw-offs",
    ),
)
