"""The plants' units as OPC UA states them: by their codes in UNECE Recommendation 20."""

from asyncua import ua

_UNECE = "http://www.opcfoundation.org/UA/units/un/cefact"
_NO_CODE = -1

_CODES = {
    "": ("C62", "one"),
    "%": ("P1", "percent"),
    "vol%": ("VP", "percent volume"),
    "wt%": ("60", "percent weight"),
    "ppm": ("59", "part per million"),
    "mg/L": ("M1", "milligram per litre"),
    "s": ("SEC", "second"),
    "min": ("MIN", "minute"),
    "h": ("HUR", "hour"),
    "d": ("DAY", "day"),
    "Hz": ("HTZ", "hertz"),
    "rpm": ("RPM", "revolutions per minute"),
    "°": ("DD", "degree"),
    "m": ("MTR", "metre"),
    "cm": ("CMT", "centimetre"),
    "mm/s": ("C16", "millimetre per second"),
    "°C": ("CEL", "degree Celsius"),
    "K": ("KEL", "kelvin"),
    "bar": ("BAR", "bar"),
    "bara": ("BAR", "bar, absolute"),
    "kN": ("B47", "kilonewton"),
    "kg/s": ("KGS", "kilogram per second"),
    "kg/h": ("E93", "kilogram per hour"),
    "t/h": ("E18", "tonne per hour"),
    "l/s": ("G51", "litre per second"),
    "m³/s": ("MQS", "cubic metre per second"),
    "m³/h": ("MQH", "cubic metre per hour"),
    "Sm³/h": ("Q38", "standard cubic metre per hour"),
    "kW": ("KWT", "kilowatt"),
    "MW": ("MAW", "megawatt"),
    "Mvar": ("MAR", "megavar"),
    "kWh": ("KWH", "kilowatt hour"),
    "kV": ("KVT", "kilovolt"),
    "W/m²": ("D54", "watt per square metre"),
    "kJ/kg": ("B42", "kilojoule per kilogram"),
}


def engineering_units(unit: str) -> ua.EUInformation:
    """The display name is always the plant's own, also for a unit that has no code."""
    code, words = _CODES.get(unit, ("", unit))
    return ua.EUInformation(
        NamespaceUri=_UNECE,
        # OPC UA packs the code's letters into a number, a byte each.
        UnitId=ua.Int32(int.from_bytes(code.encode()) if code else _NO_CODE),
        DisplayName=ua.LocalizedText(unit),
        Description=ua.LocalizedText(words),
    )
