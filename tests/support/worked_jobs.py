"""The worked jobs, built from the bare page. A step fills in controls by id, or presses what it names."""

from using import control, settle

ADD = "Add a segment"
EQUATION = "Equation, liquid and temperature"

STEPS = {
    "House service": [
        {"solve": "end-pressure"},
        {
            "pressure": "60",
            "end_pressure": "20",
            "pipe": "copper-k",
            "size": "1-1/4",
            "length": "70",
        },
        "Add another input",
        "Add Meter, backflow preventer or valve",
        {"device": "rated", "device.figure.0": "4", "device.flow.0": "20"},
        ADD,
        {"s2.length": "30", "s2.pipe": "copper-l", "s2.size": "1", "s2.fittings": "4 elbows", "s2.draw": "11 wsfu"},
        ADD,
        {"s3.length": "35", "s3.pipe": "pex", "s3.size": "3/4", "s3.rise": "18", "s3.fittings": "3 elbows"},
        {"s3.draw": "4 wsfu"},
    ],
    "Well pump": [
        {"solve": "pump-head"},
        {"flow": "10", "end_pressure": "50", "pipe": "pe-sidr", "size": "1-1/4", "length": "300", "rise": "160"},
        {"fittings.kind.0": "elbow-90", "fittings.count.0": "3", "fittings.kind.1": "swing-check", "efficiency": "55"},
    ],
    "Tank by gravity": [
        {"solve": "flow"},
        {"pipe": "pvc-40", "size": "1", "length": "200", "rise": "-25"},
        {"fittings.kind.0": "entrance", "outlet": "open"},
    ],
    "Drip zone": [
        {"solve": "flow", "pressure": "20", "pipe": "pvc-40", "size": "3/4", "length": "40"},
        EQUATION,
        {"equation": "darcy-weisbach"},
        ADD,
        {"s2.length": "300", "s2.pipe": "drip-poly", "s2.size": "0.600", "s2.outlet": "rated"},
        {"s2.outlet.flow": "0.5 gph", "s2.outlet.pressure": "15 psi", "s2.outlets": "150"},
        "Branch from here, segment 1",
        {"s3.length": "10", "s3.to": "T2"},
        "Duplicate the branch from segment 2",
        {"s3.from": "T2"},
        "Duplicate the branch from segment 4",
        {"s5.from": "T2", "s5.to": "T3"},
        "Duplicate the branch from segment 5",
        {"s7.from": "T3", "from": "Valve", "s8.to": "Row 4"},
    ],
    "Fire sprinklers": [
        EQUATION,
        {"equation": "nfpa13", "solve": "inlet-pressure", "pipe": "steel-40", "size": "2-1/2", "length": "60"},
        {"rise": "12"},
        ADD,
        {
            "s2.length": "6",
            "s2.size": "1-1/4",
            "s2.fittings": "tee-branch",
            "s2.outlet": "K5.6",
            "end_flow": "0.15 x 130",
        },
        ADD,
        {"s3.length": "24", "s3.size": "1", "s3.outlet": "K5.6"},
        "Segment 3 24 ft",
        {"s3.outlets": "2"},
        "Branch from here, segment 1",
        {"s4.length": "10", "s4.size": "2", "s4.to": "B"},
        "Duplicate the branch from segment 2",
        {"s4.from": "B"},
        "Duplicate the branch from segment 6",
        {"s7.from": "B", "s9.to": "C3"},
        "Add a supply, or another input",
        "Add Supply",
        {"pressure": "70"},
        "Hydrant test",
        {"test_pressure": "52", "test_flow": "pitot 24, 2.5"},
        "Add another input",
        "Add Hose allowance",
        {"hose_allowance": "250"},
    ],
    "Heating loop": [
        EQUATION,
        {"pipe": "copper-l", "size": "1", "length": "30", "equation": "darcy-weisbach", "temperature": "170"},
        ADD,
        {"s2.length": "120", "s2.size": "3/4", "s2.fittings": "12 elbows", "rise": "10", "fittings": "4 elbows"},
        ADD,
        {"s3.length": "30", "s3.size": "1", "s3.fittings": "4 elbows"},
        "Add a pipe in parallel with segment 2",
        {"s3.length": "180", "s3.fittings": "16 elbows", "from": "Boiler", "s4.to": "Boiler"},
        {"solve": "flow", "pump": "0:11;10:8.5;20:2", "pressure": "12"},
        "Segment 1 Boiler",
        {"device": "cv", "device.figure.0": "12"},
    ],
    "Lawn zone": [
        {"solve": "diameter", "pipe": "pvc-sdr21", "length": "50", "pressure": "55", "end_pressure": "30"},
        {"max_velocity": "5"},
        ADD,
        {"s2.length": "48", "s2.outlet": "rated", "s2.outlet.flow": "1.8", "s2.outlet.pressure": "30"},
        {"s2.outlets": "4"},
        "Branch from here, segment 1",
        {"s3.length": "36", "s3.outlet": "rated", "s3.outlet.flow": "1.8", "s3.outlet.pressure": "30"},
        {"s3.outlets": "3", "s2.to": "Front", "s3.to": "Side"},
        "Segment 1 Inlet",
        {"device": "rated", "device.figure.0": "8", "device.flow.0": "12"},
    ],
    "Gravity main": [
        {"solve": "end-pressure"},
        {"flow": "80", "pressure": "0", "end_pressure": "40", "pipe": "hdpe-dr17", "size": "3", "length": "3000"},
        {"rise": "-230"},
        ADD,
        {"s2.length": "1500", "s2.pipe": "hdpe-dr11", "s2.rise": "-170"},
        "Add another input",
        "Add Valve closing time",
        {"closing_time": "20"},
    ],
    "Fire main": [
        EQUATION,
        {"equation": "nfpa13", "flow": "500", "pipe": "ductile-52", "size": "6", "length": "250"},
        "Add a supply, or another input",
        "Add Supply",
        "Hydrant test",
        {"pressure": "75", "test_pressure": "55", "test_flow": "1000", "end_pressure": "35"},
        {"fittings.kind.0": "gate-valve"},
        ADD,
        {"s2.length": "80", "s2.pipe": "steel-10", "s2.size": "4", "s2.rise": "28"},
        "Segment 2 80 ft",
        {"s2.device": "fixed", "s2.device.figure.0": "5"},
    ],
}


def take_step(page, step):
    if isinstance(step, str):
        pressable = page.get_by_role("button", name=step).or_(page.get_by_role("radio", name=step))
        pressable.or_(page.locator("#form summary", has_text=step)).click()
        settle(page)
        return
    for name, text in step.items():
        box = control(page, name)
        (box.select_option if box.evaluate("box => box.options !== undefined") else box.fill)(text)
        settle(page)
