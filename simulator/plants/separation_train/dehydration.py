"""The TEG contactor between the main scrubber and the suction drum, and its glycol loop."""

from simulator.control.transmitter import Instrument
from simulator.core.maths import no, smooth_step
from simulator.equipment.electric_heater import ElectricHeater
from simulator.equipment.glycol import GLYCOL_DENSITY, INVENTORY, Contactor, Regenerator
from simulator.equipment.holdup import Nozzle
from simulator.equipment.motor import Motor
from simulator.equipment.piping import liquid_flow, pipe
from simulator.equipment.streams import TONNES_AN_HOUR
from simulator.plants.separation_train import parameters as p
from simulator.plants.separation_train.gauges import flow
from simulator.plants.separation_train.instruments import Instruments
from simulator.plants.separation_train.train import Train

MOISTURE = Instrument("ppm", 0, 2000, lag=20, noise=0.2)
STRENGTH = Instrument("wt%", 90, 100, digits=2, lag=30, noise=0.002)
SMALLEST_STOCK = 1000.0  # kg in the surge tank, below which the pump loses suction
CHANGEOVER = 10.0
"""bara. Below this the sump could not drain, so the glycol circulates past the contactor."""


def join_dehydration(train: Train, kit: Instruments) -> None:
    sheet, drum = train.sheet, train.drum
    regenerator = Regenerator(sheet, "24-VE-01", "Glycol regenerator")
    heater = ElectricHeater(sheet, "24-FE-01", "Reboiler heater", p.REBOILER)
    kit.control("24-TIC-203", regenerator.celsius, heater)

    pump = Motor(sheet, "24-PA-01", "Glycol pump", running=False)
    circulating = pump.lag("flow", "kg/s", 3.0)
    lean_valve = kit.loop("24-FIC-201", TONNES_AN_HOUR * circulating.value, no(pump.running))
    lean = circulating.value * smooth_step((drum.pressure - CHANGEOVER) / 5)
    contactor = Contactor("24-VB-01", "Glycol contactor", drum, lean, regenerator.wetness)
    stock = INVENTORY - contactor.sump
    head = p.GLYCOL_VALVE_DROP * pump.drive * smooth_step(stock / SMALLEST_STOCK - 1)
    circulating.follow(liquid_flow(lean_valve.cv, GLYCOL_DENSITY, head))

    inlet = kit.isolation("24-XV-101", "Contactor inlet shutdown valve")
    bypass = kit.isolation("24-XV-103", "Contactor pressurising bypass")
    inlet_cv = p.CONTACTOR_LINE * inlet.cv + p.PRESSURISING_BYPASS * bypass.cv
    wet_gas = pipe(train.main_scrubber.top, inlet_cv, contactor)

    rich_cv = kit.isolated_loop("24-LIC-202", contactor.level, "Rich glycol")
    drop = drum.pressure - p.GLYCOL_FLASH_DRUM
    rich = liquid_flow(rich_cv * contactor.sealed, GLYCOL_DENSITY, drop)
    pipe(Nozzle(drum), rich_cv * (1 - contactor.sealed), train.flare.low)
    contactor.drain(rich)
    bypassed = circulating.value - lean
    water = rich * contactor.wetness + bypassed * regenerator.wetness
    regenerator.take(rich + bypassed, water / (rich + bypassed + 1e-9), stock, heater.power)

    moles = drum.gas.kilogram.moles
    kit.indicator("24-FI-101", "Wet gas", wet_gas.tonnes, flow(200))
    kit.indicator(
        "24-AI-201", "Water in dry gas", 1e6 * moles[-1] * p.FLUID.molar_mass(moles), MOISTURE
    )
    kit.indicator("24-AI-202", "Lean glycol strength", regenerator.strength, STRENGTH)
    train.idle["glycol"] = no(pump.running)
