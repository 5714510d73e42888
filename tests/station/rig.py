"""A desk wired straight to a hosted run, for the tests that visit every device or page."""

from instructor.hosting import HostedRun
from scenarios import messages as m
from simulator.errors import Refused
from simulator.hmi import palette
from simulator.hmi.shapes import Box
from station.desk import Desk
from station.horn import Horn
from station.run import Run
from station.ui import Ui


class Rig:
    def __init__(self, exercise, page=(1600, 900)):
        self.exercise, self.host, self.page = exercise, HostedRun(exercise), Box(0, 0, *page)
        self.feed = self.host.feed()
        self.run = Run(self.feed.opened(), self.send)
        self.send(m.Begin())
        self.ui, self.horn = Ui(), Horn()
        self.desk = Desk(self.run, self.horn, leave=lambda: None)
        self.draw()

    def send(self, request):
        try:
            self.host.permit(request, self.exercise.trainee)
            self.host.obey(request, self.exercise.trainee)
        except Refused as refusal:
            self.run.refused(getattr(request, "point", request.type), str(refusal))
        self.run.show(self.feed.frame())

    def advance(self, seconds):
        self.exercise.advance(seconds)
        self.run.show(self.feed.frame())
        self.horn.follow(self.run.view.alarms)
        self.draw()

    def draw(self):
        self.ui.begin(self.page)
        self.ui.panel(self.page, palette.GROUND, None)
        self.desk.draw(self.ui)

    def reachable(self, key):
        """A place at which a click goes to this control."""
        for region in reversed(self.ui.regions):
            if region.key == key and self.ui.region_at(region.box.centre) is region:
                return region.box.centre
        return None

    def click(self, *keys):
        for key in keys:
            place = self.reachable(key)
            assert place, f"{key} cannot be clicked on {self.desk.navigation.page}"
            self.ui.press(place)
            self.ui.release()
            self.ui.inputs += 1
            self.draw()
