"""What works a trend: the buttons that choose its stretch, and dragging, zooming and cursors."""

from functools import partial

from simulator.hmi import palette
from simulator.hmi.shapes import Box, Line
from simulator.hmi.trend import Chart
from simulator.times import span
from station.pages.trend_window import TrendWindow
from station.ui import Region, Ui

_SPANS = (10, 120, 600, 1800, 7200, 21_600, 86_400, 432_000)


def window_tools(ui: Ui, x: float, y: float, window: TrendWindow, scan: float, whole: str) -> None:
    """`whole` names the window's own stretch."""
    spans = {span(s): s for s in _SPANS if 100 * scan <= s <= 12_000 * scan} | {whole: None}
    shown = next((name for name, s in spans.items() if s == window.seconds and window.live), "")
    x = ui.options(x, y, "Last", spans, shown, lambda name: window.follow(spans[name])) + 12
    for label, key, width, action in (
        ("+", "Zoom in", 32, partial(window.zoom, 0.5)),
        ("–", "Zoom out", 32, partial(window.zoom, 2)),
        ("«", "Earlier", 32, partial(window.pan, -0.5)),
        ("»", "Later", 32, None if window.live else partial(window.pan, 0.5)),
        ("Now", "Now", 52, None if window.live else partial(window.follow, window.seconds)),
        ("Clear cursors", "", 108, window.clear_cursors if window.cursors else None),
    ):
        ui.button(Box(x, y, width, 28), label, action, key, size=18 if width == 32 else 14, tip=key)
        x += width + 4


def time_at(chart: Chart, x: float) -> float:
    return chart.start + (chart.end - chart.start) * (x - chart.plots.x) / chart.plots.width


def cursors(ui: Ui, chart: Chart, window: TrendWindow) -> None:
    plots = chart.plots

    def pointed() -> float:
        return time_at(chart, ui.mouse[0])

    def drag(which: int, *_: float) -> None:
        if which < len(window.cursors):  # the lab may have cleared them meanwhile
            window.place_cursor(min(max(pointed(), chart.start), chart.end), which)

    ui.regions.append(
        Region(
            plots,
            "plots",
            drag=lambda dx, _: window.pan(-dx / plots.width),
            wheel=lambda steps: window.zoom(0.8**steps, pointed()),
            tap=lambda: window.place_cursor(pointed()),
        )
    )
    for which, time in enumerate(window.cursors):
        if chart.start <= time <= chart.end:
            x, name = float(chart.x_of(time)), "AB"[which]
            ui.shapes.append(Line([(x, plots.y + 26), (x, plots.bottom)], palette.INK, 1.5))
            flag = Box(x - 9, plots.y + 26, 18, 18)
            ui.panel(flag, palette.INK, None)
            ui.text(*flag.centre, name, 12, palette.WHITE, "centre", True)
            grip = Box(x - 7, plots.y, 14, plots.height)
            ui.regions.append(Region(grip, f"cursor {name}", drag=partial(drag, which)))
