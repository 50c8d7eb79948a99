"""The note that a pipe is in transitional flow."""

import pytest
from helpers import reply

# At 1 cSt in a 10 mm bore, the Reynolds number is 10,000 times the velocity in m/s.
TUBE = "units=si&density=1000&viscosity=1 cSt&diameter=10&roughness=0&length=100"


def note_for(query, **more):
    return " ".join(note for note in reply(query, **more)["notes"] if "transitional" in note)


def test_it_gives_the_loss_if_the_flow_were_turbulent():
    # At Re 3,000 a smooth pipe's f is 0.04352 by Colebrook. Ours is halfway from 0.032 to 0.03991, which is 0.03595.
    # (L/d) v²/2g is 10,000 × 0.3² / 19.613 = 45.887 m, so the losses are 1.997 m and 1.650 m.
    note = note_for(TUBE, flow="0.3 m/s")
    assert "Reynolds number is 3000" in note
    assert "21% higher, and the total loss 1.997 m instead of 1.650 m" in note


def test_fittings_count_in_the_total_but_do_not_rise():
    # K = 100 adds 100 × 0.3² / 19.613 = 0.459 m to both.
    assert "21% higher, and the total loss 2.456 m instead of 2.109 m" in note_for(TUBE, flow="0.3 m/s", k="100")


def test_it_names_the_segment():
    note = note_for(f"{TUBE}&s2.diameter=20&s2.length=5", flow="0.6 m/s")
    assert note.startswith("The flow in segment 2 is transitional")


@pytest.mark.parametrize(
    "query",
    [
        f"{TUBE}&flow=0.19 m/s",
        f"{TUBE}&flow=0.41 m/s",
        f"{TUBE}&flow=0.3 m/s&friction_factor=0.04",
        "flow=0.5&diameter=0.5&c=150",
    ],
    ids=["laminar", "turbulent", "f given", "Hazen-Williams, which has its own warning"],
)
def test_other_flow_has_no_such_note(query):
    assert note_for(query) == ""
