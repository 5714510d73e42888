"""The control system: transmitters, PID controllers, alarms and trips."""
