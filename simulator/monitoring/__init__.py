"""Condition monitoring: which one fault, if any, explains a plant's steady readings."""
