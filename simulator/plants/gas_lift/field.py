"""The field's flowsheet: compressor, distribution pipe, five wells and the manifold."""

from simulator.control.transmitter import Instrument, Transmitter
from simulator.core.flowsheet import Device, Flowsheet
from simulator.core.maths import Signal, choose, clip, lag_share, largest, smallest
from simulator.core.points import Point, Role
from simulator.core.symptoms import Symptom
from simulator.equipment.motor import Motor
from simulator.plants.gas_lift import equations as eq
from simulator.plants.gas_lift import parameters as p
from simulator.plants.gas_lift.well import Well

# Assumed.
PIPE_GAUGE = Instrument("bar", 0, 300, noise=0.02)
SUPPLY_METER = Instrument("Sm³/h", 0, 70_000, digits=0, lag=2, noise=40)
MANIFOLD_GAUGE = Instrument("bar", 0, 100, noise=0.02)
FIELD_METER = Instrument("kg/s", 0, 600, lag=5, noise=0.4)

DELIVERY = Point(
    "SP", "Delivery set point", "Sm³/h", 0, p.LARGEST_SUPPLY, 0, writer=Role.OPERATOR, trended=True
)
SHORTFALL = Point(
    "SHORTFALL", "Below set point by", "Sm³/h", 0, p.LARGEST_SUPPLY, 0,
    trended=True, quality="FI-100.BAD",
)  # fmt: skip


class Field:
    def __init__(self, sheet: Flowsheet) -> None:
        model = sheet.model

        self.pipe = pipe = Device(sheet, "PIPE", "pipe", "Distribution pipe")
        normal, most = (p.PIPE_VOLUME * eq.gas_density(bar) for bar in (p.PIPE_PRESSURE, 300.0))
        pipe_gas = model.state("PIPE.gas", "kg", normal, 0, most)
        density = pipe_gas / p.PIPE_VOLUME
        pressure = eq.gas_pressure(density)
        hole = pipe.fault(
            "leak", "Gas escapes: about 10,000 Sm³/h at 200 bar", 0.5, symptoms=(Symptom.LEAKING,)
        )
        leak = hole * p.PIPE_LEAK * eq.orifice(density, pressure, p.ATMOSPHERE)

        self.compressor = Motor(sheet, "K-100", "Lift-gas compressor", running=True)
        wanted = self.compressor.setting(DELIVERY, p.NORMAL_SUPPLY)
        delivery = _delivery(self.compressor, wanted, pressure)
        supply = delivery * p.STANDARD_DENSITY

        manifold = Device(sheet, "MANIFOLD", "pipe", "Production manifold")
        restricted = manifold.fault(
            "back-pressure",
            "The manifold's pressure rises 40 bar",
            0.25,
            symptoms=(Symptom.BLOCKED, Symptom.HIGH),
        )
        back_pressure = p.MANIFOLD_PRESSURE + p.BACK_PRESSURE * restricted

        self.wells = wells = [Well(sheet, w, density, pressure, back_pressure) for w in p.WELLS]
        model.rate(pipe_gas, (supply - leak - sum(well.lift_gas for well in wells)) / p.HOUR)
        oil = sum(well.oil for well in wells) / p.HOUR

        self.supply_meter = Transmitter(sheet, "FI-100", "Lift-gas supply", delivery, SUPPLY_METER)
        missing = largest(wanted - self.supply_meter.value, 0)
        self.supply_meter.reading(SHORTFALL, self.compressor.running * missing)
        self.supply_meter.relate(self.compressor)
        self.pipe_gauge = Transmitter(sheet, "PT-100", "Pipe pressure", pressure, PIPE_GAUGE)
        self.trip_gauge = Transmitter(sheet, "PI-101", "Pipe pressure, trip", pressure, PIPE_GAUGE)
        self.manifold_gauge = Transmitter(
            sheet, "PI-200", "Manifold pressure", back_pressure, MANIFOLD_GAUGE
        )
        Transmitter(sheet, "FI-200", "Field oil", oil, FIELD_METER)
        pipe.true_value("LEAK", "Gas lost to air", "Sm³/h", 2e4, leak / p.STANDARD_DENSITY, 0)

        model.balance(
            "gas",
            "kg",
            held=pipe_gas + sum(well.gas_held for well in wells),
            inflow=supply / p.HOUR,
            outflow=(leak + sum(well.gas for well in wells)) / p.HOUR,
        )
        model.balance(
            "oil",
            "kg",
            held=sum(well.oil_held for well in wells),
            inflow=sum(well.inflow for well in wells) / p.HOUR,
            outflow=oil,
        )


def _delivery(compressor: Motor, set_point: Signal, pipe_pressure: Signal) -> Signal:
    """The compressor's delivery in Sm³/h: its set point, as far as gas and machine allow."""
    loss = compressor.fault(
        "supply-loss",
        "None of the normal 40,000 Sm³/h is to be had",
        0.25,
        symptoms=(Symptom.WEAK, Symptom.LOW, Symptom.BLOCKED),
    )
    available = choose(loss, (1 - loss) * p.NORMAL_SUPPLY, p.LARGEST_SUPPLY)
    fade = p.NO_DELIVERY_PRESSURE - p.FULL_DELIVERY_PRESSURE
    head_left = clip((p.NO_DELIVERY_PRESSURE - pipe_pressure) / fade, 0, 1)
    target = smallest(set_point * compressor.drive, available) * head_left

    model = compressor.model
    delivery = compressor.memory("delivery", "Sm³/h", p.NORMAL_SUPPLY)
    share = lag_share(model.step, p.COMPRESSOR_LAG)
    model.next(delivery, delivery + share * (target - delivery))
    return delivery
