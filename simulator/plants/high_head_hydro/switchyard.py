"""The generator, the station's bus with its town, and the line to the grid.

generator ── UNIT ── bus ── LINE ── grid
                      └── town
"""

import math
from dataclasses import replace

from simulator.core.flowsheet import Device, Flowsheet, choice, condition, flag
from simulator.core.maths import (
    Signal,
    all_of,
    any_of,
    atan2,
    choose,
    clip,
    cos,
    magnitude,
    no,
    sin,
    sqrt,
)
from simulator.core.points import Guard, Point, Role
from simulator.equipment.electrical.breaker import Switched
from simulator.plants.high_head_hydro import parameters as p
from simulator.plants.high_head_hydro.exciter import LIVE, excite

PULL_OUT = p.RATING * p.INTERNAL_VOLTAGE * p.BUS_VOLTAGE / p.REACTANCE  # W
# All below are assumed.
TOWN = 65.0  # MW
SLIPPED = math.radians(120)
CHECK_ANGLE, CHECK_SLIP = 10.0, 0.15  # °, Hz
AUTO_ANGLE, AUTO_SLIP = 3.0, 0.05  # °, Hz
MATCHING_GAIN, FASTEST_MATCHING = 1.5, 0.5  # % of set point a second for each Hz, and at most


def _wrapped(angle: Signal) -> Signal:
    return atan2(sin(angle), cos(angle))


class Switchyard:
    """Use `power`, then `advance` it with the shaft's next speed."""

    def __init__(self, sheet: Flowsheet, speed: Signal) -> None:
        self._sheet, self._speed = sheet, speed
        self.unit = Switched(sheet, "UNIT", "generator", "Generating unit")
        self.line = Switched(sheet, "LINE", "line", "Line to the grid")
        hertz = Point("F", "Frequency", "Hz", 48, 52, 2, writer=Role.INSTRUCTOR, trended=True)
        grid = Device(sheet, "GRID", "boundary", "Grid")
        self._grid_speed = grid.setting(hertz, p.HERTZ) / p.HERTZ
        self._voltage = excite(sheet, self.unit, speed)
        self._angle = self.unit.memory("angle", "rad", 0.37)
        """By which the rotor leads the grid."""

        self.on_grid = all_of(self.unit.closed, self.line.closed)
        self._islanded = all_of(self.unit.closed, no(self.line.closed))
        self.bus = Device(sheet, "BUS", "bus", "Station bus")
        self._bus_voltage = choose(self.line.closed, 1, self._islanded * self._voltage)
        bus_speed = choose(self.line.closed, self._grid_speed, self._islanded * speed)
        town = self._town(self._bus_voltage * bus_speed)
        synchronous = self._voltage * PULL_OUT * sin(self._angle)
        damping = p.RATING * p.DAMPING * (speed - self._grid_speed)
        self.power = choose(self.on_grid, synchronous + damping, self._islanded * town)
        """Watts at the generator's terminals."""

        live = self._bus_voltage > 0.5
        self.bus_frequency = p.HERTZ * bus_speed
        self.bus.reading(Point("F", "Frequency", "Hz", 0, 80, 2, trended=True), self.bus_frequency)
        self.bus.reading(flag("LIVE", "Voltage", "DEAD", "LIVE"), live)
        self.bus.reading(condition("DEAD", "Dead"), no(live))
        self.bus.reading(flag("ISLAND", "Supply", "NOT ISLANDED", "ISLANDED"), self._islanded)
        self.line.show(
            "P", "Export", "MW", (-150, 150), 1, self.line.closed * (self.power - town) / 1e6
        )
        for field, words, state in (
            ("OPEN", "Breaker open", no(self.unit.closed)),
            ("SLIPPING", "Out of step", all_of(self.on_grid, magnitude(self._angle) > SLIPPED)),
        ):
            self.unit.reading(condition(field, words), state)

    def _town(self, supply: Signal) -> Signal:
        """Watts that it takes, at `supply` times its load at 50 Hz."""
        town = Device(self._sheet, "TOWN", "load", "Town and its industry")
        point = Point("DEMAND", "Demand", "MW", 0, 120, writer=Role.INSTRUCTOR, trended=True)
        demand = town.setting(point, TOWN)
        shed = town.setting(Point("SHED", "Load shed", "%", 0, 100, 0, writer=Role.OPERATOR))
        served = demand * (1 - shed / 100) * supply
        town.reading(Point("P", "Load served", "MW", 0, 150, trended=True), served)
        return 1e6 * served

    def advance(self, speed: Signal) -> Signal:
        """Give the synchroniser's nudge to the governor's set point, in % a second."""
        model = self._sheet.model
        slip = p.HERTZ * (speed - self._grid_speed)
        turned = 2 * math.pi * slip * model.step * (self._voltage > 0.1)
        model.next(self._angle, _wrapped(self._angle + turned))
        return self._synchronise(slip)

    def _synchronise(self, slip: Signal) -> Signal:
        """One synchroscope serves whichever of the two breakers is the last to close."""
        sheet, unit, line = self._sheet, self.unit, self.line
        scope = Device(sheet, "SYNC", "synchroniser", "Synchroscope")
        mode = choice("SELECT", "Synchroniser", ("OFF", "MAN", "AUTO"))
        selected = scope.register(replace(mode, writer=Role.OPERATOR), 0.0)
        sheet.model.next(selected, selected * no(self.on_grid))
        parted = unit.closed != line.closed
        working = all_of(selected > 0, parted, self._voltage > LIVE)
        # An island's bus lags the rotor by the load angle.
        load = clip(self._islanded * self.power / PULL_OUT, -0.9, 0.9)
        degrees = math.degrees(1) * _wrapped(self._angle - atan2(load, sqrt(1 - load**2)))
        in_step = all_of(working, magnitude(degrees) < CHECK_ANGLE, magnitude(slip) < CHECK_SLIP)

        scope.reading(Point("SLIP", "Slip", "Hz", -2, 2, 3, trended=True), working * slip)
        scope.reading(Point("ANGLE", "Angle", "°", -180, 180, 0, trended=True), working * degrees)
        scope.reading(condition("WORKING", "Working"), working)
        scope.reading(flag("IN_STEP", "Synchronising check", "BLOCKS", "PERMITS"), in_step)
        reason = (
            "The synchronising check blocks it. The synchroscope must be on, and show less than "
            f"{CHECK_ANGLE:g}° and {CHECK_SLIP:g} Hz."
        )
        automatic = all_of(working, selected == 2)
        closes = all_of(
            automatic, magnitude(degrees) < AUTO_ANGLE, magnitude(slip - AUTO_SLIP) < AUTO_SLIP
        )
        for breaker, other in ((unit, line), (line, unit)):
            scope.relate(breaker)
            permitted = any_of(breaker.closed, no(other.closed), in_step)
            if breaker is line:
                permitted = any_of(permitted, self._bus_voltage < 0.1)
            breaker.reading(condition("MAY_CLOSE", "Check"), permitted)
            guard = Guard(breaker.name("MAY_CLOSE"), (1.0,), reason, only=(1.0,))
            sheet.guard(breaker.name("CLOSED"), guard)
            breaker.operate(closes=closes)
        matching = clip(MATCHING_GAIN * (AUTO_SLIP - slip), -FASTEST_MATCHING, FASTEST_MATCHING)
        return automatic * matching
