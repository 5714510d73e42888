"""A high-head hydropower station with one Francis unit."""
