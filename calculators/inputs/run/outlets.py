"""Reading an outlet. Its text has a kind and several parts, which the form shows as separate controls."""

import re
from collections.abc import Callable

from ...hydraulics.elements.liquids import Liquid
from ...hydraulics.elements.outlets import OPEN_END, ORIFICE_EXPONENT, Outlet, OutletKind, fixed, nozzle, sprinkler
from ...hydraulics.ranges import MAX_BORE, MAX_FLOW, MAX_LENGTH, MAX_PRESSURE
from ...quantities.numbers import SMALLEST
from ...quantities.reading import named_unit
from ...quantities.text import Unreadable, quoted, tidy
from ...quantities.units import GPM, US_K, Kind, Unit, UnitSystem
from ..fields import MAX_TEXT, Field
from ..values import read_part
from .equipment import advice_on

COMMON_K_FACTORS = {
    False: ("2.8", "4.2", "5.6", "8.0", "11.2", "14.0", "16.8", "22.4", "25.2"),
    True: ("40", "60", "80", "115", "160", "200", "240", "320", "360"),
}  # the key says whether the units are metric

_CD_HINT = "It is 0.98 for a smooth nozzle, and 0.62 for a drilled hole."
_FLOW_HINT = "Or a tap’s bucket test, like 5 gal in 30 s. Or a drip line’s 0.45 gpm per 100 ft."
_EXPONENT_HINT = "Keep 0.5, unless the maker gives another. Type 0 if it is pressure-compensating."
PARTS = {
    part.name: part
    for part in (
        Field("bore", Kind.DIAMETER, "Nozzle bore", "", high=MAX_BORE, above_low=True),
        Field("cd", Kind.NUMBER, "Nozzle Cd", "", default="0.98", high=1, above_low=True, hint=_CD_HINT),
        Field("k", Kind.K_FACTOR, "K-factor", "", high=US_K.to_si(1e6), above_low=True),
        Field("flow", Kind.FLOW, "Flow of each", "", high=MAX_FLOW, above_low=True, hint=_FLOW_HINT),
        Field("pressure", Kind.PRESSURE, "Rated pressure", "", high=MAX_PRESSURE, above_low=True, is_rating=True),
        Field("exponent", Kind.NUMBER, "Flow exponent", "", default=f"{ORIFICE_EXPONENT}", high=1, hint=_EXPONENT_HINT),
    )
}
_LINE = Field("line", Kind.LENGTH, "Length of line", "", high=MAX_LENGTH, above_low=True)
_LEAST_FLOW = GPM.to_si(SMALLEST)
_CD = r"(?:,? ?cd ?[=:]? ?(?P<cd>.*))?"
_NOZZLE = r"(?:(?:smooth|solid)[ -]?bore(?: tip| nozzle)?|nozzle(?: tip)?|tip)"
_FORMS = [
    (kind, re.compile(pattern, re.IGNORECASE))
    for kind, pattern in (
        (OutletKind.OPEN, r"open(?:[ -](?:end|pipe))?"),
        (OutletKind.NOZZLE, rf"{_NOZZLE}:? ?(?P<bore>.*?){_CD}"),
        (OutletKind.FIXED, r"fixed ?(?P<flow>.*)"),
        (OutletKind.SPRINKLER, r"(?:sprinkler )?k(?:[ -]?factor)?(?:-| ?[=:] ?| ?)(?P<k>.*)"),
        (OutletKind.RATED, r"(?P<flow>.*?) ?(?:@|\bat\b) ?(?P<pressure>.*?)(?: ?\^ ?(?P<exponent>[^^]*))?"),
        (OutletKind.NOZZLE, rf"(?P<bore>.+?),? {_NOZZLE}{_CD}"),
        (OutletKind.FIXED, r"(?P<flow>[\d.,¼½¾].*)"),
    )
]
_FOR_A_LENGTH = re.compile(r"(?P<flow>.+)(?: per |/) ?(?P<count>[0-9][0-9., ]*)?(?P<unit>[a-z'\"]+\.?)")
_HOW = "Write open, nozzle 1/2 in, K5.6, 5 gpm @ 50 psi, or a fixed flow like 2 gph."


def _match(text: str) -> tuple[OutletKind, re.Match[str]] | None:
    spaced = " ".join(text.split())
    return next(((kind, match) for kind, form in _FORMS if (match := form.fullmatch(spaced))), None)


def outlet_parts(text: str) -> tuple[OutletKind | None, dict[str, str]]:
    """Splits an outlet's text into its kind and its parts, unchecked. A part that is not given is blank.

    >>> kind, parts = outlet_parts("1 gph @ 13 psi")
    >>> kind.value, parts
    ('rated', {'flow': '1 gph', 'pressure': '13 psi', 'exponent': ''})
    """
    found = _match(text)
    return (found[0], found[1].groupdict("")) if found else (None, {})


def outlet_text(kind: str, parts: dict[str, str]) -> str:
    """Joins an outlet's kind and parts into its text. This is the reverse of `outlet_parts`."""

    def part(name: str, before: str = "") -> str:
        return before + parts[name] if parts.get(name) else ""

    match kind:
        case OutletKind.NOZZLE:
            return f"nozzle{part('bore', ' ')}{part('cd', ' cd ')}"
        case OutletKind.SPRINKLER:
            return f"K{part('k', ' ')}"  # the space tells a K being typed from one picked off the list
        case OutletKind.RATED:
            return f"{part('flow')} @{part('pressure', ' ')}{part('exponent', ' ^')}".strip()
        case OutletKind.FIXED:
            return part("flow") if unit_of_part(part("flow"), Kind.FLOW) else f"fixed{part('flow', ' ')}"
    return kind


def rewrite_outlet(text: str, rewrite: Callable[[str, Kind], str]) -> str:
    """Applies `rewrite` to each quantity in an outlet's text."""
    found = _match(text)
    if found is None:
        return text
    _, match = found
    rewritten = match.string
    for name in reversed([name for name, value in match.groupdict().items() if value]):
        kind = PARTS[name].kind
        assert isinstance(kind, Kind)
        rewritten = rewritten[: match.start(name)] + rewrite(match[name], kind) + rewritten[match.end(name) :]
    return rewritten


def _flow_and_length(text: str) -> tuple[str, str] | None:
    """Splits a flow that is for a length of line, as drip tape is sold. It gives None for any other text.

    >>> _flow_and_length("0.45 GPM per 100 ft"), _flow_and_length("5 L/h/m"), _flow_and_length("5 L/m")
    (('0.45 gpm', '100 ft'), ('5 l/h', '1 m'), None)
    """
    match = _FOR_A_LENGTH.fullmatch(tidy(text[:MAX_TEXT]))
    if match is None or named_unit(text, Kind.FLOW) or not named_unit(f"1 {match['unit']}", Kind.LENGTH):
        return None
    return match["flow"].strip(), f"{(match['count'] or '1').strip()} {match['unit']}"


def unit_of_part(text: str, kind: Kind) -> Unit | None:
    """Gives the unit that one part of an outlet names. For a flow along a length of line, that is the flow's own."""
    split = _flow_and_length(text) if kind is Kind.FLOW else None
    return named_unit(split[0] if split else text, kind)


def _share_of_line(flow: str, length: str, system: UnitSystem, liquid: Liquid, spacing: float | None) -> float:
    """Gives one outlet's flow, from the flow of a length of line."""
    if not named_unit(flow, Kind.FLOW):
        raise Unreadable("a flow for a length of line needs its unit, like 0.45 gpm per 100 ft.")
    if spacing is None:
        raise Unreadable("a flow for a length of line needs the outlets’ spacing, in place of their number.")
    each = read_part(flow, PARTS["flow"], system, liquid) * spacing / read_part(length, _LINE, system, liquid)
    if each < _LEAST_FLOW or each > MAX_FLOW:
        raise Unreadable("at this spacing, the flow of each outlet is out of range. Check the units.")
    return each


def read_outlet(text: str, system: UnitSystem, liquid: Liquid, spacing: float | None = None) -> Outlet:
    """Reads and checks an outlet. Raises `Unreadable`."""
    try:
        return _read_outlet(text, system, liquid, spacing)
    except Unreadable:
        if re.search(rf"\b{_NOZZLE}\b.*(?:@|\bat\b)", text, re.IGNORECASE):
            raise Unreadable("give the nozzle’s bore alone, and its pressure as the minimum outlet pressure.") from None
        if advice := advice_on(text):
            raise Unreadable(f"{quoted(text)} {advice}") from None
        raise


def _read_outlet(text: str, system: UnitSystem, liquid: Liquid, spacing: float | None) -> Outlet:
    kind, parts = outlet_parts(text)

    def value(name: str) -> float:
        if name == "flow" and (split := _flow_and_length(parts[name])):
            return _share_of_line(*split, system, liquid, spacing)
        return read_part(parts[name], PARTS[name], system, liquid)

    match kind:
        case OutletKind.OPEN:
            return OPEN_END
        case OutletKind.NOZZLE:
            if system.metric and re.search("[/¼½¾⅐-⅞]", parts["bore"]) and not named_unit(parts["bore"], Kind.DIAMETER):
                raise Unreadable(f"a bare {quoted(parts['bore'])} would be millimetres. Add its unit, like 1/2 in.")
            return nozzle(value("bore"), value("cd"), liquid)
        case OutletKind.SPRINKLER:
            return sprinkler(value("k"), liquid.gravity)
        case OutletKind.RATED:
            flow = value("flow")
            pressure = value("pressure")
            exponent = value("exponent")
            return Outlet(kind, flow, pressure, exponent, gravity=liquid.gravity) if exponent else fixed(flow)
        case OutletKind.FIXED:
            flow = value("flow")
            if text == parts["flow"] and not unit_of_part(text, Kind.FLOW):
                raise Unreadable(f"{quoted(text)} could be K{text} or {system[Kind.FLOW].attach(text)}. Type which.")
            return fixed(flow)
    raise Unreadable(f"{quoted(text)} is not a kind of outlet. {_HOW}")
