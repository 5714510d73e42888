"""The console in Chromium, with real stations joined."""

import os
import re
import shutil
import subprocess
import sys
import zipfile
from contextlib import contextmanager
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.classroom.rig import PASSWORD, PATIENCE
from tests.classroom.test_own_scenarios import MINE
from tests.station.trainee import at_station

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
QUIET = ["--disable-background-networking", "--disable-component-update", "--no-proxy-server"]
pytestmark = CHROMIUM_NEEDED = pytest.mark.skipif(
    not (CHROMIUM or os.environ.get("CI")), reason="needs Chromium"
)

CLASSMATE = """
import sys
from tests.station.trainee import at_station

with at_station(sys.argv[1]) as bo:
    bo.join(sys.argv[2], "Bo")
    bo.station.run()
"""


@pytest.fixture
def page():
    errors = []
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=CHROMIUM, args=QUIET)
        page = chromium.new_page(viewport={"width": 1440, "height": 900})
        page.set_default_timeout(1000 * PATIENCE)
        expect.set_options(timeout=1000 * PATIENCE)
        page.on("dialog", lambda dialog: dialog.accept())
        page.on("pageerror", errors.append)
        page.on("console", lambda said: "Content Security" in said.text and errors.append(said))
        yield page
    assert errors == []


@contextmanager
def classmate(address, code, home):
    """A second station needs a process of its own."""
    with subprocess.Popen(
        [sys.executable, "-c", CLASSMATE, address, code],
        cwd=Path(__file__).parents[2],
        env=os.environ | {"SHIFTLAB_HOME": str(home)},
    ) as station:
        try:
            yield
        finally:
            station.kill()


def press(page, name):
    with page.expect_response(lambda response: response.request.method == "POST") as answer:
        page.get_by_role("button", name=name, exact=True).click()
    assert answer.value.ok


def unfold(page, title):
    page.locator("summary", has_text=title).click()


@pytest.mark.slow
def test_a_lesson_from_the_first_password_to_the_reports(own_server, page, tmp_path):
    server = own_server
    with classmate(server.address, server.code, tmp_path / "bo"), at_station(server.address) as ada:
        page.goto(server.console)
        page.get_by_label("Password").fill(PASSWORD)
        page.get_by_label("The same again").fill(PASSWORD)
        press(page, "Set the password")
        ada.join(page.locator("#code").inner_text(), "Ada")
        expect(page.locator(".tally")).to_contain_text("2 of 2 at their stations")

        assign(page, ada)
        inject_freeze_and_backtrack(page, ada)
        observe_and_mark(page, ada)
        replay(page)
        download(page, tmp_path / "reports.zip")
        upload(page, tmp_path / "mine.toml")


def assign(page, ada):
    page.locator("[name=exercise]").select_option(label="Restarting a dead well")
    press(page, "Assign")
    ada.wait_to_read("Briefing: ")
    expect(page.locator(".card", has_text="At the briefing")).to_have_count(2)
    page.get_by_label("Speed").fill("30")
    press(page, "Set speed")
    press(page, "Run")
    ada.wait(lambda: ada.station.desk and ada.view.time > 70)

    page.get_by_label("Tick Bo").check()
    press(page, "Freeze")
    expect(page.locator(".card", has_text="Frozen")).to_contain_text("Bo")
    page.get_by_role("button", name="Untick all").click()
    ada.click("Raise hand")
    expect(page.locator(".card").first).to_contain_text(re.compile(r"Ada\s+Hand up"))
    page.get_by_role("link", name="Ada").click()
    press(page, "Hand up: Ada")
    ada.wait_to_read("Raise hand")


def inject_freeze_and_backtrack(page, ada):
    page.locator("#picture [data-device='FV-151']").first.click()
    expect(page.locator("select[name=fault]")).to_have_value(re.compile(r"^FV-151\|"))
    page.get_by_label("Find a fault").fill("FT-151 fail-low")
    press(page, "Inject")
    ada.wait(lambda: ada.view.bad("FIC-151.PV"), "the reading to turn bad")
    expect(page.locator("#alarms")).to_contain_text("151")
    expect(page.locator("#faults")).to_contain_text("FT-151 fail-low")

    press(page, "Freeze")
    ada.wait_to_read("Frozen by the instructor")
    unfold(page, "Backtrack")
    page.get_by_label("Go back by").fill(f"{ada.view.time - 60:g} s")
    press(page, "Backtrack")
    ada.wait(lambda: ada.view.time == 60 and not ada.view.bad("FIC-151.PV"), "the backtrack")
    expect(page.locator("#clock")).to_have_text("0:01:00")
    expect(page.locator("#faults")).to_be_hidden()

    ada.search("HV-154")
    ada.enter("HV-154.OP", "63")
    expect(page.locator("#journal")).to_contain_text(re.compile(r"Ada\s*HV-154.OP"))
    page.get_by_role("button", name="Trends").click()
    expect(page.locator("#picture")).to_contain_text("PIC-100")


def observe_and_mark(page, ada):
    page.get_by_label("Note, at the moment").fill("Choked <b>well 5</b> back")
    press(page, "Add note")
    expect(page.locator(".note")).to_contain_text("1 min Choked <b>well 5</b> back")
    page.locator("select[name=detect]").select_option("5")
    expect(page.locator("#said")).to_have_text("The ratings are saved.")
    unfold(page, "End")
    press(page, "Finish")
    ada.wait_to_read("Back to class")

    computed = ada.station.session.scored.result.score
    assert float(page.locator("#mark").inner_text()) == pytest.approx(0.7 * computed + 30, abs=0.1)
    unfold(page, "Override the mark")
    page.get_by_label("Reason").fill("Talked it through")
    page.locator("input[name=mark]").fill("71,5")
    press(page, "Override")
    expect(page.locator("#mark")).to_have_text("71.5")


def replay(page):
    expect(page.locator("#debrief")).to_contain_text("Closing HV-154 to 63.0 % at 0:01:00")
    page.get_by_label("Time", exact=True).fill("30")
    expect(page.locator("#clock")).to_have_text("0:00:30")
    expect(page.locator("#picture")).not_to_contain_text(re.compile(r"HV-154\s*63"))
    page.get_by_role("button", name="Play").click()
    expect(page.locator("#picture")).to_contain_text(re.compile(r"HV-154\s*63"))


def download(page, path):
    page.get_by_role("link", name="Wall").click()
    unfold(page, "End")
    press(page, "Finish")
    expect(page.locator(".card", has_text="Finished")).to_have_count(2)
    page.get_by_role("link", name="Results").click()
    page.get_by_role("link", name="Restarting a dead well").click()
    expect(page.locator("#rules .worst").first).to_contain_text("2 of 2")
    with page.expect_download() as fetched:
        page.get_by_role("link", name="Download all reports").click()
    fetched.value.save_as(path)
    with zipfile.ZipFile(path) as archive:
        reports = [archive.read(name) for name in archive.namelist() if name.endswith(".pdf")]
        assert [report[:5] for report in reports] == [b"%PDF-"] * 3
        assert "71.5,yes" in archive.read("marks.csv").decode()


def upload(page, path):
    path.write_text(MINE, encoding="utf-16")
    page.get_by_role("link", name="Scenarios").click()
    page.get_by_label("A TOML file").set_input_files(path)
    expect(page.locator("#shelf .good")).to_have_text("Proven")
