"""Declare a plant's equations and points, compile them, step them and save them."""
