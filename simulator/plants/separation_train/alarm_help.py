"""What each kind of alarm means: its likely cause, its consequence, and what to do."""

from simulator.core.declarations import AlarmHelp

PRESSURE_HIGH = AlarmHelp(
    "More gas enters than leaves: a shut outlet, a stopped compressor, or blow-by from upstream.",
    "The high-high trip follows, and after that the relief valve.",
    "Check the gas valve, the flare valve and the level upstream. Cut back the chokes.",
)
PRESSURE_LOW = AlarmHelp(
    "The feed has fallen, or a gas, flare or blowdown valve is open.",
    "Liquid leaves more slowly, and the low-low trip follows.",
    "Compare each valve's position with its command. Check the wells and the compressor.",
)
LEVEL_HIGH = AlarmHelp(
    "The outlet is shut, stuck or too small for the feed, or its pump has stopped.",
    "The high-high trip follows. Above 85 %, liquid is carried over with the gas.",
    "Check the outlet's valves and pump, and the trip transmitter. Cut back the chokes.",
)
LEVEL_LOW = AlarmHelp(
    "The outlet valve is too far open, or the feed has fallen.",
    "The low-low trip shuts the outlet, to keep gas from blowing through.",
    "Compare with the trip transmitter. Close the outlet valve in MAN.",
)
INTERFACE_HIGH = AlarmHelp(
    "More water arrives than the water outlet passes.",
    "Water leaves with the oil, and the high-high trip follows.",
    "Check the water outlet and what lies downstream. Cut back the wettest well.",
)
INTERFACE_LOW = AlarmHelp(
    "The water valve is too far open.",
    "The water gets oily, and the low-low trip shuts its outlet.",
    "Compare with the trip transmitter. Close the water valve in MAN.",
)
COOLER_HIGH = AlarmHelp(
    "The cooling medium is short or warm, or the cooler is fouled.",
    "The gas stays wet, the compressor runs hot, and the high-high trip stops it.",
    "Check the cooling valve, the medium's pumps and the sea water.",
)
COOLER_LOW = AlarmHelp(
    "The cooling valve is too far open.",
    "Hydrates can form in the cooler.",
    "Close the cooling valve, and check the medium's temperature.",
)
DISCHARGE_HOT = AlarmHelp(
    "A warm suction, a high pressure ratio or surge.",
    "The high-high trip stops the compressor.",
    "Check the suction cooler and the surge margin. Lower the speed.",
)
DISCHARGE_HIGH = AlarmHelp(
    "A valve towards the pipeline is shut.",
    "The high-high trip stops the machine.",
    "Open the export and riser valves.",
)
DISCHARGE_LOW = AlarmHelp(
    "The machine is slow, worn, recycling or short of suction.",
    "Nothing goes to the pipeline.",
    "Check its speed, its recycle and its suction. Start the standby if there is one.",
)
NEAR_SURGE = AlarmHelp(
    "Too little gas passes through the machine for its speed.",
    "Below 0.70 it surges, and at 0.65 it trips.",
    "Put the anti-surge loop in AUTO, or open the recycle by hand.",
)
SHAKING = AlarmHelp(
    "Surge, or liquid carried over from the scrubber.",
    "The high-high trip stops the compressor.",
    "Open the recycle. Check the scrubber's level against its trip transmitter.",
)
TOO_HOT = AlarmHelp(
    "Too much heat for the flow.",
    "The high-high trip shuts off the heat.",
    "Lower the output in MAN, and check the flow.",
)
CRUDE_COLD = AlarmHelp(
    "The heater's valve is shut, its medium is lost, or it is fouled.",
    "The oil keeps more gas, and its vapour pressure rises.",
    "Restore the heat, or lower the LP pressure.",
)
REBOILER_COLD = AlarmHelp(
    "The heater is off or failed, or too much glycol circulates.",
    "The glycol stays wet, and so in time does the gas.",
    "Check the heater and the glycol flow.",
)
WET_GAS = AlarmHelp(
    "Too little glycol, wet glycol, or warm gas into the contactor.",
    "The gas is off its specification, and hydrates can form in the pipeline.",
    "Check the glycol flow, the reboiler and the main cooler.",
)
WET_OIL = AlarmHelp(
    "The coalescer's grid is off, or its interface is high.",
    "The oil is off its specification.",
    "Restart the grid, and check the water pump.",
)
LIVE_OIL = AlarmHelp(
    "The LP separator is too cold, or its pressure too high.",
    "The oil gives off gas in storage.",
    "Check the heater and the stage 1 compressor.",
)
OILY_WATER = AlarmHelp(
    "A low interface, an emulsion, a blocked reject, or too little flow for the cyclone.",
    "The water is past the limit for discharge to sea.",
    "Check the drop ratio and the interface. Send the water to injection.",
)
FLARING = AlarmHelp(
    "A compressor has stopped, or a flare, relief or blowdown valve is open.",
    "Gas is burnt instead of sold.",
    "Find the open valve on the Flare display. Restart the compressor, or cut back the chokes.",
)
MEDIUM_WARM = AlarmHelp(
    "The sea water has stopped, or its cooler is fouled.",
    "Every gas cooler loses its duty.",
    "Start the standby sea water pump. Cut back the chokes.",
)
SEA_WATER_LOW = AlarmHelp(
    "The sea water pump, strainer or valve passes too little, or the meter is wrong.",
    "The cooling medium warms, and then every gas cooler loses its duty.",
    "Compare the loop's output, the valve's position and the flow. Cut back the chokes.",
)
NO_COOLING_LEFT = AlarmHelp(
    "Too little sea water flows, or its cooler takes too little heat from the medium.",
    "The loop can do no more, and the cooling medium warms.",
    "Compare the valve's position with the sea water flow. Cut back the chokes.",
)
GLYCOL_LOW = AlarmHelp(
    "The glycol pump or valve passes too little, or the meter is wrong.",
    "The export gas turns wet within minutes.",
    "Compare the loop's output with the valve's position. Cut back the gas rate.",
)
DISCREPANCY = AlarmHelp(
    "Either the control transmitter or the trip transmitter reads wrong.",
    "The loop holds the wrong value, or the trip comes too soon or too late.",
    "Find which is right from the flows and the local gauge. If it is the loop's, go to MAN.",
)
AIR_LOW = AlarmHelp(
    "The air compressor has stopped, or the header leaks.",
    "ESD 2 follows, and then the valves go to their fail positions.",
    "Restart the air compressor.",
)
