"""Generating units: what they share, a hydro unit, and a large remote system seen as one."""

import cmath
import math
from dataclasses import dataclass, replace

from simulator.core.flowsheet import Flowsheet, Values, flag
from simulator.core.maths import Signal, all_of, any_of, choose, clip, largest, magnitude, no
from simulator.core.points import Point, Role
from simulator.equipment.electrical.breaker import Side, Switched, Window
from simulator.equipment.electrical.excitation import Excitation, ExcitationData, balance_excitation
from simulator.equipment.electrical.hydro_turbine import HydroData, balance_turbine, hydro_turbine
from simulator.equipment.electrical.machine import (
    NOMINAL_HERTZ,
    Machine,
    MachineData,
    balance_machine,
)
from simulator.equipment.electrical.network import Shunt
from simulator.equipment.electrical.phasor import BASE_MVA, Phasor, phasor

SYNCHRONISING = Window(degrees=10, hertz=0.2, voltage=0.1)
SLIP = 0.1
"""Hz by which a unit off line runs ahead of its bus, so that its phase comes round."""
LOADING_RATE = 0.01  # of its rating, each second
RUNAWAY = 0.25
OVERFLUXED = 1.8
"""The speed deviation and the voltage at which a unit always trips, to save itself."""
MOST_CURRENT = 10.0
"""Of its rating. Nothing saturates here, so a unit left in resonance with capacitors has no other
bound in the step before it trips."""


class Unit(Switched):
    """Give its `shunt` to the network, then `connect` it to the solved bus."""

    speed: Signal
    rotor: Phasor
    """A unit phasor at its rotor's angle."""
    shunt: Shunt
    power: Phasor

    def __init__(
        self, sheet: Flowsheet, tag: str, description: str, mva: float, inertia: float
    ) -> None:
        super().__init__(sheet, tag, "generator", description)
        self.mva, self.stored_energy = mva, mva * inertia
        operator = Role.OPERATOR
        self._wanted_power = self.register(
            Point("SP", "Power set point", "MW", 0, mva, 0, writer=operator), 0
        )
        volts = Point("VSP", "Voltage set point", "pu", 0.85, 1.15, 3, writer=operator)
        self.wanted_voltage = self.register(volts, 1.0)
        synchroniser = flag("SYNC", "Synchroniser", "OFF", "ON")
        self._synchronising = self.register(replace(synchroniser, writer=operator), 0.0)
        self._loading = self.memory("loading", "pu", 0.0)
        self.set_point = self.closed * self._loading

    def _governed(self, bus: Side) -> Signal:
        """The speed error. Off line, the unit follows a live bus."""
        following = all_of(no(self.closed), bus.voltage.size > 0.5)
        return choose(following, (bus.hertz + SLIP) / NOMINAL_HERTZ - 1, 0) - self.speed

    def _switchgear(self, terminal: Phasor, current: Phasor, bus: Side) -> None:
        """The current is on the system's base."""
        model, hertz = self.model, NOMINAL_HERTZ * (1 + self.speed)
        self.power = terminal * current.conjugate()
        self.show("P", "Active power", "MW", (0, self.mva), 0, BASE_MVA * self.power.real)
        reactive = (-self.mva / 2, self.mva)
        self.show("Q", "Reactive power", "Mvar", reactive, 0, BASE_MVA * self.power.imag)
        self.show("V", "Terminal voltage", "pu", (0.7, 1.2), 3, terminal.size)
        self.show("F", "Speed", "Hz", (57, 63), 3, hertz)

        permitted = self.check_synchronism(Side(terminal, hertz), bus, SYNCHRONISING)
        synchronising = all_of(self._synchronising, no(self.closed))
        sane = all_of(magnitude(self.speed) < RUNAWAY, terminal.size < OVERFLUXED)
        self.operate(isolated=no(sane), closes=all_of(synchronising, permitted, sane))
        model.next(self._synchronising, synchronising)
        matching = all_of(synchronising, bus.voltage.size > 0.5)
        model.next(
            self.wanted_voltage,
            choose(matching, clip(bus.voltage.size, 0.85, 1.15), self.wanted_voltage),
        )
        # A unit comes back on line unloaded.
        model.next(self._wanted_power, self.closed * self._wanted_power)
        most = LOADING_RATE * model.step
        change = clip(self._wanted_power / self.mva - self._loading, -most, most)
        model.next(self._loading, self.closed * (self._loading + change))


def _dispatch(values: Values, tag: str, mva: float, voltage: complex, power: complex) -> None:
    values[f"{tag}.SP"], values[f"{tag}.VSP"] = BASE_MVA * power.real, abs(voltage)
    values[f"{tag}.loading"] = BASE_MVA * power.real / mva


@dataclass(frozen=True)
class HydroUnitData:
    description: str
    bus: int
    machine: MachineData
    excitation: ExcitationData
    turbine: HydroData


class HydroUnit(Unit):
    field_current: Signal

    def __init__(self, sheet: Flowsheet, tag: str, data: HydroUnitData) -> None:
        super().__init__(sheet, tag, data.description, data.machine.mva, data.machine.inertia)
        self.data, self._machine = data, Machine(self, data.machine)
        self.excitation = Excitation(self, data.excitation)
        self.speed, self.rotor = self._machine.speed, Phasor.turned(self._machine.angle)
        admittance = phasor(self.mva / BASE_MVA / data.machine.impedance).scaled(self.closed)
        self.shunt = Shunt(data.bus, admittance, self._machine.emf)

    def connect(self, bus: Side, reference: Phasor, frame: Signal, governed: Signal) -> None:
        """Its angle is shown from `reference`. Unless `governed`, it holds its torque on line."""
        machine = self._machine
        current = self.shunt.admittance * (machine.emf - bus.voltage)
        own = current.scaled(BASE_MVA / self.mva)
        terminal = machine.emf - own * self.data.machine.impedance
        own = own.scaled(MOST_CURRENT / largest(own.size, MOST_CURRENT))
        self.field_current = machine.field_current(own)
        error = self.wanted_voltage - terminal.size
        field_voltage = self.excitation.regulate(error, self.speed, self.field_current, self.closed)

        wanted = self.set_point + self.closed * self.model.input(self.name("losses"), "pu", 0.0)
        turbine = hydro_turbine(self, self.data.turbine, wanted, self._governed(bus))
        torque = choose(any_of(governed, no(self.closed)), turbine, wanted)
        machine.run(own, field_voltage, torque, frame)

        self._switchgear(terminal, current, bus)
        self.show("IFD", "Field current", "pu", (0, 4), 2, self.field_current)
        angle = math.degrees(1) * (self.rotor * reference.conjugate()).angle
        self.reading(
            Point("ANGLE", "Rotor angle", "°", -180, 180, trended=True, page="none"), angle
        )


def balance_hydro_unit(
    values: Values, tag: str, data: HydroUnitData, voltage: complex, power: complex
) -> None:
    own = power * BASE_MVA / data.machine.mva
    field_voltage, torque = balance_machine(values, tag, data.machine, voltage, own)
    balance_excitation(values, tag, data.excitation, field_voltage)
    balance_turbine(values, tag, data.turbine, torque)
    _dispatch(values, tag, data.machine.mva, voltage, power)
    values[f"{tag}.losses"] = torque - own.real


@dataclass(frozen=True)
class RemoteData:
    """A constant voltage behind a reactance, with a reheat turbine's governor (TGOV1)."""

    description: str
    bus: int
    mva: float
    inertia: float
    reactance: float
    droop: float
    valve_time: float
    lead_time: float
    reheat_time: float


STIFF = 1e-7
"""The reactance of an infinite bus."""


class RemoteSystem(Unit):
    """All other angles are measured from its own, which so stands still."""

    def __init__(self, sheet: Flowsheet, tag: str, data: RemoteData, infinite: Signal) -> None:
        super().__init__(sheet, tag, data.description, data.mva, data.inertia)
        self._data, self._infinite, model = data, infinite, self.model
        self._swing = model.state(self.name("speed"), "pu", 0.0, -1, 2)
        self.speed = choose(infinite, 0, self._swing)
        self.rotor = Phasor.turned(choose(infinite, 0, model.input(self.name("angle"), "rad", 0.0)))
        drop = choose(infinite, 0, model.input(self.name("drop"), "pu", 0.0))
        self._reactance = choose(infinite, STIFF, data.reactance * BASE_MVA / data.mva)
        self._emf = self.rotor.scaled(self.wanted_voltage + drop)
        self.shunt = Shunt(data.bus, Phasor(0.0, -self.closed / self._reactance), self._emf)

    def connect(self, bus: Side) -> None:
        data, model = self._data, self.model
        current = self.shunt.admittance * (self._emf - bus.voltage)
        self._switchgear(self._emf - current * Phasor(0.0, self._reactance), current, bus)
        valve, reheat = (model.state(self.name(n), "pu", 0.0, -1, 2) for n in ("valve", "reheat"))
        command = clip(self.set_point + self._governed(bus) / data.droop, 0, 1)
        model.rate(valve, (command - valve) / data.valve_time)
        model.rate(reheat, (valve - reheat) / data.reheat_time)
        torque = reheat + data.lead_time / data.reheat_time * (valve - reheat)
        # Off line it has load of its own, which brings its speed back.
        load = clip(self.power.real * BASE_MVA / data.mva, -MOST_CURRENT, MOST_CURRENT)
        load += no(self.closed) * 2 * self._swing
        model.rate(
            self._swing, choose(self._infinite, -self._swing, (torque - load) / (2 * data.inertia))
        )


def balance_remote(
    values: Values, tag: str, data: RemoteData, voltage: complex, power: complex
) -> None:
    own = power * BASE_MVA / data.mva
    emf = voltage + 1j * data.reactance * (own / voltage).conjugate()
    values[f"{tag}.angle"], values[f"{tag}.drop"] = cmath.phase(emf), abs(emf) - abs(voltage)
    values[f"{tag}.valve"] = values[f"{tag}.reheat"] = own.real
    _dispatch(values, tag, data.mva, voltage, power)
