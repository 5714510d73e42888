"""The solar house's data, in kW, kJ, kg, s and °C.

Values are published unless marked assumed. The source is a paper on solar heating of buildings for
on-line control (SIMS 55, 2014).
"""

HOUR, DAY = 3600.0, 86_400.0

COLLECTOR_AREA = 9.0  # m²
OPTICAL_EFFICIENCY = 0.719
LINEAR_LOSS, SQUARE_LOSS = 3.83e-3, 6.5e-6  # kW/(m² K), kW/(m² K²)
TILT = 45.0  # degrees, facing the equator; assumed

FLUID_CP, WATER_CP, SLAB_CP, AIR_CP = 3.5, 4.19, 0.63, 1.005
COIL_FLUID, FLOOR_FLUID, TANK_WATER, SLAB = 15.93, 53.09, 120.0, 3000.0  # kg
COIL_UA, FLOOR_UA, SLAB_UA, ENVELOPE_UA, TANK_UA = 0.6126, 2.042, 0.25, 0.030, 7.30e-4  # kW/K

AIR_CHANGE = 75.584  # kg
# The room's air settles in under a second, so its mass is taken as following its temperature at
# the pressure that the nominal ventilation gives. This is that mass times that temperature, kg K.
ROOM_AIR = 1.01e5 * (1 + 4 * AIR_CHANGE / HOUR / 100) * 29 * 62.5 / 8310

COLLECTOR_FLOW = 2000 / HOUR
FLOOR_FLOW = 150 / HOUR  # nominal; assumed to be half of the valve's capacity
TAP_WATER = 100 / DAY
PLANT_ROOM = COLD_WATER = 5.0
NOMINAL_IRRADIANCE, NOMINAL_OUTDOORS = 500.0, 10.0  # W/m², °C

OUTDOOR_CO2 = 400.0  # ppm
BREATHING = 1 / DAY  # kg of CO₂ from each person
CO2_BY_MOLES = 29 / 44
PEOPLE = 2

TAP_PROFILE = (  # percent of the day's water, from 00-01
    1.4, 0.70, 0.23, 0.47, 0.47, 0.23, 6.5, 10.7, 11.2, 10.3, 4.7, 3.7,
    2.8, 2.3, 3.3, 3.7, 5.1, 7.9, 6.5, 5.1, 2.8, 3.3, 3.3, 3.3,
)  # fmt: skip

# All that follows is assumed.
HEATER = 3.0  # kW
FAN_CHANGES, WINDOW_CHANGES, LEAK_CHANGES = 8.0, 6.0, 0.2  # an hour
RECOVERY = 0.8
BOILING, RELIEF_UA = 99.0, 1.0  # °C; kW/K that the relief valve then lets out

OCCUPANCY = (2,) * 8 + (1,) * 8 + (2,) * 8  # people, from 00-01
TARIFF = (0.12,) * 6 + (0.25,) + (0.45,) * 3 + (0.25,) * 7 + (0.45,) * 3 + (0.25,) * 2 + (0.12,) * 2
"""€/kWh, from 00-01."""
DISINFECTION_HOURS = range(6 * 24 + 1, 6 * 24 + 5)
"""Of each seven days, counted from 1 January."""
