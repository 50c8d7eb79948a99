"""Node names as EPANET takes them."""

import re

from ..hydraulics.network.wiring import INLET
from ..inputs.run.nodes import Nodes

_MOST_BYTES = 31
_NOT_ALLOWED = re.compile(r'[\s;"\[]')


def first_bytes(text: str, most: int) -> str:
    return text.encode()[:most].decode(errors="ignore")


class NodeIds:
    def __init__(self, nodes: Nodes) -> None:
        """The names that were typed have first choice, and among them those that need no change."""
        self._taken: set[str] = set()
        typed = sorted(nodes.typed, key=lambda node: (bool(_NOT_ALLOWED.search(nodes.names[node])), node))
        self.of_node = {node: self.new(nodes.names[node]) for node in typed}
        names = dict(enumerate(nodes.names))
        if nodes.wiring.is_closed and names[nodes.wiring.exit] == names[INLET]:
            names[nodes.wiring.exit] = "Return"  # the pump stands between it and the inlet, so each needs an id
        self.of_node |= {node: self.new(name) for node, name in names.items() if node not in (INLET, *typed)}

    def new(self, name: str) -> str:
        """As near to the name as is allowed and still free."""
        allowed = _NOT_ALLOWED.sub("_", name)
        chosen, copies = first_bytes(allowed, _MOST_BYTES), 1
        while chosen.upper() in self._taken:
            copies += 1
            chosen = f"{first_bytes(allowed, _MOST_BYTES - 5)}~{copies}"
        self._taken.add(chosen.upper())
        return chosen
