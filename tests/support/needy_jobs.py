"""Jobs in which a point on the way has less pressure than the end."""

from systems import as_fields, pipe

TANK_AND_SPRAYERS = as_fields(
    [
        pipe("Pump", "Tee", 100, pipe="pvc-40", size="1-1/4", rise=80),
        pipe("Tee", "House", 300, size="1", rise=40, draw=10),
        pipe("Tee", "Lawn", 60, outlet="3 gpm @ 30 psi", outlets=3),
    ],
    solve="pump-head",
    end_pressure="30",
)
HILL_TO_SIZE = (
    "pressure=60&end_pressure=35&flow=100&pipe=pvc-40&size=auto&length=2000&rise=50&draw=60&s2.length=1000&s2.rise=-100"
)
HILL = HILL_TO_SIZE.replace("size=auto", "size=3") + "&s2.size=2"
CREST = "solve=pump-head&flow=50&pipe=pvc-40&size=2&length=300&rise=60&s2.length=300&s2.rise=-80"


def friction_in_pvc(gpm, bore, length):
    """The loss in feet, by the handbook's Hazen-Williams at C = 150."""
    return 0.2083 * (100 / 150) ** 1.852 * gpm**1.852 / bore**4.8655 * length / 100
