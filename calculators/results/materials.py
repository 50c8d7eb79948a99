"""One catalogue pipe in other materials of the same size, for the chart, its table and a note."""

from collections.abc import Iterator
from typing import NamedTuple

from ..catalog.pipes import FAMILIES, USUAL_FAMILIES, Family, PipeSize
from ..hydraulics.solving.problem import Problem
from .answer import Answer


class Material(NamedTuple):
    """The same job in another family of pipe, with that family's own bore, design C and roughness."""

    family: Family
    size: PipeSize
    problem: Problem

    @property
    def name(self) -> str:
        return f"{self.size.label} {self.family.name}"


def _in_family(answer: Answer, family: Family) -> Material | None:
    """Gives the job in this family. There is none for a run, a typed bore, or a size that the family lacks."""
    own_size = None if answer.has_several_segments else answer.sizes[0]
    size = family.size_like(own_size) if own_size else None
    if size is None or family is answer.job.pipes[0].family or _lacks_roughness(answer, family):
        return None
    wall = {"c": family.design_c, "roughness": family.roughness, "given_factor": None}
    return Material(family, size, answer.problem.with_first(bore=size.bore, size=size, **wall))


def _lacks_roughness(answer: Answer, family: Family) -> bool:
    """Whether the equation needs a roughness that the catalogue does not have. Taken as smooth, it would flatter."""
    return not answer.run.equation.uses_c and family.roughness is None and not family.is_fire_hose


def materials_charted(answer: Answer) -> list[Material]:
    return list(filter(None, (_in_family(answer, family) for family in answer.job.compared)))


def materials_listed(answer: Answer) -> list[Material]:
    """Lists the usual materials that come in this size, and then any others that are charted."""
    own = answer.job.pipes[0].family
    size = answer.sizes[0]
    if own is None or size is None:
        return []
    # Metric steel goes by the inch sizes under other names, so it is compared with those.
    usual = (FAMILIES[name] for name in USUAL_FAMILIES[size.inches is None])
    return list(filter(None, (_in_family(answer, family) for family in dict.fromkeys((*usual, *answer.job.compared)))))


def comparison_notes(answer: Answer) -> Iterator[str]:
    """Notes each material that was named for comparison, and is not on the chart."""
    size = answer.sizes[0]
    others = [family for family in answer.job.compared if family is not answer.job.pipes[0].family]
    if others and (answer.has_several_segments or size is None):
        yield "Other materials are charted only beside a single pipe from the catalogue."
        return
    for family in others:
        if size and family.size_like(size) is None:
            yield f"{family.name} is not charted, since the catalogue does not have it in {size.label}."
        elif _lacks_roughness(answer, family):
            yield f"{family.name} is not charted, since Darcy-Weisbach needs a roughness that the catalogue lacks."
