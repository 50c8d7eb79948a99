"""The table of a balanced circuit's zones, which is the schedule for setting their valves."""

from ...quantities.text import capitalised
from ...quantities.units import Kind
from ..answer import Answer
from . import Row, Table, with_units


def zone_table(answer: Answer) -> Table:
    show = answer.show
    rows = []
    for index, zone in answer.solution.zones.items():
        cells = [
            show.number(answer.run.segments[index].design_flow, Kind.FLOW),
            "" if zone.unbalanced_flow is None else show.number(zone.unbalanced_flow, Kind.FLOW),
            show.number(zone.loss_round, Kind.HEAD),
            show.number(zone.valve_drop, Kind.PRESSURE),
            "open" if zone.coefficient is None else show.number(zone.coefficient, Kind.FLOW_COEFFICIENT),
        ]
        load = answer.job.zone_loads.get(index)
        detail = f"{load.power_words} at {load.drop_words}" if load else ""
        rows.append(Row(capitalised(answer.names.zone(index)), cells, zone.is_index, detail))
    kinds = {
        "Design flow": Kind.FLOW,
        "Unbalanced": Kind.FLOW,
        "Loss round": Kind.HEAD,
        "Valve takes": Kind.PRESSURE,
        "Valve": Kind.FLOW_COEFFICIENT,
    }
    note = "The index zone is marked."
    if not answer.is_at_design_flow:
        note += f" The losses and the unbalanced flows are for {show(answer.state.flow, Kind.FLOW)} in all."
    return Table([("Zone", ""), *with_units(show, kinds.items())], rows, note)
