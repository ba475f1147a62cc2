"""What a long job shows on a terminal and in a log."""

import sys
import time

import pytest

from teosgen.runtime._build.progress import Progress


@pytest.fixture
def clock(monkeypatch):
    now = [0.0]
    monkeypatch.setattr(time, "monotonic", lambda: now[0])
    return now


def test_a_log_gets_a_line_now_and_then_and_a_summary(clock, capsys):
    with Progress("compiled", 40) as progress:
        for number in range(1, 41):
            clock[0] += 1
            progress.step(f"unit{number}")
    assert capsys.readouterr() == ("", "compiled 15/40: unit15\ncompiled 30/40: unit30\ncompiled 40/40 in 40 s\n")


def test_a_terminal_gets_one_line_that_rewrites_itself(clock, capsys, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    with Progress("checked", 2) as progress:
        progress.step("first")
        progress.step("second")
    shown = capsys.readouterr().err.split("\r\x1b[K")
    assert shown == ["", "checked 1/2: first", "checked 2/2: second", "checked 2/2 in 0 s\n"]


def test_a_failed_or_empty_job_has_no_summary(clock, capsys):
    with Progress("compiled", 0):
        pass
    with pytest.raises(OSError, match="full"), Progress("compiled", 2) as progress:
        progress.step("first")
        raise OSError("disk full")
    assert capsys.readouterr().err == ""


def test_a_long_piece_is_shown_while_it_runs(clock, capsys):
    shown = ""
    with Progress("loaded", 1, unnoticed=5) as progress, progress.working_on("deriving"):
        clock[0] = 6
        for _ in range(3000):
            if (shown := shown + capsys.readouterr().err).endswith("\n"):
                break
            time.sleep(0.01)
    assert shown + capsys.readouterr().err == "loaded 0/1: deriving (6 s)\nloaded 1/1 in 6 s\n"
