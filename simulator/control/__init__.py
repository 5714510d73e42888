"""The control system: transmitters, PID controllers, alarms, trips and sequencers."""
