"""Tells a file that is as it was written from one that was cut short or altered. Mapping such a library kills Python.

A seal is an empty file beside it, with the hash of its content in the name. So a seal cannot itself be damaged, and
processes that write the same file at once need no lock.
"""

import hashlib
import os


def _seal_of(content: str | os.PathLike[str], place: str | os.PathLike[str]) -> str:
    with open(content, "rb") as file:
        return f"{os.fspath(place)}.{hashlib.sha256(file.read()).hexdigest()[:16]}.seal"


def move_and_seal(ready: str | os.PathLike[str], place: str | os.PathLike[str]) -> None:
    """Move a finished file to its place. The seal comes first, so that no process finds the file without it."""
    with open(_seal_of(ready, place), "w"):
        os.replace(ready, place)


def is_intact(path: str | os.PathLike[str]) -> bool:
    """Return whether the file exists and has the content that was sealed."""
    try:
        return os.path.exists(_seal_of(path, path))
    except OSError:
        return False


def is_broken(path: str) -> bool:
    """Return whether the file was sealed, and is no longer as it was."""
    folder, name = os.path.split(path)
    siblings = os.listdir(folder) if os.path.isfile(path) else []
    return any(other.startswith(f"{name}.") and other.endswith(".seal") for other in siblings) and not is_intact(path)
