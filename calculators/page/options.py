"""What the form's drop-downs offer."""

from ..catalog.fittings import FITTINGS
from ..catalog.pipes import FAMILIES, Family
from ..hydraulics.elements.outlets import OutletKind
from ..inputs.run.outlets import COMMON_K_FACTORS
from ..inputs.values import AUTO
from ..quantities.units import Kind, UnitSystem
from .form import CURVE_UNITS

Options = dict[str, dict[str, str]]  # for each heading, which may be blank, a label for each value


def plain(choices: dict[str, str]) -> Options:
    return {"": choices}


def _pipes() -> Options:
    """By material, with each material's inch families before its metric ones."""
    options = plain({"": "Any pipe, by inside diameter"}) | {family.group: {} for family in FAMILIES.values()}
    for family in sorted(FAMILIES.values(), key=lambda family: family.metric):
        options[family.group][family.id] = family.name
    return options


def _every_size() -> dict[str, str]:
    sizes = {
        (family.metric, size.millimetres if family.metric else size.inches): size.name
        for family in FAMILIES.values()
        for size in family.sizes
    }
    return {sizes[key]: sizes[key] for key in sorted(sizes)}


PIPE_OPTIONS = _pipes()
FITTING_OPTIONS = plain({"": "Add a fitting…"} | {fitting.id: fitting.name for fitting in FITTINGS.values()})
_EVERY_SIZE = _every_size()


def size_options(family: Family | None, auto: str = "") -> Options:
    """Every size when there is no family, since without JavaScript both are chosen before the server is asked.

    `auto` is the label of that choice, where it is on offer.
    """
    sizes = {size.name: size.label for size in family.sizes} if family else _EVERY_SIZE
    return plain({"": "Choose a size"} | ({AUTO: auto} if auto else {}) | sizes)


def size_options_id(family: Family | None) -> str:
    return f"size-{family.id if family else ''}"


def outlet_options(system: UnitSystem) -> Options:
    sprinklers = {f"K{k}": f"K{k} head" for k in COMMON_K_FACTORS[system.metric]}
    others: dict[str, str] = {
        OutletKind.OPEN: "Open end",
        OutletKind.NOZZLE: "Nozzle or hole",
        OutletKind.RATED: "Rated sprayer or dripper",
        OutletKind.FIXED: "Fixed flow",
    }
    return plain({"": "None"} | others) | {"Fire sprinkler": sprinklers | {OutletKind.SPRINKLER: "Other K-factor"}}


def curve_unit_options(kind: Kind, system: UnitSystem) -> Options:
    return plain({"" if unit == system[kind].symbol else unit: unit for unit in CURVE_UNITS[kind]})
