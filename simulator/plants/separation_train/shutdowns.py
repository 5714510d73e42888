"""The cause-and-effect table: emergency shutdowns (ESD) over process shutdowns (PSD)."""

from simulator.control.trips import declare_trip
from simulator.core.declarations import Cause, Limit, Priority, Trip, below
from simulator.core.flowsheet import Device, Flowsheet, flag
from simulator.core.symptoms import Symptom
from simulator.plants.separation_train.parameters import WELLS
from simulator.plants.separation_train.safeguards import TRIP_DELAY, Causes

BLOWDOWN_DELAY = 30.0  # s
AIR_LOST = 4.5  # bara
LIQUID_OUTLETS = "20-XV-102 20-XV-103 20-XV-402 20-XV-403 20-XV-202"
DRAINS = "23-XV-202 24-XV-102 24-XV-202 27-XV-102"


def well_valves(valve: int) -> str:
    return " ".join(f"10-XV-1{n}{valve}" for n in WELLS)


def _after(trip: str, name: str, delay: float = 0.0) -> Cause:
    return Cause(name, Limit(f"{trip}.TRIPPED", delay=delay))


def _both(pumps: str) -> str:
    return f"{pumps}A {pumps}B"


LOCAL_TRIPS = (  # PSD 5, numbered from 501: what is shut off, its cause, and what is held
    ("HP oil outlet", "20-LIC-102 low", "20-XV-102"),
    ("HP water outlet", "20-LIC-103 low", "20-XV-103"),
    ("test oil outlet", "20-LIC-402 low", "20-XV-402"),
    ("test water outlet", "20-LIC-403 low", "20-XV-403"),
    ("MP oil outlet", "20-LIC-202 low", "20-XV-202"),
    ("crude heater", "20-TIC-303 high", "20-TV-303"),
    ("coalescer water", "20-LIC-501 low", _both("20-PA-01")),
    ("oil export pumps", "21-PI-101 low", _both("21-PA-01")),
    ("stage 1 drain", "23-LIC-102 low", _both("23-PA-01")),
    ("stage 2 drain", "23-LIC-202 low", "23-XV-202"),
    ("main scrubber drain", "24-LIC-102 low", "24-XV-102"),
    ("rich glycol outlet", "24-LIC-202 low", "24-XV-202"),
    ("reboiler", "24-TIC-203 high", "24-FE-01"),
    ("flare drum pump", "43-LI-100 low", "43-PA-01"),
    ("degasser outlet", "44-LIC-201 low", f"{_both('44-PA-01')} 44-LV-202"),
    ("degasser inlet", "44-LIC-201 high", "20-XV-103 20-XV-403"),
)


def declare_shutdowns(sheet: Flowsheet, causes: Causes) -> None:
    detectors = Device(sheet, "70-FG-01", "detector", "Fire and gas detection")
    fire = detectors.fault(
        "fire",
        "Two detectors agree on fire or gas, from 0.5",
        sign="The fire is real. I am getting out.",
        symptoms=(Symptom.FIRE,),
    )
    detectors.reading(flag("CONFIRMED", "Fire or gas", "CLEAR", "CONFIRMED"), fire >= 0.5)

    def high(tags: str) -> list[Cause]:
        return [causes.high[tag] for tag in tags.split()]

    def low(tags: str) -> list[Cause]:
        return [causes.low[tag] for tag in tags.split()]

    def trip(tag: str, name: str, when: list[Cause], holds: str, consequence: str) -> None:
        chart = "ESD" if tag.startswith("ESD") else f"PSD {tag[4]}"
        priority = Priority.MEDIUM if chart == "PSD 5" else Priority.HIGH
        declare_trip(
            sheet, Trip(tag, name, tuple(when), tuple(holds.split()), chart), consequence, priority
        )

    trip(
        "ESD-1", "ESD 1, fire or gas",
        [Cause("Confirmed fire or gas", Limit("70-FG-01.CONFIRMED"))],
        f"63-KA-01 {_both('40-PA-01')} {_both('41-PA-01')} {_both('44-PA-01')} 24-FE-01",
        "Everything stops, and blowdown follows in 30 s.",
    )  # fmt: skip
    trip(
        "ESD-1B", "ESD 1, blowdown",
        [_after("ESD-1", "ESD 1, for 30 s", BLOWDOWN_DELAY)],
        "20-BDV-101 20-BDV-401 20-BDV-201 23-BDV-201 24-BDV-101 27-BDV-102",
        "The plant is depressurised to flare.",
    )  # fmt: skip
    air_lost = Cause("Instrument air lost", below("63-PI-101.PV", AIR_LOST, delay=TRIP_DELAY))
    trip(
        "ESD-2", "ESD 2, isolation",
        [_after("ESD-1", "ESD 1"), _after("ESD-1B", "Blowdown"), air_lost],
        f"{well_valves(1)} 21-XV-102 27-XV-103",
        "The master and riser valves close, and the process shuts down.",
    )  # fmt: skip

    pressures = "20-PIC-101 20-PIC-401 20-PIC-201 20-PIC-301"
    levels = "20-LIC-102 20-LIC-103 20-LIC-402 20-LIC-403 20-LIC-202 20-LIC-302"
    trip(
        "PSD-3", "PSD 3, production",
        [
            _after("ESD-2", "ESD 2"), *high(pressures), *low(pressures), *high(levels),
            *high("27-PIC-101 24-LIC-102 43-LI-100"),
        ],
        f"{well_valves(2)} {LIQUID_OUTLETS} {DRAINS}",
        "The wells and the liquid outlets shut, and gas and oil export stop.",
    )  # fmt: skip

    production = _after("PSD-3", "PSD 3")
    trip(
        "PSD-41", "PSD 4.1, gas export",
        [
            production, *low("27-UIC-104 27-PIC-101"),
            *high("27-PI-105 27-TI-105 27-TIC-103 27-VI-106 27-LIC-102 24-LIC-202"),
        ],
        "27-KA-01 27-UV-104 24-XV-101 24-XV-103 27-XV-101 24-PA-01",
        "Gas export stops, and all the gas goes to flare. Oil export goes on.",
    )  # fmt: skip
    trip(
        "PSD-422", "PSD 4.2, stage 2",
        [
            production, *low("23-UIC-204 23-PIC-203"),
            *high("23-PIC-203 23-TI-205 23-TIC-201 24-TIC-101 23-VI-206 23-LIC-202"),
        ],
        "23-KA-02 23-UV-204",
        "Both stages stop, and MP and LP gas go to flare.",
    )  # fmt: skip
    trip(
        "PSD-421", "PSD 4.2, stage 1",
        [
            _after("PSD-422", "PSD 4.2, stage 2"), *low("23-UIC-104"),
            *high("23-TI-105 23-TIC-101 23-VI-106 23-LIC-102"),
        ],
        "23-KA-01 23-UV-104",
        "Stage 1 stops, and LP gas goes to flare.",
    )  # fmt: skip
    trip(
        "PSD-43", "PSD 4.3, oil export",
        [production, *low("20-LIC-302"), *high("21-PI-101 20-LIC-501")],
        f"{_both('21-PA-01')} 21-XV-101 {_both('20-PA-01')} 20-TV-303 20-EG-01",
        "Oil export stops. With the wells flowing, the LP separator fills within minutes.",
    )  # fmt: skip

    for number, (name, cause, holds) in enumerate(LOCAL_TRIPS, 501):
        tag, side = cause.split()
        when = low(tag) if side == "low" else high(tag)
        trip(f"PSD-{number}", f"PSD 5, {name}", when, holds, f"It shuts off the {name}.")
