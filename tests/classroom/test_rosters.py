"""Class lists and gradebooks in a running classroom."""

import base64
import json
import subprocess

from playwright.sync_api import expect

from scenarios import messages as m
from tests.classroom import test_console
from tests.classroom.rig import PASSWORD, shiftlab
from tests.classroom.test_joining import knock
from tests.roster.samples import CANVAS, FILES

page = test_console.page


def sent(content):
    return {"name": "list.csv", "content": base64.b64encode(content).decode()}


def name_of(seat):
    return next(said["name"] for said in map(json.loads, seat.heard) if said["type"] == "standing")


def test_those_imported_into_a_running_class_join_it_even_when_it_is_closed(lesson):
    lesson.browser.do(f"{lesson.path}/settings", title="Tuesday", closed="on")
    where = ("--data", lesson.server.folder, "--class", lesson.code)
    subprocess.run(shiftlab("roster", "import", FILES / "moodle.csv", *where), check=True)
    assert name_of(lesson.join("ødegård, åse")) == "Åse Ødegård"
    assert "Type your id or your email" in knock(lesson, "Kim Lee")
    assert name_of(lesson.join("00124", "1111")) == "Kim Lee (00124)"
    assert name_of(lesson.join("KIM2@example.edu", "2222")) == "Kim Lee (00125)"
    lesson.join("Kim Lee (00124)", "1111")
    assert "3 of 4 at their stations" in lesson.browser.words(lesson.path)


def test_an_exercise_for_everyone_waits_for_those_who_have_never_come(lesson):
    lesson.browser.do(lesson.browser.do(f"{lesson.path}/lists", **sent(CANVAS.encode()))["go"])
    lesson.join("00124")
    assert "assigned to 1 trainee," in lesson.assign()["said"]
    assert lesson.join("00125").next(m.Opened).scored


def test_a_nickname_is_linked_and_namesakes_change_places(lesson):
    browser, link = lesson.browser, f"{lesson.path}/link"
    lesson.join("Kimmy", "4711")
    browser.do(browser.do(f"{lesson.path}/lists", **sent(CANVAS.encode()))["go"])
    kimmy = lesson.id_of("Kimmy")
    assert "another name" in browser.refusal(link, trainee=kimmy, listed=kimmy)
    for other in ("Kim Lee (00124)", "Kim Lee (00125)"):
        browser.do(link, trainee=kimmy, listed=lesson.id_of(other))
        assert lesson.id_of(other) == kimmy
    assert "another PIN" in knock(lesson, "00125", "1234")
    assert name_of(lesson.join("Kimmy", "4711")) == "Kim Lee (00125)"
    assert "of 4 at their stations" in browser.words(lesson.path)


def test_uploads_are_bounded_and_their_text_stays_text(lesson):
    browser, lists = lesson.browser, f"{lesson.path}/lists"
    assert "limit of 2 MB" in browser.refusal(lists, **sent(b"a" * (2**21 + 1)))
    assert "list.csv: It is empty" in browser.refusal(lists, **sent(b""))
    assert "has a mark yet" in browser.refusal(f"{lesson.path}/gradebooks", **sent(b"Name\nBo"))
    preview = browser.do(lists, **sent(b"Name,ID\n<i>Bo</i>,<b>7"))["go"]
    assert "<i>Bo</i> <b>7" in browser.words(preview)
    assert "no longer here" in browser.refusal(preview.replace(lesson.path, "/classes/1"))


@test_console.pytestmark
def test_from_a_canvas_export_to_the_same_file_with_a_grade(lesson, page):
    def press(name):
        page.get_by_role("button", name=name, exact=True).click()

    def download(name):
        with page.expect_download() as coming:
            page.get_by_role("link", name=name).click()
        return coming.value.path().read_bytes()

    (seat,) = lesson.begun("Ødegård Åse")
    lesson.control("stop")
    seat.next(m.Standing, lambda standing: standing.run is None)
    lesson.browser.wait_to_read(lesson.last_assignment(), "Not scored")
    own = f"{seat.path}/trainees/{lesson.id_of('Ødegård Åse')}"
    lesson.browser.do(f"{own}/override", mark=88, reason="Observed.")

    page.goto(lesson.server.console)
    page.get_by_label("Password").fill(PASSWORD)
    press("Sign in")
    page.get_by_role("link", name="Class", exact=True).click()
    page.get_by_label("A class list").set_input_files(FILES / "canvas.csv")
    expect(page.locator("main")).to_contain_text("3 added, 1 linked, 0 already there, 1 skipped.")
    assert "Müller" not in lesson.browser.words(f"{lesson.path}/settings")
    press("Import")
    expect(page.get_by_role("row", name="Åse Ødegård 00123 At a station")).to_be_visible()

    page.get_by_role("link", name="Results").click()
    assert "00123,Åse Ødegård,,88" in download("Grades as CSV").decode()
    assert download("Grades as xlsx").startswith(b"PK")
    assert json.loads(download("xAPI statements"))[0]["result"]["score"]["raw"] == 88
    page.get_by_label("An exported gradebook").set_input_files(FILES / "canvas.csv")
    page.get_by_label("Column for").select_option(label="Simulator (502), out of 20")
    press("Write the grades")
    expect(page.locator("main")).to_contain_text("Everyone was matched.")
    exported = (FILES / "canvas.csv").read_bytes()
    assert download("Download the file") == exported.replace(b"7.50,,", b"7.50,17.6,")
