"""One three-phase separator under level and pressure control, here and in NeqSim's dynamic mode.

Both get the HP separator's size, feed, pressures and tunings, and then 10 % more feed. NeqSim needs
Java. Run with `uv run --group peers python benchmarks/separator_beside_neqsim.py`.
"""

import time
from collections.abc import Callable

import numpy as np
from jpype import JClass
from neqsim import jneqsim
from timing import machine

from simulator.control.pid import Pid, Tuning
from simulator.control.transmitter import Instrument, Transmitter
from simulator.core.flowsheet import Device, Flowsheet
from simulator.core.points import Point, Role
from simulator.definition import PlantDefinition, Start
from simulator.equipment.battery_limits import BatteryLimits, Outfall
from simulator.equipment.piping import pipe
from simulator.equipment.production_well import design_phases
from simulator.equipment.streams import Stream
from simulator.equipment.three_phase_separator import ThreePhaseSeparator
from simulator.equipment.valve import Actuator, Valve, linear
from simulator.plant import Plant, start_plant
from simulator.plants.separation_train import parameters as p

DIAMETER, LENGTH = 3.6, 15.0  # m
STEP, SECONDS = 1.1, 900
#        name            set point, gain, Ti, downstream bara, our Cv
LOOPS = {
    "Pressure, bar": (32.5, 15, 20, 30.0, 800),
    "Oil level, %": (50.0, 3, 300, 9.0, 300),
    "Interface, %": (18.4, 3, 300, 1.5, 68),  # where NeqSim starts it, from the feed's ratios
}
Second = Callable[[], list[float]]
"""Run for one second, and give the three measurements."""


def build(sheet: Flowsheet) -> None:
    limits = BatteryLimits(sheet, p.FLUID)
    vessel = ThreePhaseSeparator(limits, "V", p.HP, p.HP_OIL, p.HP_WATER)
    rate = Point("RATE", "Feed", high=2, writer=Role.INSTRUCTOR)
    feed = sum(design_phases(p.FLUID, p.WELL), Stream()) * len(p.WELLS)
    limits.entering += (fed := feed * Device(sheet, "FEED", "boundary", "").setting(rate, 1.0))
    vessel.receive(fed)
    measured = (vessel.pressure, vessel.level, vessel.interface)
    outlets, flows = (vessel.top, vessel.oil_outlet, vessel.water_outlet), []
    for i, (set_point, gain, ti, downstream, cv) in enumerate(LOOPS.values()):
        gauge = Transmitter(sheet, f"T{i}", "", measured[i], Instrument("", 0, 100, lag=0))
        valve = Valve(sheet, f"V{i}", "", linear(cv), Actuator(1, lag=0), 0.0)
        loop = Pid(
            sheet, f"C{i}", gauge, Tuning(gain, ti), set_point=set_point, output=0, direct=True
        )
        loop.connect(valve)
        flows.append(pipe(outlets[i], valve.cv, Outfall(limits, downstream)))
    vessel.note_outflows(*flows[1:])
    limits.close()


def ours() -> Second:
    def fill(plant: Plant) -> None:
        plant.advance(3 * 3600)

    starts = {"normal": Start("", fill)}
    plant = start_plant(PlantDefinition("hp", "", build, starts, (), (), 0.1, 1.0, "euler"))
    plant.write("FEED.RATE", STEP)

    def second() -> list[float]:
        plant.scan()
        return [plant.board[f"T{i}.PV"] for i in range(3)]

    return second


def neqsim_feed() -> object:
    fluid = jneqsim.thermo.system.SystemPrEos(333.15, 32.5)
    amounts = p.FEED.full().ravel() / 3.6  # mol/s
    for name, amount in zip(("methane", "ethane", "propane", "n-butane"), amounts, strict=False):
        fluid.addComponent(name, amount)
    for lump, amount in zip(p.LUMPS[4:], amounts[4:], strict=False):
        fluid.addTBPfraction(lump.name, amount, lump.molar_mass / 1000, lump.density / 1000)
    fluid.addComponent("water", amounts[-1])
    fluid.setMixingRule("classic")
    fluid.setMultiPhaseCheck(True)
    fluid.useVolumeCorrection(True)
    feed = jneqsim.process.equipment.stream.Stream("feed", fluid)
    feed.run()
    return feed


def theirs() -> Second:
    """The controllers and the valve law are applied from here, so NeqSim's time is the vessel's.

    Its own valves take the outlets of a dynamic three-phase separator for two-phase streams.
    """
    feed = neqsim_feed()
    vessel = jneqsim.process.equipment.separator.ThreePhaseSeparator("V", feed)
    vessel.setOrientation("horizontal")
    vessel.setInternalDiameter(DIAMETER)
    vessel.setSeparatorLength(LENGTH)
    vessel.setOilLevel(0.5 * DIAMETER)
    vessel.run()
    vessel.setCalculateSteadyState(False)
    outlets = vessel.getGasOutStream(), vessel.getOilOutStream(), vessel.getWaterOutStream()
    design = np.array([outlet.getFlowRate("kg/sec") for outlet in outlets])
    set_points, gains, times, downstream, _ = np.array(list(LOOPS.values())).T
    integrals, new_mark = np.full(3, 55.0), JClass("java.util.UUID").randomUUID

    def second() -> list[float]:
        vessel.runTransient(1.0, new_mark())
        bara = vessel.getThermoSystem().getPressure("bara")
        measured = [
            bara,
            *(100 / DIAMETER * np.array([vessel.getOilLevel(), vessel.getWaterLevel()])),
        ]
        action = gains * (measured - set_points)
        integrals[:] += action / times
        driving = (bara - downstream) / (set_points[0] - downstream) * [bara / set_points[0], 1, 1]
        flows = design * np.clip(action + integrals, 0, 100) / 55 * np.sqrt(driving)
        for outlet, flow in zip(outlets, flows, strict=True):
            outlet.setFlowRate(float(flow), "kg/sec")
        return measured

    for _ in range(120):  # to warm up Java's compiler
        steady = second()
    if not np.allclose(steady, set_points, atol=0.1):
        raise SystemExit(f"NeqSim does not start at the set points, but at {steady}.")
    feed.setFlowRate(STEP * feed.getFlowRate("kg/sec"), "kg/sec")
    feed.run()
    return second


def main() -> None:
    rivals = {"Shiftlab": ours(), "NeqSim": theirs()}
    spent, traces = dict.fromkeys(rivals, 0.0), {name: [] for name in rivals}
    for _ in range(SECONDS // 60):
        for name, second in rivals.items():
            start = time.perf_counter()
            traces[name] += [second() for _ in range(60)]
            spent[name] += time.perf_counter() - start
    print(machine())
    for name, seconds in spent.items():
        print(f"{name:<9}{SECONDS / seconds:10,.0f} × real time")
    print(f"Speed ratio {spent['NeqSim'] / spent['Shiftlab']:,.0f}")
    set_points = [loop[0] for loop in LOOPS.values()]
    here, there = (np.array(trace).T - np.c_[set_points] for trace in traces.values())
    for (name, loop), one, other in zip(LOOPS.items(), here, there, strict=True):
        swings = (trace[: 2 * loop[2]] for trace in (one, other))
        peaks = " against ".join(f"{swing.max():.2f} at {swing.argmax() + 1} s" for swing in swings)
        gap = np.abs(one - other)
        print(f"{name:<14} first peak {peaks}; gap {gap.mean():.2f} mean, {gap.max():.2f} largest")


if __name__ == "__main__":
    main()
