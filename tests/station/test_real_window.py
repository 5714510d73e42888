"""The station in an X window, worked by the X server's own mouse and keyboard."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from instructor.practice import practice_server
from station.app import Station
from tests.station.trainee import Trainee


def xdotool(*words):
    subprocess.run(["xdotool", *map(str, words)], check=True)


class AtTheScreen(Trainee):
    def click_at(self, place):
        (left, top), inputs = self.station.window.frame.position, self.station.ui.inputs
        xdotool("mousemove", round(left + place[0]), round(top + place[1]), "click", 1)
        self.wait(lambda: self.station.ui.inputs >= inputs + 2, "the click")

    def type(self, text):
        self.wait(lambda: self.station.ui.entry, "a field")
        xdotool("type", text)
        xdotool("key", "Return")


def work_the_station():
    with practice_server() as address:
        station = Station(address, (1366, 768))
        trainee = AtTheScreen(station)
        trainee.click("Free play: normal", "Skip the tour")
        station.window.frame.focus()
        trainee.click("FIC-111", "FIC-111.MODE AUTO")
        trainee.wait_for_value("FIC-111.MODE", "AUTO")
        trainee.enter("FIC-111.SP", "7500,0")
        trainee.wait_for_value("FIC-111.SP", "7500")
        station.window.frame.position, station.window.frame.size = (0, 0), (3840, 2160)
        trainee.wait(lambda: station.window.from_page((1600, 900)) == (3840, 2160), "4K")
        trainee.click("FIC-111.MODE MAN")
        trainee.wait_for_value("FIC-111.MODE", "MAN")
        xdotool("key", "F1")
        trainee.wait_to_read("Silence the horn")
        station.close()


@pytest.mark.skipif(
    not (os.environ.get("CI") or all(map(shutil.which, ("xvfb-run", "xdotool")))),
    reason="It needs Xvfb and xdotool.",
)
def test_a_mode_a_set_point_and_a_resize_in_a_real_window():
    program = "from tests.station.test_real_window import work_the_station; work_the_station()"
    subprocess.run(
        ["xvfb-run", "-a", "-s", "-screen 0 3840x2160x24", sys.executable, "-c", program],
        cwd=Path(__file__).parents[2],
        env=os.environ | {"SDL_VIDEODRIVER": "x11"},
        check=True,
    )
