"""Pipe families and their sizes."""

from dataclasses import dataclass, replace
from enum import StrEnum
from fractions import Fraction

from fluids.constants import foot, inch

from ..hydraulics.network.run import Size, Wall
from .materials import MATERIALS, Material
from .tables import read_table

_DN_BY_NPS = {row["nps"]: int(row["dn"]) for row in read_table("dn_sizes")}
_FIRE_HOSE = "fire-hose"
_MOST_GAP_IN_SIZE = 0.1  # metric tubes count as one size if their outside diameters are within this share
_MOST_GAP_IN_OUTSIDE = 0.01  # an outside diameter that is typed may be rounded by this share
_METRES_PER_UNIT = {"in": inch, "mm": 1e-3}
_HOSE_COEFFICIENTS = {row["size"]: float(row["coefficient"]) for row in read_table("fire_hose")}
_SIZE_SETS = {(row["pipe"], row["size"]): row for row in read_table("size_sets")}  # any other size is in every set
_NPS_BY_DN = {dn: nps for nps, dn in _DN_BY_NPS.items()}


class SizeSet(StrEnum):
    """The sets of sizes that pipe may be sized from."""

    USUAL = "usual"
    ALL = "all"
    ORIGINAL = "original"  # what Headloss 1.3.0 had, so that its links are still sized as they were


@dataclass(frozen=True, slots=True)
class PipeSize(Size):
    """One size in the catalogue, with each of the names that it is sold by."""

    label: str  # the name with its unit: "1-1/2 in", "DN50", "63 mm"
    inches: float | None  # the nominal size in inches, where there is one
    dn: int | None
    millimetres: float | None  # the DN or, for metric tube, the outside diameter
    is_usual: bool = True  # it is commonly stocked
    is_original: bool = True  # Headloss 1.3.0 had it


@dataclass(frozen=True, slots=True, eq=False)
class Family:
    """One kind of pipe, such as Schedule 40 steel, with all its sizes from the smallest up."""

    id: str
    name: str
    group: str
    standard: str
    bore_basis: str
    design_c: float
    roughness: float | None
    metric: bool
    sizes: tuple[PipeSize, ...]
    caveat: str
    also_called: str
    material: Material | None  # hose and drip tubing have none

    @property
    def is_fire_hose(self) -> bool:
        return self.id == _FIRE_HOSE

    @property
    def bore_in_words(self) -> str:
        """Says where the bores come from."""
        basis = f"the {self.bore_basis.replace('OD less', 'outside diameter less')}"
        return f"{basis}, by {self.standard}" if self.standard else basis

    @property
    def has_wave_speed(self) -> bool:
        """Whether enough is known of every size's wall to work out a surge."""
        return all(size.wall and size.wall.modulus for size in self.sizes)

    @property
    def is_original(self) -> bool:
        """Whether Headloss 1.3.0 had this family."""
        return any(size.is_original for size in self.sizes)

    def sizes_in(self, size_set: SizeSet) -> tuple[PipeSize, ...]:
        """Lists the sizes of one set. A later family has no original sizes, so its usual ones stand in for them."""
        if size_set is SizeSet.ALL:
            return self.sizes
        if size_set is SizeSet.ORIGINAL and self.is_original:
            return tuple(size for size in self.sizes if size.is_original)
        return tuple(size for size in self.sizes if size.is_usual)

    def size_named(self, name: str) -> PipeSize | None:
        return next((size for size in self.sizes if size.name == name), None)

    def size_like(self, other: PipeSize) -> PipeSize | None:
        """Finds the size that is sold as the same as another family's, if this family has one.

        Metric tube goes by its outside diameter, and materials differ slightly: 15 mm copper answers to 16 mm PEX.
        """
        if other.inches:
            return next((size for size in self.sizes if size.inches == other.inches), None)
        outside = other.millimetres or 0.0
        gaps = {size: abs(size.millimetres - outside) for size in self.sizes if size.millimetres and not size.inches}
        return _closest(gaps, most_gap=_MOST_GAP_IN_SIZE * outside)

    def size_by_outside(self, diameter: float) -> PipeSize | None:
        """Finds the size that has this outside diameter, if there is one."""
        gaps = {size: abs(size.wall.outside_diameter - diameter) for size in self.sizes if size.wall}
        return _closest(gaps, most_gap=_MOST_GAP_IN_OUTSIDE * diameter)

    def nearest(self, bore: float) -> PipeSize:
        return min(self.sizes, key=lambda size: abs(size.bore - bore))


def _closest(gaps: dict[PipeSize, float], most_gap: float) -> PipeSize | None:
    """Picks the size that is least far from the one sought, if any is close enough. Of two, it is the larger."""
    alike = [size for size, gap in gaps.items() if gap <= most_gap]
    return min(reversed(alike), key=gaps.__getitem__, default=None)


def _inches(name: str) -> float:
    return float(sum(Fraction(part) for part in name.split("-")))


def _size(row: dict[str, str], dn_names: str) -> PipeSize:
    name = row["size"]
    bore = float(row["inside_diameter"])
    if row["unit"] == "in":
        dn = _DN_BY_NPS[name] if dn_names else None
        coefficient = _HOSE_COEFFICIENTS[name] if row["pipe"] == _FIRE_HOSE else None
        return PipeSize(name, bore * inch, name, f"{name} in", _inches(name), dn, dn, hose_coefficient=coefficient)
    if dn_names == "nominal":
        return PipeSize(name, bore / 1000, None, f"DN{name}", _inches(_NPS_BY_DN[int(name)]), int(name), int(name))
    return PipeSize(name, bore / 1000, None, f"{name} mm", None, int(name) if dn_names else None, float(name))


def _with_sets(size: PipeSize, family_id: str) -> PipeSize:
    row = _SIZE_SETS.get((family_id, size.name))
    return replace(size, is_usual=row["is_usual"] == "yes", is_original=row["is_original"] == "yes") if row else size


def _walls(rows: list[dict[str, str]], material: Material | None) -> dict[str, Wall]:
    """Reads the wall of each of one family's sizes, by the size's name."""
    modulus = material.modulus if material else None
    walls = {}
    for row in rows:
        scale = _METRES_PER_UNIT[row["unit"]]
        walls[row["size"]] = Wall(float(row["outside_diameter"]) * scale, float(row["wall"]) * scale, modulus)
    return walls


def _families() -> dict[str, Family]:
    """Reads every family of pipe, with its sizes, from the data files."""
    size_rows = read_table("pipe_sizes")
    wall_rows = read_table("outside_diameters")
    families = {}
    for row in read_table("pipe_families"):
        rows = [size for size in size_rows if size["pipe"] == row["pipe"]]
        material = MATERIALS[row["material"]] if row["material"] else None
        walls = _walls([wall for wall in wall_rows if wall["pipe"] == row["pipe"]], material)
        sizes = (_with_sets(_size(size, row["dn_names"]), row["pipe"]) for size in rows)
        families[row["pipe"]] = Family(
            id=row["pipe"],
            name=row["name"],
            group=row["group"],
            standard=row["standard"],
            bore_basis=row["bore_basis"],
            design_c=float(row["design_c"]),
            roughness=float(row["roughness_ft"]) * foot if row["roughness_ft"] else None,
            metric=rows[0]["unit"] == "mm",
            sizes=tuple(replace(size, wall=walls.get(size.name)) for size in sizes),
            caveat=row["caveat"],
            also_called=row["also_called"],
            material=material,
        )
    return families


FAMILIES = _families()
SCHEDULE_40 = FAMILIES["steel-40"]
# The commonest family of each material. The key says whether its sizes are metric.
USUAL_FAMILIES = {
    False: ("copper-l", "pex", "cpvc-cts", "pvc-40", "hdpe-dr11", "steel-40", "c900-dr18", "ductile-350"),
    True: ("copper-en1057", "multilayer", "ppr-sdr11", "pvcu-sdr13.6", "pe100-sdr11"),
}
