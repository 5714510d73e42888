"""180 s of the ten-bus system after a line trips, here and in ANDES at a 1/30 s step.

Run with `uv run --group peers python benchmarks/ten_bus_beside_andes.py`. It exits with 1 if the
target is missed, or the two disagree.
"""

import sys

import andes
import numpy as np
from timing import machine, seconds_for, verdict

from scenarios.recorder import Recorder
from simulator.plant import start_plant
from simulator.plants.ten_bus import PLANT
from simulator.plants.ten_bus import parameters as p

SECONDS, TRIP_AT = 180, 1.0
LEAST_RATIO, GOAL = 10, 50
VOLTAGE_TOLERANCE, ANGLE_TOLERANCE = 0.002, 0.5


def andes_system(seconds: float) -> andes.System:
    """Level 1 with impedance loads. The slack bus has no machine, and so is infinite."""
    system, level = andes.System(no_output=True, default_config=True), p.LEVELS[1]

    def add(model: str, /, **parameters: object) -> None:
        system.add(model, parameters)

    for bus in p.KILOVOLTS:
        add("Bus", idx=bus, Vn=1, v0=1.05, vmax=2, vmin=0)
    for tag, (branch, _) in p.BRANCHES.items():
        ratio = 1 + p.TAPS.step * level.tap if tag == "T6" else branch.ratio
        r, x = branch.impedance.real, branch.impedance.imag
        ends = {"bus1": branch.start, "bus2": branch.end, "Vn1": 1, "Vn2": 1}
        add("Line", idx=tag, r=r, x=x, b=2 * branch.charging, tap=ratio, **ends)
    for bus, size in p.CAPACITORS.items():
        add("Shunt", bus=bus, Vn=1, b=size)
    for bus, power in ((8, level.bus_8), (11, level.bus_11)):
        add("PQ", bus=bus, Vn=1, p0=power.real, q0=power.imag, vmax=2, vmin=0.5)
    add("Slack", idx="G1", bus=1, Vn=1, v0=p.VOLTAGES[1], a0=0)
    for tag, unit in p.UNITS.items():
        m, e, bus = unit.machine, unit.excitation, unit.bus
        add("PV", idx=tag, bus=bus, Vn=1, Sn=m.mva, p0=p.DISPATCH[bus], v0=p.VOLTAGES[bus])
        add(
            "GENROU", idx=tag, gen=tag, bus=bus, Vn=1, Sn=m.mva, fn=60, M=2 * m.inertia, D=0,
            ra=m.ra, xl=m.xl, xd=m.xd, xq=m.xq, xd1=m.xd1, xq1=m.xq1, xd2=m.x2, xq2=m.x2,
            Td10=m.td1, Tq10=m.tq1, Td20=m.td2, Tq20=m.tq2, S10=0, S12=1,
        )  # fmt: skip
        add(
            "SEXS", idx=tag, syn=tag, TATB=1, TB=1, K=e.gain, TE=e.lag, EMIN=e.floor, EMAX=e.ceiling
        )
        add(
            "IEEEST", avr=tag, MODE=1, A1=0, A2=0, A3=0, A4=0, A5=0, A6=0, T1=e.lead, T2=e.lead_lag,
            T3=1, T4=1, T5=e.washout, T6=e.washout, KS=e.stabiliser_gain,
            LSMAX=e.stabiliser_limit, LSMIN=-e.stabiliser_limit,
        )  # fmt: skip
    add("Toggle", model="Line", dev="LINE-1", t=TRIP_AT)
    system.setup()
    system.PFlow.run()
    config = system.TDS.config
    config.tf, config.tstep, config.no_tqdm, config.criteria = seconds, 1 / 30, 1, 0
    system.TDS.init()
    return system


def main() -> int:
    andes.config_logger(stream_level=40, file=False)
    andes_system(3).TDS.run()  # to warm it up
    system, plant = andes_system(SECONDS), start_plant(PLANT, "level-1-z")
    plant.write("T6.MODE", "MAN")
    recorder = Recorder(plant)

    def ours() -> None:
        recorder.sample()
        while plant.time < SECONDS:
            if plant.time == TRIP_AT:
                plant.write("LINE-1.CLOSED", False)
            plant.scan()
            recorder.sample()

    own, theirs = seconds_for(ours), seconds_for(system.TDS.run)
    series, history = system.dae.ts, recorder.history

    def gap(point: str, other: np.ndarray) -> float:
        times, values = history.between(point, TRIP_AT + 0.05, SECONDS)
        return float(np.abs(values - np.interp(times, series.t, other)).max())

    voltage = max(
        gap(f"BUS-{bus}.V", series.y[:, address])
        for bus, address in zip(system.Bus.idx.v, system.Bus.v.a, strict=True)
    )
    angle = max(
        gap(f"{tag}.ANGLE", np.degrees(series.x[:, address]))
        for tag, address in zip(p.UNITS, system.GENROU.delta.a, strict=True)
    )
    ratio, agree = theirs / own, voltage <= VOLTAGE_TOLERANCE and angle <= ANGLE_TOLERANCE
    print(machine(), f"ANDES {andes.__version__}")
    print(f"Shiftlab {own:.2f} s, with alarms, the P-V curve and recording; ANDES {theirs:.1f} s")
    targets = ", ".join(f"{least}: {verdict(ratio >= least)}" for least in (LEAST_RATIO, GOAL))
    print(f"Ratio {ratio:.0f}; at least {targets}")
    print(f"Largest gaps {voltage:.4f} pu and {angle:.2f}°: {verdict(agree)}")
    return 0 if ratio >= LEAST_RATIO and agree else 1


if __name__ == "__main__":
    sys.exit(main())
