"""The pressure that catalogue pipe is rated to hold.

Only some families have a rating. Metal pipe is limited by its joints, and SIDR poly is sold in several classes.
"""

from math import isclose
from typing import NamedTuple

from fluids.constants import bar, psi

from .pipes import FAMILIES, Family, PipeSize
from .tables import read_table

_PASCALS_PER_UNIT = {"psi": psi, "bar": bar}
_ROWS = {row["pipe"]: row for row in read_table("ratings")}


class Rating(NamedTuple):
    """The working pressure that a pipe is held to."""

    pressure: float  # at the liquid's temperature
    cold: float
    is_known: bool = True  # False past the material's table, where `pressure` is only the most that it could be
    caveat: str = ""  # a sentence on what may hold less


class RatedPipe(NamedTuple):
    """One size of one family, with its rating."""

    family: Family
    size: PipeSize
    rating: Rating


def cold_rating(family: Family, size: PipeSize) -> float | None:
    """Gives the working pressure of cold pipe, if it is known.

    Pipe of one SDR has one rating in every size. Schedule pipe has 2 S / (OD / wall - 1), for a design stress S.

    >>> pvc = FAMILIES["pvc-40"]
    >>> round(cold_rating(pvc, pvc.size_named("2")) / psi)
    277
    """
    row = _ROWS.get(family.id)
    if row is None:
        return None
    unit: float = _PASCALS_PER_UNIT[row["unit"]]
    if row["rating"]:
        return float(row["rating"]) * unit
    wall = size.wall
    return 2 * float(row["design_stress"]) * unit / (wall.outside_diameter / wall.thickness - 1) if wall else None


def rating_of(family: Family, size: PipeSize, temperature: float) -> Rating | None:
    """Gives a catalogue pipe's rating at a temperature. It is None if there is none, or if it is too hot to use."""
    cold = cold_rating(family, size)
    material = family.material
    if cold is None or material is None or material.is_too_hot(temperature):
        return None
    return Rating(
        pressure=cold * material.share_left(temperature),
        cold=cold,
        is_known=not material.is_past_table(temperature),
        caveat=_ROWS[family.id]["caveat"],
    )


def allowed_with_surge(family: Family | None, rating: float) -> float:
    """Gives the most that an occasional surge may reach. Where no allowance is known, that is just the rating.

    >>> round(allowed_with_surge(FAMILIES["c900-dr18"], 235 * psi) / psi)
    376
    """
    row = _ROWS.get(family.id) if family else None
    if row is None:
        return rating
    added: float = float(row["surge_added"]) * _PASCALS_PER_UNIT[row["unit"]]
    return float(row["surge_multiple"]) * rating + added


def others_like(family: Family, size: PipeSize, temperature: float) -> list[RatedPipe]:
    """Lists the other rated pipes of the same material and size, with the lightest first.

    Those of another outside diameter come last, since they would not fit the same fittings.
    """
    others = []
    for other in FAMILIES.values():
        same_size = next((each for each in other.sizes if each.label == size.label), None)
        if other is family or other.material is not family.material or same_size is None:
            continue
        rating = rating_of(other, same_size, temperature)
        if rating and rating.is_known:
            others.append(RatedPipe(other, same_size, rating))

    def preference(other: RatedPipe) -> tuple[bool, float]:
        wall = other.size.wall
        assert wall is not None
        fits = size.wall is None or isclose(wall.outside_diameter, size.wall.outside_diameter)
        return not fits, wall.thickness * (wall.outside_diameter - wall.thickness)

    return sorted(others, key=preference)
