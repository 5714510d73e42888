"""A running plant as an OPC UA server, for SCADA clients, PLCs and students' controllers."""
