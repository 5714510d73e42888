"""The one-line diagram as equations: units, branches, capacitors and loads on one network."""

import math
from dataclasses import replace

from simulator.control.transmitter import Instrument, Transmitter
from simulator.core.flowsheet import Device, Flowsheet, choice, condition, flag
from simulator.core.maths import Signal, all_of, any_of, choose, cos, largest, magnitude, no
from simulator.core.points import Point, Role
from simulator.equipment.electrical.breaker import DEAD, Side, Switched, Window
from simulator.equipment.electrical.generator import HydroUnit, RemoteSystem, Unit
from simulator.equipment.electrical.load import Load
from simulator.equipment.electrical.machine import NOMINAL_HERTZ
from simulator.equipment.electrical.network import Shunt, joined, solve
from simulator.equipment.electrical.phasor import BASE_MVA, Phasor
from simulator.equipment.electrical.pv_curve import SCALES, pv_curve
from simulator.equipment.electrical.tap_changer import TapChanger
from simulator.plants.ten_bus import parameters as p
from simulator.plants.ten_bus.protection import LineProtection, automatic_shedding, tap_blocking
from simulator.plants.ten_bus.switching_record import record_opening, record_tapping

TELEMETRY = Instrument("pu", 0, 1.6, digits=3, lag=0, noise=0.0002)
PARALLELING = Window(degrees=35, hertz=0.2, voltage=0.25)
OUT_OF_STEP = cos(math.radians(165))
STUDY_PERIOD = 2.0  # s


class Grid(Device):
    def __init__(self, sheet: Flowsheet) -> None:
        super().__init__(sheet, "GRID", "system", "Power system")

        def option(point: Point) -> Signal:
            return self.setting(replace(point, writer=Role.INSTRUCTOR))

        infinite = option(flag("INFINITE", "Remote system", "FINITE", "INFINITE"))
        mixed = option(choice("LOADS", "Load model", ("Z", "M")))
        self.protected = option(flag("PROTECTION", "Protection", "OFF", "ON"))

        self.remote = RemoteSystem(sheet, "G1", p.REMOTE, infinite)
        self.hydro = [HydroUnit(sheet, tag, data) for tag, data in p.UNITS.items()]
        self.units: list[Unit] = [self.remote, *self.hydro]
        self.loads = [
            Load(sheet, "LOAD-8", "Industrial load", 8, current=0, power=mixed),
            Load(sheet, "LOAD-11", "Residential load", 11, current=mixed / 2, power=0),
        ]
        self.capacitors = {
            bus: Switched(sheet, f"CAP-{bus}", "capacitor", f"Bus {bus} capacitors")
            for bus in p.CAPACITORS
        }
        self.switches = {tag: Switched(sheet, tag, *_describe(tag)) for tag in p.BRANCHES}
        taps = TapChanger(self.switches["T6"], p.TAPS)
        line_protection = LineProtection([self.switches[tag] for tag in p.LINES])

        branches = {
            tag: branch._replace(closed=self.switches[tag].closed)
            for tag, (branch, _) in p.BRANCHES.items()
        }
        branches["T6"] = branches["T6"]._replace(ratio=taps.ratio)
        self._branches = list(branches.values())
        banks = [
            Shunt(bus, Phasor(0.0, p.CAPACITORS[bus] * bank.closed))
            for bus, bank in self.capacitors.items()
        ]
        drawn = [load.shunt for load in self.loads]
        sources = [unit.shunt for unit in self.units]
        fault = Shunt(7, line_protection.admittance)
        voltages = solve(self._branches, [*sources, *drawn, *banks, fault])
        sides = {bus: Side(voltage, self._frequency(bus)) for bus, voltage in voltages.items()}

        self.remote.connect(sides[1])
        reference = voltages[1] + self.remote.rotor.scaled(1e-9)
        for unit in self.hydro:
            unit.connect(sides[unit.data.bus], reference, self.remote.speed, no(infinite))
        self.loads[0].connect(voltages[8])
        self.loads[1].connect(voltages[11], automatic_shedding(sheet))
        taps.regulate(voltages[11].size, any_of(tap_blocking(sheet), voltages[11].size < DEAD))
        for shunt, bank in zip(banks, self.capacitors.values(), strict=True):
            voltage = voltages[shunt.bus]
            made = BASE_MVA * shunt.admittance.imag * voltage.squared
            bank.show("Q", "Reactive power", "Mvar", (0, 2500), 0, made)
            bank.show("V", "Voltage at its relay", "pu", (0.7, 1.3), 3, voltage.size)
            bank.operate()

        record_tapping(self.switches["T6"], taps.ratio)
        emergency = any_of(voltages[8].size < p.EMERGENCY, sides[8].hertz < 58.5)
        for machine in self.units:
            racing = magnitude(machine.speed) > 0.025
            record_opening(machine, BASE_MVA * machine.power.real, any_of(emergency, racing))
        for load in self.loads:
            record_opening(load, BASE_MVA * load.power.real, emergency)

        losses: Signal = 0.0
        for tag, branch in branches.items():
            switch, (sent, returned) = self.switches[tag], branch.flows(voltages)
            _meter(switch, sent, returned, p.BRANCHES[tag][1])
            near = Side(voltages[branch.start].scaled(1 / branch.ratio), sides[branch.start].hertz)
            switch.check_synchronism(near, sides[branch.end], PARALLELING)
            switch.operate(**line_protection.orders(switch))
            record_opening(switch, BASE_MVA * sent.real, emergency)
            losses += sent.real + returned.real
        self.buses = {
            bus: Transmitter(
                sheet, f"BUS-{bus}", f"Bus {bus} voltage", voltage.size, TELEMETRY, "V"
            )
            for bus, voltage in sorted(voltages.items())
        }

        served = BASE_MVA * sum(load.power.real for load in self.loads)
        generated = BASE_MVA * sum(unit.power.real for unit in self.units)
        self.model.balance("energy", "MJ", 0.0, generated, served + BASE_MVA * losses)
        self._summarise(sides, served, line_protection.faulted)
        self._compare_voltages()
        self._study(
            pv_curve(self._branches, [self.remote.shunt, *banks], drawn, self.hydro, 8), served
        )

    def _feeds(self, unit: Unit, bus: int) -> Signal:
        return all_of(unit.closed, joined(self._branches, unit.shunt.bus, bus))

    def _frequency(self, bus: int) -> Signal:
        """That of the centre of inertia of the bus's island, or zero if it is dead."""
        weights = [unit.stored_energy * self._feeds(unit, bus) for unit in self.units]
        speeds = sum(w * (1 + unit.speed) for w, unit in zip(weights, self.units, strict=True))
        return NOMINAL_HERTZ * speeds / largest(sum(weights), 1)

    def _summarise(self, sides: dict[int, Side], served: Signal, faulted: Signal) -> None:
        def state(device: Device, field: str, words: str, holds: Signal) -> None:
            device.reading(condition(field, words), holds)

        self.reading(Point("F", "Frequency", "Hz", 57, 63, 3, trended=True), sides[7].hertz)
        self.reading(Point("LOAD", "Load served", "MW", 0, 9000, 0, trended=True), served)
        live = sides[8].hertz > 0
        sunk = all_of(live, sides[8].voltage.size < p.COLLAPSE, no(faulted))
        self.reading(flag("COLLAPSED", "Voltage", "HOLDING", "COLLAPSED"), sunk)
        state(self, "DEAD", "Bus 7 is dead", sides[7].hertz == 0)
        state(self, "DISARMED", "Relays disarmed", any_of(no(self.protected), no(live)))
        state(self, "UNPROTECTED", "Protection off", no(self.protected))

        for place, unit in enumerate(self.units):
            state(unit, "OFF_LINE", "Off line", no(unit.closed))
            state(unit, "DISARMED", "Relays disarmed", no(all_of(self.protected, unit.closed)))
            # It is the lighter of two units that is said to slip. The flag outlasts a scan.
            opposed = (
                all_of(
                    self._feeds(other, unit.shunt.bus),
                    (unit.rotor * other.rotor.conjugate()).real < OUT_OF_STEP,
                )
                for other in self.units[:place]
            )
            if place:
                lingers = unit.memory("slipped", "s", 0.0)
                slips = all_of(unit.closed, any_of(*opposed))
                self.model.next(lingers, choose(slips, 2, largest(lingers - self.model.step, 0)))
                unit.reading(flag("SLIPPING", "Synchronism", "IN STEP", "SLIPPING"), lingers > 0)

    def _compare_voltages(self) -> None:
        """From the telemetry, so a false reading counts as a wrong voltage does."""
        errors = (
            unit.closed * magnitude(self.buses[unit.data.bus].value - unit.wanted_voltage)
            for unit in self.hydro
        )
        astray = condition("OFF_SCHEDULE", "A unit's bus is off its set point")
        self.reading(astray, largest(*errors) > p.OFF_SCHEDULE)
        bus = self.buses[11]
        automatic, target = (self.model.variables[name].symbol for name in ("T6.MODE", "T6.SP"))
        off = all_of(automatic, magnitude(bus.value - target) > p.OFF_TARGET)
        bus.reading(condition("OFF_TARGET", "Off its target"), off)

    def _study(self, curve: list[tuple[Signal, Signal]], served: Signal) -> None:
        """Without the remote system there is no curve, and the margin reads zero."""
        self.study = study = Device(self.sheet, "PV", "study", "P-V curve")
        valid = self._feeds(self.remote, 7)
        # Only heavier loads count, so that there is no margin on the curve's lower half.
        heavier = (mw for (mw, _), scale in zip(curve, SCALES, strict=True) if scale > 0.999)
        margin = largest(*heavier) - served
        point = Point("MARGIN", "Margin to the nose", "MW", -1000, 2000, 0, trended=True)
        study.periodic(point, choose(valid, margin, 0), STUDY_PERIOD)
        for n, (megawatts, voltage) in enumerate(curve, 1):
            for field, unit, high, value in (
                ("P", "MW", 12_000, megawatts),
                ("V", "pu", 2, voltage),
            ):
                point = Point(
                    f"{field}{n}", f"Point {n} of the curve", unit, 0, high, 3, page="none"
                )
                study.periodic(point, choose(valid, value, 0), STUDY_PERIOD)


def _describe(tag: str) -> tuple[str, str]:
    start, end = p.BRANCHES[tag][0][:2]
    if tag in p.LINES:
        return "line", f"Line {tag[-1]}, bus {start} to {end}"
    kind = "transformer" if tag.startswith("T") else "line"
    return kind, f"{kind.capitalize()}, bus {start} to {end}"


def _meter(switch: Switched, sent: Phasor, returned: Phasor, rating: float) -> None:
    switch.show("P", "Active power", "MW", (0, 1.5 * rating), 0, BASE_MVA * sent.real)
    switch.show("Q", "Reactive power", "Mvar", (-rating / 2, rating / 2), 0, BASE_MVA * sent.imag)
    loading = 100 * BASE_MVA * largest(sent.size, returned.size) / rating
    switch.show("LOADING", "Loading", "%", (0, 150), 0, loading)
