"""Nothing is lost when the server, a worker, a station or the disk gives out."""

import sqlite3
import subprocess
import zipfile
from contextlib import closing

import psutil
import pytest

from scenarios import messages as m
from tests.classroom.rig import Browser, Server, shiftlab


def rejoined(lesson, name):
    seat = lesson.join(name)
    seat.next(m.Opened)
    seat.next(m.Frame)
    return seat


def sql(server, statement, *values):
    with closing(sqlite3.connect(server.folder / "classroom.db")) as database, database:
        return database.execute(statement, values).fetchall()


def test_after_sigkill_every_run_resumes_frozen_with_all_that_was_acknowledged(own_lesson):
    lesson, server = own_lesson, own_lesson.server
    ada, bo, cy = lesson.begun("Ada", "Bo", "Cy", exam="on")
    lesson.control("inject", fault="FV-151|stuck", delay="30 min")
    for opening in range(99, 89, -1):
        ada.write("HV-154.OP", opening)
    lesson.control("freeze", trainee=lesson.id_of("Ada"))
    ada.next(m.Frame, lambda frame: frame.frozen)
    cy.send(m.Finish())
    cy.next(m.Standing, lambda standing: standing.run is None)
    bo.write("FIC-151.MODE", "MAN")
    server.kill()

    server.start()
    assert "Resuming" in server.printed
    for before, name in ((ada, "Ada"), (bo, "Bo")):
        seat = rejoined(lesson, name)
        assert (seat.opened.run, seat.commands()) == (before.opened.run, before.commands())
        assert seat.frame.frozen and seat.frame.held and seat.frame.mode == "exam"
        if name == "Ada":
            assert (seat.frame.time, seat.frame.values) == (ada.frame.time, ada.frame.values)
    assert "FV-151 stuck" in lesson.browser.words(f"{bo.path}/scene")
    lesson.wall_says("Finished")
    lesson.control("run")
    seat.write("FIC-151.OP", 40)


def test_a_station_that_drops_out_finds_its_run_again(lesson):
    (ada,) = lesson.begun("Ada")
    ada.write("HV-154.OP", 90)
    ada.socket.close()
    lesson.wall_says("Frozen")
    again = rejoined(lesson, "Ada")
    assert (again.opened.run, again.commands()) == (ada.opened.run, ada.commands())
    assert again.frame.first_sample == 0 and not again.frame.held


def test_pulling_the_cable_does_not_stop_an_exam(lesson):
    (ada,) = lesson.begun("Ada", exam="on")
    ada.socket.close()
    lesson.wall_says("dropped out")
    assert not rejoined(lesson, "Ada").frame.frozen


@pytest.mark.slow
def test_runs_come_back_when_their_worker_dies_and_one_that_fails_fails_alone(own_lesson):
    lesson = own_lesson
    ada, bo = lesson.begun("Ada", "Bo")
    ada.write("HV-154.OP", 90)
    bo.write("HV-154.OP", 80)
    spoil = "UPDATE orders SET role = ? WHERE run_id = ?"
    sql(lesson.server, spoil, "damaged", bo.opened.run)
    for worker in lesson.server.family()[1:]:
        if any(file.path.endswith("classroom.db") for file in worker.open_files()):
            worker.kill()
    ada.next(m.Opened)
    assert ada.next(m.Frame).frozen and ada.commands() == [("Ada", "HV-154.OP", 90)]
    bo.next(m.Standing, lambda standing: "no fault of yours" in standing.notice)
    ada.write("HV-154.OP", 70)

    sql(lesson.server, spoil, "operator", bo.opened.run)
    lesson.browser.do(f"{bo.path}/control", action="bring back")
    bo.next(m.Opened)
    assert bo.next(m.Frame) and bo.commands() == [("Bo", "HV-154.OP", 80)]


@pytest.mark.skipif(not hasattr(psutil, "RLIMIT_FSIZE"), reason="needs a limit on file size")
@pytest.mark.slow
def test_a_full_disk_is_told_of_and_spoils_nothing(own_lesson):
    lesson, server = own_lesson, own_lesson.server
    (ada,) = lesson.begun("Ada", exam="on")
    ada.write("HV-154.OP", 90)

    def leave_room(size):
        for process in server.family():
            process.rlimit(psutil.RLIMIT_FSIZE, (size, psutil.RLIM_INFINITY))

    leave_room(0)
    ada.next(m.Standing, lambda standing: "disk" in standing.notice or ada.send(m.Begin()))
    lesson.wall_says("Make room on the disk")
    assert lesson.browser.post("/classes", title="Another").status_code == 507
    assert "disk" in lesson.browser.refusal(f"{ada.path}/control", action="run")

    leave_room(psutil.RLIM_INFINITY)
    lesson.control("run")
    ada.write("HV-154.OP", 70)
    server.kill()
    assert sql(server, "PRAGMA integrity_check") == [("ok",)]
    server.start()
    assert [value for _, _, value in rejoined(lesson, "Ada").commands()] == [90, 70]


@pytest.mark.slow
def test_a_backup_of_a_running_class_is_a_classroom_again(lesson, tmp_path):
    ada, bo = lesson.begun("Ada", "Bo")
    ada.write("HV-154.OP", 90)
    bo.send(m.Finish())
    report = bo.next(m.Scored).report
    backup = shiftlab("backup", tmp_path / "kept.zip", "--data", lesson.server.folder)
    subprocess.run(backup, check=True, capture_output=True)
    assert "exists already" in subprocess.run(backup, capture_output=True, text=True).stderr
    with zipfile.ZipFile(tmp_path / "kept.zip") as archive:
        archive.extractall(tmp_path / "restored")
    with closing(Server(tmp_path / "restored")) as lesson.server:
        assert rejoined(lesson, "Ada").commands() == ada.commands()
        path = f"{bo.path}/trainees/{lesson.id_of('Bo')}/report"
        assert Browser(lesson.server).sign_in().load(path).content == report


def test_a_folder_or_a_port_that_is_in_use_is_refused(browser, tmp_path):
    server = browser.server
    for folder, port, cause in [
        (server.folder, 0, "Another classroom is already running"),
        (tmp_path, server.port, f"Port {server.port} is in use"),
    ]:
        command = shiftlab("classroom", "--data", folder, "--port", port)
        ended = subprocess.run(command, capture_output=True, text=True, timeout=90)
        assert ended.returncode == 1 and cause in ended.stderr and "Traceback" not in ended.stderr
