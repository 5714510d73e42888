"""The train's vessels and the places that its products go to. The area files join them up."""

from simulator.core.flowsheet import Flowsheet
from simulator.core.maths import Signal
from simulator.equipment.battery_limits import BatteryLimits, Outfall
from simulator.equipment.flare import Flare
from simulator.equipment.fluid import ATMOSPHERE
from simulator.equipment.holdup import GasVolume
from simulator.equipment.three_phase_separator import ThreePhaseSeparator
from simulator.equipment.vessel import Scrubber, Separator, Vessel
from simulator.plants.separation_train import parameters as p


class Train:
    def __init__(self, sheet: Flowsheet) -> None:
        self.sheet = sheet
        self.limits = limits = BatteryLimits(sheet, p.FLUID)

        test_flows = p.TEST_SHARE * p.HP_OIL, p.TEST_SHARE * p.HP_WATER
        self.hp = ThreePhaseSeparator(limits, "20-VA-01", p.HP, p.HP_OIL, p.HP_WATER)
        self.test = ThreePhaseSeparator(limits, "20-VA-04", p.TEST, *test_flows)
        self.mp = Separator(limits, "20-VA-02", p.MP)
        self.lp = Separator(limits, "20-VA-03", p.LP)
        self.degasser = Vessel(limits, "44-VD-01", p.DEGASSER)

        self.stage_1_scrubber = Scrubber(limits, "23-VG-01", p.STAGE_1_SCRUBBER)
        self.stage_1_discharge = GasVolume(limits, "23-L-01", "Stage 1 discharge", 3, 100)
        self.stage_2_scrubber = Scrubber(limits, "23-VG-02", p.STAGE_2_SCRUBBER)
        self.stage_2_discharge = GasVolume(limits, "23-L-02", "Stage 2 discharge", 3, 100)
        self.main_scrubber = Scrubber(limits, "24-VG-01", p.MAIN_SCRUBBER)
        self.drum = Scrubber(limits, "27-VG-01", p.DRUM)
        self.export_discharge = GasVolume(limits, "27-L-01", "Export discharge", 10, 4000)

        self.oil_pipeline = Outfall(limits, p.OIL_PIPELINE)
        self.gas_pipeline = Outfall(limits, p.GAS_PIPELINE)
        self.injection_wells = Outfall(limits, p.INJECTION_WELLS)
        self.sea = Outfall(limits, ATMOSPHERE)
        self.closed_drain = Outfall(limits, ATMOSPHERE)
        self.flare = Flare(limits, "43-FL-01", p.FLARE_DESIGN, p.FLARE_DRUM)

        self.idle: dict[str, Signal] = {}
        """What is out of use, by name. The areas fill this in, and safeguarding reads it."""
