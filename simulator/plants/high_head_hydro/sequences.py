"""The unit's start and stop sequences. An operator can give the same commands by hand."""

from simulator.control.sequence import Step
from simulator.core.declarations import Limit, above, below
from simulator.plants.high_head_hydro import parameters as p


def _off(flag: str) -> Limit:
    return Limit(flag, rising=False)


START = (
    Step("Start cooling water", {"COOLING-A.RUN": True}, Limit("FT-111.ENOUGH"), 20),
    Step("Charge governor oil", {"OIL-A.RUN": True}, Limit("PT-110.ENOUGH"), 50),
    Step("Fill the spiral case", {"MIV.FILL": True}, Limit("MIV.BALANCED"), 40),
    Step("Open the inlet valve", {"MIV.OPEN": True}, Limit("MIV.FULL_OPEN"), 80),
    Step("Shut its bypass", {"MIV.FILL": False}, _off("MIV.FILL"), 5),
    Step("Release the brakes", {"TURBINE.BRAKE": False}, _off("TURBINE.BRAKE"), 5),
    Step("Open the guide vanes", {"GOVERNOR.RUN": True}, Limit("GOVERNOR.RUN"), 5),
    Step("Run up to speed", {}, above("ST-108.PV", 0.97 * p.RPM), 90),
    Step("Excite the generator", {"EXCITER.ON": True}, Limit("EXCITER.LIVE"), 20),
)
STOP = (
    Step(
        "Unload",
        {"GOVERNOR.RAMP": 150, "GOVERNOR.SP": 100 * p.NO_LOAD},
        below("UNIT.P", 2),
        200,
    ),
    Step("Open the breaker", {"UNIT.CLOSED": False}, Limit("UNIT.OPEN"), 5),
    Step("Take the field off", {"EXCITER.ON": False}, _off("EXCITER.LIVE"), 10),
    Step("Shut the guide vanes", {"GOVERNOR.RUN": False}, below("ZT-106.PV", 1), 15),
    Step(
        "Shut the inlet valve",
        {"MIV.OPEN": False, "MIV.FILL": False},
        below("MIV.POSITION", 0),
        80,
        always=True,
    ),
    Step("Run down", {}, Limit("TURBINE.SLOW"), 600),
    Step("Brake", {"TURBINE.BRAKE": True}, below("ST-108.PV", 0.5), 80),
    Step(
        "Stop the pumps",
        {f"{pump}-{x}.RUN": False for pump in ("COOLING", "OIL") for x in "AB"},
        below("FT-111.PV", 5),
        20,
        always=True,
    ),
)
PROGRAMS = {"START": START, "STOP": STOP}
