"""The separation train's fluid and equipment.

The composition, the hydrocarbon rate, the feed temperature and the separator pressures are
published (Andreasen, ChemEngineering 2020, 4, 11). Component constants, compressor design points
and duties were computed from them with the Peng-Robinson equation. All else is assumed.
"""

from simulator.core.maths import column
from simulator.equipment.compressor import CompressorData
from simulator.equipment.exchanger import ExchangerData
from simulator.equipment.fluid import ZERO_CELSIUS, Component, Fluid
from simulator.equipment.production_well import WellData
from simulator.equipment.pump import PumpData
from simulator.equipment.vessel import VesselData
from simulator.times import HOUR

# fmt: off
LUMPS = [  # CO₂ is counted as C2
    #         name      M       ρ    cp              latent heat     volatility
    Component("C1",     16.04,  300, (34.5, 0.047),  (5250, 22),     (5.52, 0.533, 0.2, -0.11)),
    Component("C2",     30.07,  356, (49.3, 0.126),  (12_840, 28),   (3.92, 1.388, 0.7, 0.55)),
    Component("C3",     44.1,   507, (68.4, 0.198),  (17_840, 31),   (2.832, 1.977, 1.07, 0.92)),
    Component("C4",     58.12,  578, (91.5, 0.262),  (22_410, 34),   (1.836, 2.51, 1.44, 1.34)),
    Component("C5-6",   79.0,   647, (122, 0.359),   (29_620, 40),   (0.309, 3.327, 2.03, 2.1)),
    Component("C7-9",   123.52, 758, (184.9, 0.558), (44_480, 52),   (-2.793, 5.061, 3.21, 3.4)),
    Component("C10-16", 189.92, 820, (281.7, 0.841), (66_360, 72),   (-7.194, 7.557, 4.82, 5.41)),
    Component("C17+",   328.69, 907, (476.1, 1.421), (113_290, 115), (-16.804, 12.858, 8.61, 9.85)),
]
# fmt: on
WATER = Component("water", 18.015, 999, (33.5, 0.005), (45_050, 42), expansion=0.0004)
FLUID = Fluid(LUMPS, WATER)

HYDROCARBONS = column(52.57, 7.84, 4.23, 3.07, 4.69, 3.79, 12.88, 10.93, 0) / 100  # by moles
FEED = 8000 * HYDROCARBONS + 12_000 * FLUID.pure("water")  # kmol/h
STABILISED_OIL = column(0, 0, 0.01, 0.04, 0.12, 0.11, 0.39, 0.33, 0)  # left in a cold coalescer

WELLS = (1, 2, 3, 4)
WELL = WellData(FEED / len(WELLS) / HOUR, 32.5, ZERO_CELSIUS + 60, 180, drawdown=90, density=400)
CHOKE_CV = 97.0

# m³, then the steel's kJ/K
HP = VesselData("HP separator", 153, 20_000)
TEST = VesselData("Test separator", 41, 6000)
MP = VesselData("MP separator", 97, 10_000)
LP = VesselData("LP separator", 122, 10_000)
COALESCER = VesselData("Coalescer", 113, 10_000)
DEGASSER = VesselData("Degasser", 36, 3000)
STAGE_1_SCRUBBER = VesselData("Stage 1 scrubber", 10, 1000, diameter=1.1)
STAGE_2_SCRUBBER = VesselData("Stage 2 scrubber", 10, 1000, diameter=1.1)
MAIN_SCRUBBER = VesselData("Main scrubber", 30, 4000, diameter=2.0)
DRUM = VesselData("Suction drum", 45, 5000, diameter=2.0)  # with the contactor
FLARE_DRUM = 60.0

HP_OIL, HP_WATER, EXPORT_OIL = 778.0, 218.0, 698.0  # m³/h at design
TEST_SHARE = 0.25
FLARE_DESIGN = 110.0  # t/h

# Cv
LP_GAS_LINE, STAGE_1_LINE, STAGE_2_LINE = 427.0, 161.0, 185.0
CONTACTOR_LINE, PRESSURISING_BYPASS, GAS_EXPORT_LINE = 1090.0, 33.0, 182.0
HYDROCYCLONE = 125.0

# bara
OIL_PIPELINE, GAS_PIPELINE, INJECTION_WELLS = 40.0, 90.0, 100.0
DEGASSER_PRESSURE = 1.5
GLYCOL_FLASH_DRUM = 5.0

STAGE_1 = CompressorData("Stage 1 compressor", flow=2918, head=92.8, power=1000)
STAGE_2 = CompressorData("Stage 2 compressor", flow=1973, head=120.4, power=2000)
EXPORT = CompressorData("Export compressor", flow=4021, head=146.5, power=12_000)

EXPORT_PUMP = PumpData("Oil export pump", EXPORT_OIL, rise=58, static=0.6, friction=12)
COALESCER_PUMP = PumpData("Coalescer water pump", 37, rise=35)
CONDENSATE_PUMP = PumpData("Condensate pump", 0.8, rise=3)
INJECTION_PUMP = PumpData("Injection pump", 218, rise=150, friction=41)
MEDIUM_PUMP = PumpData("Cooling medium pump", 380, rise=4)
SEA_WATER_PUMP = PumpData("Sea water pump", 720, rise=4)
FLARE_DRUM_PUMP = 60.0  # m³/h

HEATER = ExchangerData("Crude heater", duty=5402, ua=109, medium=170, heats=True)
STAGE_1_COOLER = ExchangerData("Stage 1 cooler", duty=631, ua=35, medium=30)
STAGE_2_COOLER = ExchangerData("Stage 2 cooler", duty=738, ua=35, medium=35)
MAIN_COOLER = ExchangerData("Main cooler", duty=3140, ua=171, medium=149)
EXPORT_COOLER = ExchangerData("Export cooler", duty=7796, ua=196, medium=185)
SEA_WATER_COOLER = ExchangerData("Sea water cooler", duty=12_305, ua=770, medium=740)
HEATING_MEDIUM = ZERO_CELSIUS + 130
SEA = ZERO_CELSIUS + 10
MEDIUM_VALVE_DROP = 2.0  # bar, while the pumps can keep it up
COOLING_LOOP = 100_000.0  # kg

REBOILER = 400.0  # kW
GLYCOL_VALVE_DROP = 3.0  # bar
