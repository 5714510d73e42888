"""The train's mimics: an overview, then one display for each area."""

from simulator.hmi.display import Display
from simulator.plants.separation_train.displays import gas, oil, overview, services

DISPLAYS = tuple(
    Display(name, title, tuple(elements))
    for name, title, elements in (
        ("overview", "Overview", overview.whole_train()),
        ("wells", "Wells", oil.wells()),
        ("hp", "HP", oil.inlet_separator("HP", "20-VA-01", 1)),
        ("test", "Test", oil.inlet_separator("Test", "20-VA-04", 4)),
        ("mp-lp", "MP, LP", oil.stabilisation()),
        ("oil-export", "Oil", oil.export()),
        ("stage-1", "Stage 1", gas.recompression(1)),
        ("stage-2", "Stage 2", gas.recompression(2)),
        ("main-scrubber", "Wet gas", gas.main_scrubber()),
        ("glycol", "Glycol", gas.glycol()),
        ("gas-export", "Export", gas.export()),
        ("water", "Water", services.water()),
        ("utilities", "Utilities", services.utilities()),
        ("flare", "Flare", services.flare()),
        ("safety", "Safety", overview.shutdown_levels()),
    )
)
