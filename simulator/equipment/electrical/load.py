"""A load that is part constant impedance, part constant current and part constant power."""

from simulator.core.flowsheet import Flowsheet, Values
from simulator.core.maths import Signal, clip, largest
from simulator.core.points import Point, Role
from simulator.equipment.electrical.breaker import Switched
from simulator.equipment.electrical.network import Shunt
from simulator.equipment.electrical.phasor import BASE_MVA, Phasor

STALLING = 0.7
"""The voltage below which all of it is an impedance."""
GROWTH = 0.25  # at severity 1


class Load(Switched):
    """Its admittance follows the voltage of the step before. Past the nose of the P-V curve it
    therefore runs up and the voltage collapses, where a power flow would only fail."""

    power: Phasor

    def __init__(
        self, sheet: Flowsheet, tag: str, description: str, bus: int, current: Signal, power: Signal
    ) -> None:
        """`current` and `power` are its shares of those kinds."""
        super().__init__(sheet, tag, "load", description)
        rated = Phasor(*(self.model.input(self.name(n), "pu", 0.0) for n in ("p0", "q0")))
        usual = self.model.input(self.name("v0"), "pu", 1.0)
        self._seen = self.memory("voltage", "pu", 1.0)
        self._shed = self.register(
            Point("SHED", "Load shed", "%", 0, 100, 0, writer=Role.OPERATOR), 0
        )
        grown = 1 + GROWTH * self.fault("growth", "The load grows by 25 %", 0.2, signed=True)

        seen = largest(self._seen, STALLING)
        shape = (1 - current - power) / usual**2 + current / (usual * seen) + power / seen**2
        share = self.closed * grown * (1 - self._shed / 100)
        self.shunt = Shunt(bus, rated.conjugate().scaled(share * shape))

    def connect(self, voltage: Phasor, shed: Signal = 0.0) -> None:
        """`shed` is the further percentage that relays take off in this step."""
        self.power = self.shunt.admittance.conjugate().scaled(voltage.squared)
        self.model.next(self._seen, voltage.size)
        self.model.next(self._shed, clip(self._shed + shed, 0, 100))
        self.show("P", "Active power", "MW", (0, 5000), 0, BASE_MVA * self.power.real)
        self.show("Q", "Reactive power", "Mvar", (0, 2000), 0, BASE_MVA * self.power.imag)
        self.show("V", "Voltage at its relays", "pu", (0.7, 1.2), 3, voltage.size)
        self.operate()


def balance_load(values: Values, tag: str, voltage: complex, power: complex) -> None:
    values[f"{tag}.p0"], values[f"{tag}.q0"] = power.real, power.imag
    values[f"{tag}.v0"] = values[f"{tag}.voltage"] = abs(voltage)
