"""Hazen-Williams C by material and age."""

from dataclasses import dataclass

from .tables import read_table


@dataclass(frozen=True, slots=True)
class CFactor:
    """The range of C that one source gives for a material in one condition."""

    source: str
    material: str
    condition: str
    low: int
    high: int


C_FACTORS = tuple(
    CFactor(row["table"], row["material"], row["condition"], int(row["c_low"]), int(row["c_high"]))
    for row in read_table("c_factors")
)

QUICK_PICKS = {
    150: "new plastic",
    130: "cement-lined or new steel",
    120: "steel in fire-protection design",
    100: "older steel or iron",
}
