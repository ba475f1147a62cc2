"""Replaces several files as one, so that nobody is left with some that are old and some that are new."""

import contextlib
import os
import shutil
import signal
import sys
import threading
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path

from ..errors import InputError

_SCRATCH = ".teosgen-"  # what the names of files on their way in or out start with


@contextlib.contextmanager
def sole_writer(directory: Path) -> Iterator[None]:
    """Makes the folder, and waits for any other run that is writing there, as under `make -j`."""
    try:
        directory.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot write to {error.filename or directory}: {error.strerror}") from None
    with contextlib.ExitStack() as stack:
        if sys.platform != "win32":
            import fcntl

            with contextlib.suppress(OSError):  # some network file systems have no locks
                handle = os.open(directory, os.O_RDONLY)
                stack.callback(os.close, handle)
                fcntl.flock(handle, fcntl.LOCK_EX)
        yield


def clear_scratch(folders: Iterable[Path]) -> None:
    """Removes what a run that was killed outright has left."""
    for path in [path for folder in folders for path in folder.glob(f"{_SCRATCH}*")]:
        with contextlib.suppress(OSError):
            shutil.rmtree(path) if path.is_dir() else path.unlink()


def write_together(contents: Mapping[Path, bytes], remove: Iterable[Path] = ()) -> None:
    """Puts the files in their places once all of them are ready. After a failure the old ones are back.

    All old files leave before the first new one arrives. So even a run that is killed outright in that instant leaves
    files missing, which a build notices, and never a mixture.
    """
    staged = {path: _beside(path, "new") for path in contents}
    retired = {path: _beside(path, "old") for path in (*contents, *remove) if os.path.lexists(path)}
    moves = [*retired.items(), *((ready, path) for path, ready in staged.items())]
    done: list[tuple[Path, Path]] = []
    path = Path()
    with _undisturbed():
        try:
            for path, content in contents.items():
                path.parent.mkdir(parents=True, exist_ok=True)
                staged[path].write_bytes(content)
            for path, target in moves:
                path.replace(target)
                done.append((path, target))
        except BaseException as error:
            for origin, target in reversed(done):
                os.replace(target, origin)
            if isinstance(error, OSError):
                raise InputError(f"cannot write to {path}: {error.strerror}") from None
            raise
        finally:
            for scratch in (*staged.values(), *(retired.values() if done == moves else ())):
                with contextlib.suppress(OSError):
                    scratch.unlink()


def _beside(path: Path, state: str) -> Path:
    return path.with_name(f"{_SCRATCH}{os.getpid()}-{state}-{path.name}")


@contextlib.contextmanager
def _undisturbed() -> Iterator[None]:
    """A request to stop takes effect after the block."""
    is_possible = threading.current_thread() is threading.main_thread()
    numbers = [
        getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP") if is_possible and hasattr(signal, name)
    ]
    received: list[int] = []
    usual = {number: signal.signal(number, lambda number, _: received.append(number)) for number in numbers}
    try:
        yield
    finally:
        for number, handler in usual.items():
            signal.signal(number, handler)
        for number in received:
            signal.raise_signal(number)
