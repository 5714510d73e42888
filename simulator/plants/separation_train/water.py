"""Produced water: the hydrocyclones, the degasser, and injection or the sea."""

from dataclasses import replace

from simulator.control.pid import MAN, Track
from simulator.control.transmitter import Instrument
from simulator.core.flowsheet import Device, choice
from simulator.core.maths import Signal, all_of, any_of, choose, clip, no
from simulator.core.points import Role
from simulator.equipment.fluid import GAS_CONSTANT, KJ_PER_BAR_M3
from simulator.equipment.holdup import AMBIENT
from simulator.equipment.hydrocyclone import Hydrocyclone
from simulator.equipment.piping import pipe
from simulator.equipment.pump import Pumps
from simulator.equipment.streams import gas_phase
from simulator.equipment.three_phase_separator import ThreePhaseSeparator
from simulator.plants.separation_train import parameters as p
from simulator.plants.separation_train.gauges import bara, flow
from simulator.plants.separation_train.instruments import Instruments
from simulator.plants.separation_train.train import Train

OIL_IN_WATER = Instrument("mg/L", 0, 200, lag=20, noise=0.1)
DESIGN_WATER = 214.0  # t/h
FLOTATION = 0.4
"""The share of the oil that the degasser removes."""
OVERBOARD_HEAD = 0.5  # bar
VENT_CV = 150.0
MOST_BLANKET = 0.1  # kg/s


def join_hydrocyclone(
    train: Train, kit: Instruments, vessel: ThreePhaseSeparator, name: str, n: int, size: float
) -> Hydrocyclone:
    isolation = kit.isolation(f"20-XV-{n}03", f"{name} water shutdown valve")
    out_of_use = any_of(train.idle.get(name.lower(), 0.0), isolation.position < 50)
    level_valve = kit.loop(f"20-LIC-{n}03", vessel.interface, out_of_use)
    reject_valve = kit.valve(f"44-PDV-{n}01")
    cyclone = Hydrocyclone(
        f"44-CE-0{n}", f"{name} hydrocyclone", vessel, p.HYDROCYCLONE * size, DESIGN_WATER * size
    )
    onward, reject = isolation.cv * level_valve.cv, isolation.cv * reject_valve.cv
    cyclone.join(onward, train.degasser, reject, train.closed_drain)

    ratio = kit.controller(f"44-PDIC-{n}01", cyclone.drop_ratio)
    no_water = any_of(out_of_use, level_valve.position < 1)
    reason = f"No water is flowing. Put {ratio.tag} in MAN to move its valve."
    ratio.connect(reject_valve, track=Track(all_of(no_water, ratio.mode != MAN), 0, reason))
    cyclone.relate(ratio)
    for device in (isolation, cyclone):
        kit.measured[f"20-LIC-{n}03"].shown.relate(device)
    return cyclone


def join_degasser(train: Train, kit: Instruments, cyclones: list[Hydrocyclone]) -> None:
    sheet, degasser = train.sheet, train.degasser
    selector = Device(sheet, "44-HS-201", "selector", "Produced water route")
    route = choice("ROUTE", "Water to", ("SEA", "INJECTION"))
    injecting = selector.setting(replace(route, writer=Role.OPERATOR))

    pumps = Pumps(sheet, "44-PA-01", p.INJECTION_PUMP)
    to_wells, to_sea = kit.valve("44-LV-201"), kit.valve("44-LV-202")
    level = kit.controller("44-LIC-201", degasser.level)
    blocked = choose(injecting, no(pumps.running), to_sea.held)
    output = level.connect(track=kit.resting(level, blocked))
    to_wells.follow(injecting * output)
    to_sea.follow(no(injecting) * output)
    for device in (selector, to_wells, to_sea):
        level.relate(device)
    selector.relate(to_sea)
    injected = pumps.pump(degasser.bottom, to_wells.cv, train.injection_wells)
    overboard = pipe(degasser.bottom, to_sea.cv, train.sea, OVERBOARD_HEAD)
    _hold_pressure(train, kit.air)

    kit.indicator("44-PI-201", "Degasser pressure", degasser.pressure, bara(6))
    kit.indicator("44-PI-202", "Injection pump discharge pressure", pumps.discharge, bara(250))
    kit.indicator("44-FI-201", "Water injected", injected.tonnes, flow(500))
    kit.indicator("44-FI-202", "Water to sea", overboard.tonnes, flow(500))
    kit.indicator("44-AI-201", "Oil in water", _oil_in_water(train, cyclones), OIL_IN_WATER)


def _hold_pressure(train: Train, air: Signal) -> None:
    """Two self-acting regulators: one lets in blanket gas, and the other vents."""
    degasser, error = train.degasser, train.degasser.pressure - p.DEGASSER_PRESSURE
    volume = GAS_CONSTANT * AMBIENT / (KJ_PER_BAR_M3 * p.DEGASSER_PRESSURE)
    methane = gas_phase(p.FLUID, p.FLUID.pure("C1"), volume, p.DEGASSER_PRESSURE, AMBIENT)
    blanket = methane.flowing(air * MOST_BLANKET * clip((-0.01 - error) / 0.05, 0, 1))
    train.limits.entering += blanket
    degasser.receive(blanket)
    pipe(degasser.top, VENT_CV * clip((error - 0.01) / 0.1, 0, 1), train.flare.low)


def _oil_in_water(train: Train, cyclones: list[Hydrocyclone]) -> Signal:
    """mg/L: droplets that the cyclones missed, and any oil that came through in bulk."""
    degasser, fluid = train.degasser, p.FLUID
    droplets = train.sheet.model.state(degasser.name("droplets"), "mg/L", 0.0, 0)
    held = fluid.mass(degasser.liquid_moles) + 500
    arriving = (c.clean.mass * ((1 - FLOTATION) * c.oil_in_water - droplets) for c in cyclones)
    train.sheet.model.rate(droplets, sum(arriving) / held)
    return droplets + 1e6 * fluid.mass(degasser.liquid_moles * (1 - fluid.is_water)) / held
