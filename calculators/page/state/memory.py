"""What the form knows about a closed circuit beyond its fields, so that it can tell when one is closed or opened."""

from typing import NamedTuple

from ...hydraulics.network.wiring import INLET
from ...inputs.circuit import is_closed
from .segments import nodes_in, segments_in


class CircuitState(NamedTuple):
    """The state of the circuit as the form was last drawn. Each part rides along as `shown.circuit.NAME`."""

    is_closed: bool = False
    has_return: bool = False  # some row ends at the inlet
    closed_by_return: bool = False  # the form closed it for that reason, and not the user
    former_find: str = ""  # the question and the kind of supply before it was closed, to go back to
    former_supply: str = ""

    @classmethod
    def of_fields(cls, fields: dict[str, str]) -> "CircuitState":
        return cls(is_closed(fields), has_return(fields))

    @classmethod
    def of_hidden_inputs(cls, posted: dict[str, str]) -> "CircuitState":
        texts = {name: posted.get(f"shown.circuit.{name}", "") for name in cls._fields}
        return cls(
            is_closed=bool(texts["is_closed"]),
            has_return=bool(texts["has_return"]),
            closed_by_return=bool(texts["closed_by_return"]),
            former_find=texts["former_find"],
            former_supply=texts["former_supply"],
        )

    @property
    def hidden_inputs(self) -> dict[str, str]:
        return {f"shown.circuit.{name}": str(value) for name, value in self._asdict().items() if value}


def has_return(fields: dict[str, str]) -> bool:
    """Whether any row ends at the inlet."""
    return bool(nodes_in(segments_in(fields)).wiring.ending_at(INLET))
