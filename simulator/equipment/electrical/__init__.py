"""Equipment for power systems. Values are per unit on 100 MVA unless a unit is given."""
