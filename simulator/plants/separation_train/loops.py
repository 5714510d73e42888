"""The train's control loops and their valves. All sizes and tunings are assumed."""

from typing import Literal, NamedTuple

from simulator.control.transmitter import Instrument
from simulator.plants.separation_train.gauges import (
    DROP_RATIO,
    GLYCOL_FLOW,
    LEVEL,
    MARGIN,
    bara,
    celsius,
)


class Loop(NamedTuple):
    description: str
    instrument: Instrument
    set_point: float
    gain: float
    """% per unit. It is negative where the output must fall as the measurement rises.

    A speed loop's output is the compressor's speed, from 70 to 110 %.
    """
    integral_time: float


class ValveData(NamedTuple):
    """One that carries flow at full rate runs about 55 % open. Each lags by 1 s."""

    description: str
    cv: float
    stroke: float
    trim: Literal["linear", "equal percentage"] = "linear"
    fails: Literal["shut", "open"] = "shut"
    closing: float | None = None


LOOPS = {
    "20-PIC-101": Loop("HP pressure", bara(50), 32.5, 15, 20),
    "20-LIC-102": Loop("HP oil level", LEVEL, 50, 3, 300),
    "20-LIC-103": Loop("HP interface", LEVEL, 25, 3, 300),
    "20-PIC-401": Loop("Test pressure", bara(50), 32.5, 15, 20),
    "20-LIC-402": Loop("Test oil level", LEVEL, 50, 3, 300),
    "20-LIC-403": Loop("Test interface", LEVEL, 25, 3, 300),
    "20-PIC-201": Loop("MP pressure", bara(20), 9.0, 25, 20),
    "20-LIC-202": Loop("MP level", LEVEL, 50, 3, 300),
    "20-PIC-301": Loop("LP pressure", bara(6), 2.5, 8, 30),
    "20-LIC-302": Loop("LP level", LEVEL, 50, 3, 300),
    "20-TIC-303": Loop("LP temperature", celsius(150), 70, -4, 300),
    "20-LIC-501": Loop("Coalescer interface", LEVEL, 20, 2, 400),
    "23-TIC-101": Loop("Stage 1 suction temperature", celsius(100), 30, 2, 90),
    "23-LIC-102": Loop("Stage 1 scrubber level", LEVEL, 40, 1.5, 600),
    "23-UIC-104": Loop("Stage 1 surge margin", MARGIN, 0.85, -100, 10),
    "23-TIC-201": Loop("Stage 2 suction temperature", celsius(100), 30, 2, 90),
    "23-LIC-202": Loop("Stage 2 scrubber level", LEVEL, 40, 1.5, 600),
    "23-PIC-203": Loop("Stage 2 suction pressure", bara(20), 8.0, 2, 30),
    "23-UIC-204": Loop("Stage 2 surge margin", MARGIN, 0.85, -100, 10),
    "24-TIC-101": Loop("Main cooler temperature", celsius(100), 30, 2, 90),
    "24-LIC-102": Loop("Main scrubber level", LEVEL, 40, 1.5, 600),
    "24-FIC-201": Loop("Glycol flow", GLYCOL_FLOW, 3.5, -5, 5),
    "24-LIC-202": Loop("Contactor level", LEVEL, 50, 2, 400),
    "24-TIC-203": Loop("Reboiler temperature", celsius(250), 200, -15, 900),
    "27-PIC-101": Loop("Main scrubber pressure", bara(50), 30.0, 4, 20),
    "27-LIC-102": Loop("Suction drum level", LEVEL, 40, 1.5, 600),
    "27-TIC-103": Loop("Export gas temperature", celsius(100), 40, 1.5, 60),
    "27-UIC-104": Loop("Export surge margin", MARGIN, 0.85, -100, 10),
    "40-TIC-101": Loop("Cooling medium temperature", celsius(100), 20, 15, 400),
    "43-PIC-101": Loop("HP pressure to flare", bara(50), 34, 30, 20),
    "43-PIC-201": Loop("MP pressure to flare", bara(20), 10, 50, 20),
    "43-PIC-301": Loop("LP pressure to flare", bara(6), 3, 100, 20),
    "43-PIC-401": Loop("Main scrubber pressure to flare", bara(50), 31.5, 30, 20),
    "44-PDIC-101": Loop("HP cyclone drop ratio", DROP_RATIO, 2.0, -15, 10),
    "44-PDIC-401": Loop("Test cyclone drop ratio", DROP_RATIO, 2.0, -15, 10),
    "44-LIC-201": Loop("Degasser level", LEVEL, 50, 2, 300),
}

VALVES = {
    "20-PV-101": ValveData("HP gas valve", 800, 10),
    "20-LV-102": ValveData("HP oil valve", 300, 20),
    "20-LV-103": ValveData("HP water valve", 88, 15),
    "20-PV-401": ValveData("Test gas valve", 200, 10),
    "20-LV-402": ValveData("Test oil valve", 75, 20),
    "20-LV-403": ValveData("Test water valve", 22, 15),
    "20-PV-201": ValveData("MP gas valve", 255, 10),
    "20-LV-202": ValveData("MP oil valve", 555, 20),
    "20-LV-302": ValveData("Oil export valve", 440, 20),
    "20-TV-303": ValveData("Heating medium valve", 880, 20, "equal percentage"),
    "20-LV-501": ValveData("Coalescer water valve", 35, 10),
    "23-TV-101": ValveData("Stage 1 cooling valve", 155, 20, "equal percentage", "open"),
    "23-LV-102": ValveData("Stage 1 condensate valve", 3.5, 5, "equal percentage"),
    "23-UV-104": ValveData("Stage 1 recycle valve", 135, 2, fails="open", closing=20),
    "23-TV-201": ValveData("Stage 2 cooling valve", 180, 20, "equal percentage", "open"),
    "23-LV-202": ValveData("Stage 2 condensate valve", 3.5, 5, "equal percentage"),
    "23-UV-204": ValveData("Stage 2 recycle valve", 85, 2, fails="open", closing=20),
    "24-TV-101": ValveData("Main cooling valve", 770, 20, "equal percentage", "open"),
    "24-LV-102": ValveData("Main scrubber drain valve", 1.4, 5, "equal percentage"),
    "24-FV-201": ValveData("Lean glycol valve", 4, 10),
    "24-LV-202": ValveData("Rich glycol valve", 1.5, 10),
    "27-LV-102": ValveData("Suction drum drain valve", 1.4, 5, "equal percentage"),
    "27-TV-103": ValveData("Export cooling valve", 950, 20, "equal percentage", "open"),
    "27-UV-104": ValveData("Export recycle valve", 150, 2, fails="open", closing=20),
    "40-TV-101": ValveData("Sea water valve", 3850, 30, "equal percentage", "open"),
    "43-PV-101": ValveData("HP flare valve", 385, 3, fails="open"),
    "43-PV-201": ValveData("MP flare valve", 145, 3, fails="open"),
    "43-PV-301": ValveData("LP flare valve", 460, 3, fails="open"),
    "43-PV-401": ValveData("Main scrubber flare valve", 455, 3, fails="open"),
    "44-PDV-101": ValveData("HP reject valve", 1.9, 5),
    "44-PDV-401": ValveData("Test reject valve", 0.475, 5),
    "44-LV-201": ValveData("Injection valve", 145, 15),
    "44-LV-202": ValveData("Overboard valve", 455, 15),
}
