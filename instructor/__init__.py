"""The servers: for a station alone, for a class with its console, and for OPC UA clients."""
