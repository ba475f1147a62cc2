"""Lines that show how far a long job has come."""

import contextlib
import sys
import threading
import time
from collections.abc import Iterator
from typing import Self

_SECONDS_BETWEEN_LINES = 15  # shows that a long job is alive, without filling its log
_SECONDS_BETWEEN_LOOKS = 0.5
_CLEAR_LINE = "\r\x1b[K"
UNNOTICED_SECONDS = 5  # for `Progress`, where a job is often too quick to be worth a line


class Progress:
    """Shows on standard error how far a job has come, and sums it up if it succeeds.

    `with Progress("compiled", 42) as progress` gives lines such as "compiled 12/42: gsw avx2", and at the end
    "compiled 42/42 in 83 s". On a terminal one line rewrites itself; a log gets one now and then.
    """

    def __init__(self, verb: str, total: int, unnoticed: float = 0) -> None:
        self.verb, self.total, self.done = verb, total, 0
        self.unnoticed = unnoticed  # a job of fewer seconds is not summed up
        self._is_shown = False
        self._started = self._last_line = time.monotonic()
        self._clear = _CLEAR_LINE if sys.stderr.isatty() else ""

    def __enter__(self) -> Self:
        return self

    def step(self, label: str) -> None:
        """Count one piece of the job as done."""
        self.done += 1
        if self._clear or time.monotonic() - self._last_line >= _SECONDS_BETWEEN_LINES:
            self._show(label)

    @contextlib.contextmanager
    def working_on(self, label: str) -> Iterator[None]:
        """Count the block as one piece, and show it while it runs, once the job is too long to go unnoticed."""
        ended = threading.Event()

        def show_until_ended() -> None:
            while not ended.wait(_SECONDS_BETWEEN_LOOKS):
                now = time.monotonic()
                is_due = self._clear or not self._is_shown or now - self._last_line >= _SECONDS_BETWEEN_LINES
                if is_due and now - self._started >= self.unnoticed:
                    self._show(f"{label} ({now - self._started:.0f} s)")

        watcher = threading.Thread(target=show_until_ended, daemon=True)
        watcher.start()
        try:
            yield
        finally:
            ended.set()
            watcher.join()
        self.done += 1

    def _show(self, label: str) -> None:
        self._last_line, self._is_shown = time.monotonic(), True
        line = f"{self._clear}{self.verb} {self.done}/{self.total}: {label}"
        print(line, end="" if self._clear else "\n", file=sys.stderr, flush=True)

    def __exit__(self, failure: type[BaseException] | None, *_: object) -> None:
        seconds = time.monotonic() - self._started
        is_worth_a_line = self.done and not failure and seconds >= self.unnoticed
        summary = f"{self.verb} {self.done}/{self.total} in {seconds:.0f} s\n" if is_worth_a_line else ""
        print(self._clear * self._is_shown + summary, end="", file=sys.stderr, flush=True)
