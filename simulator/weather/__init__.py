"""Weather files, turned into a year of temperature and of irradiance on a tilted plane."""
