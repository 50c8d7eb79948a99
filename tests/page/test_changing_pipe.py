"""A change of pipe keeps the nominal size, and says whatever else had to change."""

from itertools import permutations

import pytest
from visit import Visit

from calculators.catalog.pipes import FAMILIES
from calculators.page.edits.segments import follow_pipe_change
from calculators.page.state.segments import segment_text
from calculators.quantities.units import US


@pytest.mark.parametrize(
    ("old", "new", "size", "said"),
    [
        ("pipe=steel-80&size=3/4", "steel-en10255", "20", ""),
        ("pipe=steel-en10255&size=20", "steel-80", "3/4", ""),
        ("pipe=steel-en10255&size=25", "pex", "1", ""),
        ("pipe=pe100-sdr11&size=63", "ppr-sdr6", "63", ""),
        ("pipe=copper-l&size=1&c=150", "pvc-40", "1", ""),
        ("pipe=pex&size=3/8", "cpvc-sprinkler", "3/4", "has no 3/8 in"),
        ("pipe=copper-en1057&size=15", "multilayer", "16", "has no 15 mm"),
        ("pipe=steel-en10255&size=50", "pe100-sdr11", "63", "has no DN50"),
        ("pipe=steel-40&size=2&c=100", "pvc-40", "2", "own 150, in place of “100”"),
        ("pipe=steel-40&size=2&roughness=0.01", "pvc-40", "2", "in place of “0.01”"),
        ("pipe=pvc-80&size=2&rating=160", "pvc-40", "2", "rating of “160” is cleared"),
        ("diameter=2.3&c=150", "pvc-40", "2-1/2", "nearest to 2.3 in"),
    ],
)
def test_the_size_and_what_is_said(client, old, new, size, said):
    visit = Visit(client, f"flow=9&{old}").live(pipe=new)
    assert (visit.link["size"], bool(visit.notice)) == (size, bool(said))
    assert said in visit.notice


def test_between_any_two_families_a_size_is_kept_or_is_said_to_change():
    for old, new in permutations(FAMILIES.values(), 2):
        for size in old.sizes:
            shown = segment_text({"pipe": old.id, "size": size.name}, 1)
            segment = shown | {"pipe": new.id}
            said = follow_pipe_change(segment, shown, US, uses_c=True)
            same = [each.name for each in new.sizes if each.label == size.label or each.inches == (size.inches or -1)]
            assert ([] if said else [segment["size"]]) == same, (old.id, new.id, size.name)


def test_a_row_is_named_and_a_pasted_pipe_keeps_its_size(client):
    visit = Visit(client, "flow=9&pipe=steel-80&size=3/4&s2.size=3/8&s2.length=5")
    visit.live(action="import", **{"schedule.text": "steel-en10255\ncpvc-sprinkler\n", "schedule.cursor": "pipe"})
    assert (visit.link["size"], visit.link["s2.size"]) == ("20", "3/4")
    assert "In segment 2, the size is now 3/4 in" in visit.notice
