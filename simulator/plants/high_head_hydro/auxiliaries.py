"""Governor oil and cooling water, each with a duty pump and a standby. All figures are assumed."""

from simulator.control.transmitter import Transmitter
from simulator.core.flowsheet import Flowsheet, flag
from simulator.core.maths import Signal, magnitude, smallest
from simulator.core.symptoms import Symptom
from simulator.equipment.motor import Motor
from simulator.plants.high_head_hydro import instruments as i

OIL_SHUT_OFF, OIL_ENOUGH = 42.0, 34.0  # bar
OIL_CHARGING, OIL_LEAKING = 15.0, 300.0  # s
OIL_FOR_A_STROKE = 4.0  # bar
OIL_RETURNED = 0.95
"""The share of a pump's oil that its leaking relief valve returns to the sump, at severity 1."""
WATER_FLOW, WATER_ENOUGH = 40.0, 25.0  # l/s
WATER_TEMPERATURE = 8.0  # °C
BEARING_RISE, UNCOOLED_RISE = 47.0, 160.0  # K at full speed
BEARING_LAG = 900.0  # s, uncooled


def _pumps(sheet: Flowsheet, name: str, description: str) -> tuple[Motor, Motor]:
    duty, standby = (Motor(sheet, f"{name}-{x}", f"{description} {x}", x == "A") for x in "AB")
    duty.relate(standby)
    return duty, standby


def _permissive(gauge: Transmitter, least: float) -> Transmitter:
    gauge.reading(flag("ENOUGH", "For a start", "TOO LOW", "ENOUGH"), gauge.value > least)
    return gauge


def _delivery(pump: Motor) -> Signal:
    leaking = pump.fault(
        "leaking",
        "Its relief valve returns nearly all of its oil to the sump",
        sign="Its relief valve hisses, and the line back to the sump is hot.",
        symptoms=(Symptom.LEAKING, Symptom.WEAK, Symptom.LOW),
    )
    return pump.drive * (1 - OIL_RETURNED * leaking)


class GovernorOil:
    """An accumulator that the pumps charge, and that leaks and the servomotor draw on."""

    def __init__(self, sheet: Flowsheet) -> None:
        self._model, self._pumps = sheet.model, _pumps(sheet, "OIL", "Governor oil pump")
        self.pressure = sheet.model.state("oil.pressure", "bar", 40.0, high=OIL_SHUT_OFF)
        self.gauge = _permissive(i.OIL_PRESSURE.measure(sheet, self.pressure), OIL_ENOUGH)

    def serve(self, vane_rate: Signal) -> None:
        pressure = self._model.limit(self.pressure, 0, OIL_SHUT_OFF)
        charge = sum(map(_delivery, self._pumps)) * (OIL_SHUT_OFF - pressure) / OIL_CHARGING
        used = pressure / OIL_LEAKING + OIL_FOR_A_STROKE * magnitude(vane_rate)
        self._model.rate(self.pressure, charge - used)


def cool_bearing(sheet: Flowsheet, speed: Signal) -> tuple[Transmitter, Transmitter]:
    """Give the transmitters of the cooling water and of the bearing."""
    duty, standby = (pump.drive for pump in _pumps(sheet, "COOLING", "Cooling water pump"))
    share = duty + standby - 0.75 * smallest(duty, standby)
    water = _permissive(i.COOLING_FLOW.measure(sheet, WATER_FLOW * share), WATER_ENOUGH)
    temperature = sheet.model.state("bearing.temperature", "°C", WATER_TEMPERATURE + BEARING_RISE)
    cooling = 1 + (UNCOOLED_RISE / BEARING_RISE - 1) * share
    heat = UNCOOLED_RISE * speed**2 - cooling * (temperature - WATER_TEMPERATURE)
    sheet.model.rate(temperature, heat / BEARING_LAG)
    return water, i.BEARING.measure(sheet, temperature)
