"""The oil's way: HP or test separator, MP, LP, the coalescer and the export pumps."""

from simulator.control.transmitter import Instrument
from simulator.core.maths import no
from simulator.equipment.coalescer import Coalescer
from simulator.equipment.hydrocyclone import Hydrocyclone
from simulator.equipment.motor import Motor
from simulator.equipment.piping import open_line, pipe
from simulator.equipment.pump import Pumps
from simulator.equipment.three_phase_separator import ThreePhaseSeparator
from simulator.plants.separation_train import parameters as p
from simulator.plants.separation_train.gauges import bara, celsius, flow
from simulator.plants.separation_train.instruments import Instruments
from simulator.plants.separation_train.train import Train
from simulator.plants.separation_train.water import join_hydrocyclone

WATER_CUT = Instrument("vol%", 0, 20, digits=2, lag=10, noise=0.002)
VAPOUR_PRESSURE = Instrument("bara", 0, 2, digits=2, lag=30, noise=0.001)


def join_inlet_separator(
    train: Train, kit: Instruments, vessel: ThreePhaseSeparator, name: str, n: int, size: float
) -> Hydrocyclone:
    """HP and test are alike, but for their `size`. Their tags are in the hundred `n`."""
    idle = train.idle.get(name.lower(), 0.0)
    gas_valve = kit.loop(f"20-PIC-{n}01", vessel.pressure, idle if vessel is train.test else None)
    gas = open_line(vessel.top, gas_valve.cv, train.main_scrubber)
    oil_cv = kit.isolated_loop(f"20-LIC-{n}02", vessel.level, f"{name} oil", idle)
    oil = pipe(vessel.oil_outlet, oil_cv, train.mp)
    cyclone = join_hydrocyclone(train, kit, vessel, name, n, size)
    vessel.note_outflows(oil, cyclone.taken)

    kit.indicator(f"20-TI-{n}01", f"{name} temperature", vessel.celsius, celsius(100))
    kit.indicator(f"20-FI-{n}01", f"{name} gas", gas.tonnes, flow(200 * size))
    kit.indicator(f"20-FI-{n}02", f"{name} oil", oil.tonnes, flow(1200 * size))
    kit.indicator(f"20-FI-{n}03", f"{name} water", cyclone.taken.tonnes, flow(500 * size))
    return cyclone


def join_stabilisation(train: Train, kit: Instruments) -> None:
    mp, lp = train.mp, train.lp
    mp_gas = open_line(mp.top, kit.loop("20-PIC-201", mp.pressure).cv, train.stage_2_scrubber)
    mp_oil = pipe(mp.bottom, kit.isolated_loop("20-LIC-202", mp.level, "MP oil"), lp)
    lp_gas = open_line(lp.top, p.LP_GAS_LINE, train.stage_1_scrubber)

    kit.indicator("20-TI-201", "MP temperature", mp.celsius, celsius(100))
    kit.indicator("20-FI-201", "MP gas", mp_gas.tonnes, flow(40))
    kit.indicator("20-FI-202", "MP oil", mp_oil.tonnes, flow(1200))
    kit.indicator("20-FI-301", "LP gas", lp_gas.tonnes, flow(40))


def join_oil_export(train: Train, kit: Instruments) -> None:
    sheet = train.sheet
    grid = Motor(sheet, "20-EG-01", "Coalescer grid", running=False)
    coalescer = Coalescer(train.lp, "20-VJ-01", p.COALESCER, 735, grid.drive, p.STABILISED_OIL)

    export_pumps = Pumps(sheet, "21-PA-01", p.EXPORT_PUMP)
    outlet = kit.isolation("21-XV-101", "Oil export shutdown valve")
    riser = kit.isolation("21-XV-102", "Oil riser valve")
    line = outlet.cv * riser.cv
    shut_in = outlet.position * riser.position < 2500
    level_valve = kit.loop("20-LIC-302", train.lp.level, shut_in)
    oil = export_pumps.pump(coalescer.oil_outlet, level_valve.cv * line, train.oil_pipeline)

    water_pumps = Pumps(sheet, "20-PA-01", p.COALESCER_PUMP)
    water_valve = kit.loop("20-LIC-501", coalescer.interface, no(water_pumps.running))
    water = water_pumps.pump(coalescer.water_outlet, water_valve.cv, train.hp)

    kit.indicator("20-FI-302", "LP oil", coalescer.take_feed(), flow(1200))
    kit.indicator("20-FI-501", "Coalescer water", water.tonnes, flow(100))
    kit.indicator("21-FI-101", "Export oil", oil.tonnes, flow(1200))
    kit.indicator("21-PI-101", "Export pump discharge pressure", export_pumps.discharge, bara(120))
    kit.indicator("21-AI-101", "Water in export oil", 100 * coalescer.water_cut, WATER_CUT)
    reid = p.FLUID.vapour_pressure(coalescer.oil_moles, gas_per_liquid=4)
    kit.indicator("21-AI-102", "Oil vapour pressure", reid, VAPOUR_PRESSURE)
    train.idle["oil export"] = no(export_pumps.running)
