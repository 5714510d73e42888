"""A round-rotor synchronous machine of sixth order (GENROU), unsaturated, on its own base."""

import cmath
import math
from dataclasses import dataclass

from simulator.core.flowsheet import Device, Values
from simulator.core.maths import Signal
from simulator.equipment.electrical.phasor import Phasor

NOMINAL_HERTZ = 60.0
RADIANS_A_SECOND = 2 * math.pi * NOMINAL_HERTZ


@dataclass(frozen=True)
class MachineData:
    """A 1 marks a transient value, and a 2 a subtransient one. Times are open-circuit, in s."""

    mva: float
    inertia: float
    ra: float
    xl: float
    xd: float
    xq: float
    xd1: float
    xq1: float
    x2: float
    td1: float
    tq1: float
    td2: float
    tq2: float

    @property
    def impedance(self) -> complex:
        return complex(self.ra, self.x2)


class Machine:
    """`speed` is the deviation from nominal, and `emf` the voltage behind its impedance."""

    def __init__(self, unit: Device, data: MachineData) -> None:
        self._unit, self._data, state = unit, data, unit.model.state
        self.angle = state(unit.name("angle"), "rad", 0.0)
        self.speed = state(unit.name("speed"), "pu", 0.0, -1, 2)
        self._fluxes = [
            state(unit.name(n), "pu", 0.0, -20, 20) for n in ("eq", "ed", "psid", "psiq")
        ]
        eq, ed, psid, psiq = self._fluxes
        self._kd = kd = (data.x2 - data.xl) / (data.xd1 - data.xl)
        self._kq = kq = (data.x2 - data.xl) / (data.xq1 - data.xl)
        self._inner = Phasor(kq * ed + (1 - kq) * psiq, kd * eq + (1 - kd) * psid)
        self._to_network = Phasor.turned(self.angle) * -1j
        self.emf = self._inner * self._to_network

    def field_current(self, current: Phasor) -> Signal:
        m, (eq, _, psid, _), kd = self._data, self._fluxes, self._kd
        i_d = (current * self._to_network.conjugate()).real
        return eq + (m.xd - m.xd1) * (kd * i_d + (1 - kd) * (eq - psid) / (m.xd1 - m.xl))

    def run(self, current: Phasor, field_voltage: Signal, torque: Signal, frame: Signal) -> None:
        """Angles are measured in a frame that turns `frame` faster than nominal."""
        m, rate, kq = self._data, self._unit.model.rate, self._kq
        eq, ed, psid, psiq = self._fluxes
        own = current * self._to_network.conjugate()
        i_d, i_q = own.real, own.imag
        damper = kq * i_q - (1 - kq) * (ed - psiq) / (m.xq1 - m.xl)
        rate(eq, (field_voltage - self.field_current(current)) / m.td1)
        rate(ed, ((m.xq - m.xq1) * damper - ed) / m.tq1)
        rate(psid, (eq - psid - (m.xd1 - m.xl) * i_d) / m.td2)
        rate(psiq, (ed - psiq + (m.xq1 - m.xl) * i_q) / m.tq2)
        rate(
            self.speed, (torque - self._inner.real * i_d - self._inner.imag * i_q) / (2 * m.inertia)
        )
        rate(self.angle, RADIANS_A_SECOND * (self.speed - frame))


def balance_machine(
    values: Values, tag: str, m: MachineData, voltage: complex, power: complex
) -> tuple[float, float]:
    """Put it in equilibrium at this output. Give the field voltage and torque for that."""
    current = (power / voltage).conjugate()
    angle = cmath.phase(voltage + complex(m.ra, m.xq) * current)
    own, inner = (
        1j * cmath.exp(-1j * angle) * x for x in (current, voltage + m.impedance * current)
    )
    eq, ed = inner.imag + (m.xd1 - m.x2) * own.real, (m.xq - m.xq1) * own.imag
    psid, psiq = eq - (m.xd1 - m.xl) * own.real, ed + (m.xq1 - m.xl) * own.imag
    for name, value in {"angle": angle, "eq": eq, "ed": ed, "psid": psid, "psiq": psiq}.items():
        values[f"{tag}.{name}"] = value
    return eq + (m.xd - m.xd1) * own.real, (inner * own.conjugate()).real
