"""The train's mimics: an overview, then the displays of each area."""

from simulator.hmi.display import Display
from simulator.plants.separation_train.displays import gas, oil, overview, services

DISPLAYS = tuple(
    Display(name, title, tuple(elements), area)
    for area, name, title, elements in (
        ("", "overview", "Overview", overview.whole_train()),
        ("Separation", "wells", "Wells", oil.wells()),
        ("Separation", "hp", "HP", oil.inlet_separator("HP", "20-VA-01", 1)),
        ("Separation", "test", "Test", oil.inlet_separator("Test", "20-VA-04", 4)),
        ("Separation", "mp-lp", "MP, LP", oil.stabilisation()),
        ("Separation", "oil-export", "Oil", oil.export()),
        ("Gas", "stage-1", "Stage 1", gas.recompression(1)),
        ("Gas", "stage-2", "Stage 2", gas.recompression(2)),
        ("Gas", "main-scrubber", "Wet gas", gas.main_scrubber()),
        ("Gas", "glycol", "Glycol", gas.glycol()),
        ("Gas", "gas-export", "Export", gas.export()),
        ("Services", "water", "Water", services.water()),
        ("Services", "utilities", "Utilities", services.utilities()),
        ("Services", "flare", "Flare", services.flare()),
        ("", "safety", "Safety", overview.shutdown_levels()),
    )
)
