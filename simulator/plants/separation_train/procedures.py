"""The operating procedures, by an operator's commands alone. They make the starting conditions."""

from collections.abc import Callable

from simulator.core.points import Role, Value
from simulator.errors import Refused
from simulator.journal import Sender
from simulator.plant import Plant
from simulator.plants.separation_train.loops import LOOPS
from simulator.plants.separation_train.parameters import WELLS
from simulator.plants.separation_train.shutdowns import DRAINS, LIQUID_OUTLETS, well_valves
from simulator.times import HOUR, MINUTE

FULL_RATE = 55.0  # % on each choke

MACHINES = {  # anti-surge and speed loops
    "27-KA-01": ("27-UIC-104", "27-PIC-101"),
    "23-KA-02": ("23-UIC-204", "23-PIC-203"),
    "23-KA-01": ("23-UIC-104", "20-PIC-301"),
}


class Operator:
    def __init__(self, plant: Plant) -> None:
        self.plant = plant

    def set(self, tags: str, field: str, value: Value) -> None:
        for tag in tags.split():
            self.plant.write(f"{tag}.{field}", value, sender=Sender("operator", Role.OPERATOR))

    def reads(self, tag: str) -> float:
        return self.plant.board[f"{tag}.PV"]

    def wait(self, seconds: float) -> None:
        self.plant.advance(seconds)

    def wait_until(self, done: Callable[[], bool], what: str) -> None:
        deadline = self.plant.time + 2 * HOUR
        while not done():
            if self.plant.time > deadline:
                raise Refused(f"The procedure waited in vain for {what}.")
            self.wait(5)

    def wait_above(self, tag: str, value: float) -> None:
        self.wait_until(lambda: self.reads(tag) > value, f"{tag} to pass {value:g}")

    def chokes(self, opening: float) -> None:
        self.set(" ".join(f"10-HV-10{n}" for n in WELLS), "OP", opening)

    def tags(self, field: str) -> str:
        """The devices whose flag of this name is true."""
        points = (point for point in self.plant.points.values() if point.field == field)
        return " ".join(point.device for point in points if self.plant.read(point.name))

    def start_utilities(self) -> None:
        self.set("ESD-1 ESD-1B", "RESET", True)
        self.set(" ".join(tag for tag in self.tags("OPEN").split() if "BDV" in tag), "OPEN", False)
        self.set("63-KA-01 41-PA-01A 40-PA-01A", "RUN", True)
        self.set("43-FL-01", "PILOT", "LIT")
        self.set("24-TIC-203", "MODE", "AUTO")
        self.set("44-HS-201", "ROUTE", "SEA")
        self.wait_above("63-PI-101", 7)

    def reset_and_line_up(self) -> None:
        """From the top of the hierarchy down, since each trip is a cause of those below it."""
        self.chokes(0)
        self.set("START-UP", "BYPASS", True)
        self.set(self.tags("ABOVE_TRIP"), "OVERRIDE", True)
        self.wait(5)
        self.set(
            " ".join(t.tag for t in self.plant.definition.blueprint.sheet.trips), "RESET", True
        )
        self.set(f"{LIQUID_OUTLETS} {DRAINS} 21-XV-102 27-XV-103", "OPEN", True)
        later = {"20-TIC-303"}.union(*MACHINES.values())
        self.set(" ".join(tag for tag in LOOPS if tag not in later), "MODE", "AUTO")
        self.set("24-PA-01 23-PA-01A", "RUN", True)
        if self.reads("20-LIC-302") > 45:
            self.start_oil_export()
        self.wait(2 * MINUTE)

    def open_wells(self) -> None:
        """Draining an overfilled vessel can lower its pressure to a trip, and take a second try."""
        for _ in range(5):
            self.reset_and_line_up()
            if not self.tags("TRIPPED"):
                break
        self.set(" ".join(map(well_valves, (1, 2, 3))), "OPEN", True)
        self.chokes(8)

    def start_oil_export(self) -> None:
        self.set("21-XV-101", "OPEN", True)
        self.set("21-PA-01A 20-EG-01 20-PA-01A", "RUN", True)
        self.set("20-TIC-303", "MODE", "AUTO")

    def start_compressor(self, tag: str) -> None:
        """It starts at its lowest speed, on full recycle."""
        anti_surge, speed = MACHINES[tag]
        self.set(tag, "RUN", True)
        self.wait(90)
        self.set(anti_surge, "MODE", "AUTO")
        self.wait(30)
        self.set(speed, "MODE", "AUTO")
        self.wait(2 * MINUTE)

    def start_gas_export(self) -> None:
        self.set("24-PA-01", "RUN", True)
        if self.reads("27-PI-102") < self.reads("27-PIC-101") - 2:
            self.set("24-XV-103", "OPEN", True)
            self.wait_above("27-PI-102", 29.5)
        self.set("24-XV-101 27-XV-101", "OPEN", True)
        self.set("24-XV-103", "OPEN", False)
        self.wait(15)
        self.start_compressor("27-KA-01")

    def ramp_chokes(self, first: float, last: float, seconds: float) -> None:
        moves = round(seconds / MINUTE)
        for move in range(1, moves + 1):
            self.chokes(first + (last - first) * move / moves)
            self.wait(MINUTE)

    def start_up(self) -> None:
        """From cold, or after any shutdown, to full export."""
        self.start_utilities()
        self.open_wells()
        self.wait_above("20-LIC-302", 45)
        self.start_oil_export()
        self.wait_above("20-PIC-101", 30)
        self.ramp_chokes(8, 20, 6 * MINUTE)
        self.wait_above("24-TIC-203", 190)
        self.start_gas_export()
        self.start_compressor("23-KA-02")
        self.start_compressor("23-KA-01")
        self.ramp_chokes(20, FULL_RATE, 20 * MINUTE)
        self.set("44-PA-01A", "RUN", True)
        self.wait(15)
        self.set("44-HS-201", "ROUTE", "INJECTION")

    def route(self, well: int, to_test: bool) -> None:
        """Open the new route before shutting the old."""
        to_hp, test = f"10-XV-1{well}3", f"10-XV-1{well}4"
        self.set(test if to_test else to_hp, "OPEN", True)
        self.wait(MINUTE)
        self.set(to_hp if to_test else test, "OPEN", False)


def leave_cold(plant: Plant) -> None:
    Operator(plant).set(" ".join(LOOPS), "MODE", "MAN")
    plant.advance(2 * MINUTE)


def reach_normal(plant: Plant) -> None:
    """The test separator is left as its last test left it: idle, but full and under pressure."""
    leave_cold(plant)
    operator = Operator(plant)
    operator.start_up()
    for to_test in (True, False):
        operator.route(1, to_test)
        operator.wait(HOUR)
    plant.settle()


def trip_gas_export(plant: Plant) -> None:
    plant.begin_at("normal")
    Operator(plant).set("PSD-41", "TRIP", True)
    plant.advance(10 * MINUTE)
