"""One well on the flowsheet: two chokes, three hold-ups, its instruments and its faults."""

from simulator.control.transmitter import Instrument, Transmitter
from simulator.core.flowsheet import Device, Flowsheet, flag
from simulator.core.maths import Signal
from simulator.core.symptoms import Symptom
from simulator.equipment.valve import Actuator, Valve
from simulator.plants.gas_lift import equations as eq
from simulator.plants.gas_lift import parameters as p

# Assumed.
CHOKE = Actuator(stroke=60, lag=5, fails="shut")
LIFT_METER = Instrument("Sm³/h", 0, 20_000, digits=0, lag=2, noise=15)
OIL_METER = Instrument("kg/s", 0, 150, lag=3, delay=2, noise=0.15)
DOWNHOLE_GAUGE = Instrument("bar", 0, 300, lag=2, noise=0.03)
CASING_GAUGE = Instrument("bar", 0, 300, noise=0.03)
WELLHEAD_GAUGE = Instrument("bar", 0, 250, noise=0.03)

# Rough figures from which the steady state is solved.
FIRST_OPENING = 36.0  # %
FIRST_CASING_PRESSURE = 165.0  # bar
FIRST_GAS_SPACE = 0.15


class Well(Device):
    """Flows are attributes, in kg/h."""

    def __init__(
        self,
        sheet: Flowsheet,
        data: p.WellData,
        pipe_density: Signal,
        pipe_pressure: Signal,
        manifold_pressure: Signal,
    ) -> None:
        self.data, n = data, data.number
        super().__init__(sheet, f"WELL-{n}", "well", f"Well {n}")
        model = self.model

        self.lift_choke = Valve(
            sheet, f"FV-1{n}1", f"Well {n} lift-gas choke", eq.choke_cv, CHOKE, FIRST_OPENING
        )
        self.production_choke = Valve(
            sheet, f"HV-1{n}4", f"Well {n} production choke", eq.choke_cv, CHOKE, 100.0
        )
        eroded = self.fault(
            "valve-eroded",
            "The injection valve passes three times as much",
            0.5,
            symptoms=(Symptom.LEAKING,),
        )
        plugged = self.fault(
            "valve-plugged", "The injection valve passes nothing", 0.7, symptoms=(Symptom.BLOCKED,)
        )
        holed = self.fault(
            "tubing-leak",
            "Lift gas enters the tubing near the top",
            0.5,
            symptoms=(Symptom.LEAKING,),
        )
        depleted = self.fault(
            "productivity-loss",
            "The reservoir gives no oil",
            0.5,
            symptoms=(Symptom.WEAK, Symptom.LOW),
        )

        annulus_gas, tubing_gas, tubing_oil = self._hold_ups()
        casing = eq.annulus(data, annulus_gas)
        column = eq.tubing(data, tubing_gas, tubing_oil)

        self.lift_gas = eq.lift_gas_flow(self.lift_choke.cv, pipe_density, pipe_pressure, casing)
        injected = (
            eq.injection_flow(data, casing, column) * (1 + p.EROSION * eroded) * (1 - plugged)
        )
        self.inflow = eq.reservoir_flow(data, column) * (1 - depleted)
        produced = eq.production_flow(self.production_choke.cv, column, manifold_pressure)
        # Gas from a shallow hole lifts nothing: it leaves at once, as far as the choke is open.
        leaked = holed * p.TUBING_LEAK * eq.orifice(casing.density, casing.top, column.wellhead)
        escaped = leaked * (self.production_choke.cv / eq.choke_cv(100.0))
        self.oil = produced * (1 - column.gas_share)
        self.gas = produced * column.gas_share + escaped

        model.rate(annulus_gas, (self.lift_gas - injected - leaked) / p.HOUR)
        model.rate(tubing_gas, (injected + leaked - self.gas) / p.HOUR)
        model.rate(tubing_oil, (self.inflow - self.oil) / p.HOUR)
        self.gas_held, self.oil_held = annulus_gas + tubing_gas, tubing_oil

        def measure(tag: str, what: str, true: Signal, instrument: Instrument) -> Transmitter:
            return Transmitter(sheet, tag, f"Well {n} {what}", true, instrument)

        standard_flow = self.lift_gas / p.STANDARD_DENSITY
        self.lift_meter = measure(f"FT-1{n}1", "lift gas", standard_flow, LIFT_METER)
        self.oil_meter = measure(f"FI-1{n}2", "oil", self.oil / p.HOUR, OIL_METER)
        measure(f"PI-1{n}3", "bottom-hole pressure", column.bottom_hole, DOWNHOLE_GAUGE)
        self.casing_gauge = measure(f"PI-1{n}5", "casing pressure", casing.top, CASING_GAUGE)
        self.wellhead_gauge = measure(
            f"PI-1{n}6", "wellhead pressure", column.wellhead, WELLHEAD_GAUGE
        )
        injected_standard = injected / p.STANDARD_DENSITY
        self.true_value("INJECTION", f"Well {n} gas injected", "Sm³/h", 2e4, injected_standard, 0)

        commanded = self.production_choke.operate_by_hand()
        shut_in = flag("SHUT_IN", "Production choke", "OPEN", "SHUT IN")
        self.reading(shut_in, eq.choke_cv(commanded) <= 0)

    def _hold_ups(self) -> tuple[Signal, Signal, Signal]:
        data, state = self.data, self.model.state
        oil = (1 - FIRST_GAS_SPACE) * data.tubing_volume * p.OIL_DENSITY
        middle = p.MANIFOLD_PRESSURE + 2 + eq.head(oil / data.tubing_volume, data.depth / 2)
        gas = FIRST_GAS_SPACE * data.tubing_volume * eq.gas_density(middle)
        casing = data.annulus_volume * eq.gas_density(FIRST_CASING_PRESSURE)
        densest, full = eq.gas_density(350.0), data.tubing_volume * p.OIL_DENSITY
        return (
            state(self.name("annulus_gas"), "kg", casing, 0, densest * data.annulus_volume),
            state(self.name("tubing_gas"), "kg", gas, 0, densest * data.tubing_volume),
            state(self.name("tubing_oil"), "kg", oil, 0, 1.1 * full),
        )
