"""The gas's way: two recompression stages, the main scrubber, the contactor and export."""

from simulator.control.pid import Track
from simulator.control.transmitter import Instrument
from simulator.core.maths import no
from simulator.equipment.compressor import Compressor, CompressorData
from simulator.equipment.holdup import GasVolume
from simulator.equipment.piping import open_line, pipe
from simulator.equipment.pump import Pumps
from simulator.equipment.streams import Destination, Stream
from simulator.equipment.vessel import Scrubber
from simulator.plants.separation_train import parameters as p
from simulator.plants.separation_train.dehydration import join_dehydration
from simulator.plants.separation_train.gauges import bara, celsius, flow
from simulator.plants.separation_train.instruments import Instruments
from simulator.plants.separation_train.train import Train
from simulator.times import HOUR

VIBRATION = Instrument("mm/s", 0, 25, noise=0.03)


def join_recompression(train: Train, kit: Instruments) -> None:
    first, second, main = train.stage_1_scrubber, train.stage_2_scrubber, train.main_scrubber

    stage_1 = _machine(train, kit, "23-KA-01", p.STAGE_1, first, train.stage_1_discharge, second)
    kit.speed_loop("20-PIC-301", train.lp.pressure, stage_1)
    pipe(train.stage_1_discharge.top, p.STAGE_1_LINE, second)
    pumps = Pumps(train.sheet, "23-PA-01", p.CONDENSATE_PUMP)
    drain = kit.loop("23-LIC-102", first.level, no(pumps.running))
    _meter_drain(kit, "23-FI-102", "Stage 1", pumps.pump(first.bottom, drain.cv, train.lp))
    kit.indicator("23-PI-103", "Stage 1 suction pressure", first.pressure, bara(6))

    stage_2 = _machine(train, kit, "23-KA-02", p.STAGE_2, second, train.stage_2_discharge, main)
    kit.speed_loop("23-PIC-203", second.pressure, stage_2)
    pipe(train.stage_2_discharge.top, p.STAGE_2_LINE, main)
    drain_cv = kit.isolated_loop("23-LIC-202", second.level, "Stage 2 condensate")
    _meter_drain(kit, "23-FI-202", "Stage 2", pipe(second.bottom, drain_cv, train.lp))


def join_gas_export(train: Train, kit: Instruments) -> None:
    main, drum, discharge = train.main_scrubber, train.drum, train.export_discharge

    drain_cv = kit.isolated_loop("24-LIC-102", main.level, "Main scrubber drain")
    _meter_drain(kit, "24-FI-102", "Main scrubber", pipe(main.bottom, drain_cv, train.mp))
    join_dehydration(train, kit)
    pipe(drum.bottom, kit.isolated_loop("27-LIC-102", drum.level, "Suction drum drain"), train.mp)

    export = _machine(train, kit, "27-KA-01", p.EXPORT, drum, discharge, train.gas_pipeline)
    kit.speed_loop("27-PIC-101", main.pressure, export)
    outlet = kit.isolation("27-XV-101", "Gas export shutdown valve")
    riser = kit.isolation("27-XV-103", "Gas riser valve")
    gas = pipe(discharge.top, p.GAS_EXPORT_LINE * outlet.cv * riser.cv, train.gas_pipeline)

    kit.indicator("27-PI-102", "Export suction pressure", drum.pressure, bara(60))
    kit.indicator("27-TI-102", "Export suction temperature", drum.celsius, celsius(100))
    kit.indicator("27-FI-101", "Export gas", gas.tonnes, flow(200))


def _machine(
    train: Train,
    kit: Instruments,
    tag: str,
    data: CompressorData,
    scrubber: Scrubber,
    discharge: GasVolume,
    downstream: Destination,
) -> Compressor:
    """A compressor with its anti-surge loop and gauges. 23-KA-02's are numbered 23-…-204 and on."""
    area, n, name = tag[:2], tag[-1], data.description.removesuffix(" compressor")
    machine = Compressor(tag, data, scrubber, discharge, downstream)
    recycle = kit.valve(f"{area}-UV-{n}04")
    open_line(discharge.top, recycle.cv, scrubber)
    stopped = Track(
        machine.held, 100, f"The recycle stays open while {tag} is stopped.", holds_in_manual=True
    )
    kit.control(f"{area}-UIC-{n}04", machine.margin, recycle, stopped)

    most_flow, most_pressure = {"Stage 1": (30, 20), "Stage 2": (50, 50)}.get(name, (250, 150))
    for letter, place, what, true, instrument in (
        ("F", 4, "compressor flow", machine.delivered.tonnes, flow(most_flow)),
        ("P", 5, "discharge pressure", discharge.pressure, bara(most_pressure)),
        ("T", 5, "discharge temperature", machine.outlet_celsius, celsius(200)),
        ("V", 6, "vibration", machine.vibration, VIBRATION),
    ):
        kit.indicator(f"{area}-{letter}I-{n}0{place}", f"{name} {what}", true, instrument)
    train.idle[tag] = machine.held
    return machine


def _meter_drain(kit: Instruments, tag: str, name: str, drained: Stream) -> None:
    kit.indicator(tag, f"{name} liquid", HOUR * drained.mass, flow(4000, "kg/h"))
