"""What segments, points and the supply are called, with or without an answer."""

from ..hydraulics.network.run import Run
from ..hydraulics.questions.stations import Station
from ..inputs.job import Job


def segment_name(job: Job, index: int) -> str:
    label = job.labels[index]
    return f"segment {index + 1} ({label})" if label else f"segment {index + 1}"


def point_name(job: Job, run: Run, station: Station) -> str:
    """Its node, or its place between two."""
    start, end = job.nodes.of_segment(station.segment)
    count = station.link - run.links[station.segment].start + 1
    return end if station.ends_segment else f"outlet {count} between {start} and {end}"


def supply_name(job: Job) -> str:
    return "the fall alone" if job.assumes_open_tank else "the supply"


def supply_field(job: Job) -> str:
    """The one to blame when the supply falls short."""
    return "pump" if "pump" in job.fields else "pressure"
