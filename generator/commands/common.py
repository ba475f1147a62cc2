"""What the commands share: finding tables, working on all cores, and printing."""

import multiprocessing
import os
import threading
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from pathlib import Path
from typing import Any, TypeVar

from ..errors import TableError, TableWarning
from ..runtime._build.progress import UNNOTICED_SECONDS, Progress
from ..runtime._runtime.settings import core_count
from ..tables import Table, load_table, shipped_directory
from ..tables.faults import each_warning_once, warn

Done = TypeVar("Done")
OWN_TABLES = Path("coefficients")


def coefficients_directory() -> Path:
    """Where the tables are that a command uses when none is named."""
    return OWN_TABLES if any(OWN_TABLES.glob("*.yaml")) else shipped_directory()


def table_path(text: str) -> Path:
    """The file, or if there is none and the text is a bare name, the shipped table of that name."""
    shipped = shipped_directory() / f"{text}.yaml"
    return shipped if text.isidentifier() and not os.path.isfile(text) and os.path.isfile(shipped) else Path(text)


def read_tables(paths: Sequence[Path]) -> list[Table]:
    """The tables named, or else all those in ./coefficients, or else the shipped ones."""
    tables: dict[str, Table] = {}
    for path in paths or sorted(coefficients_directory().glob("*.yaml")):
        table = load_table(path)
        other = tables.setdefault(table.name.lower(), table)
        if other.digest != table.digest:
            raise TableError(path, table.lines.get("name"), f"{other.path} has the name '{other.name}' too")
    return list(tables.values())


def in_parallel(
    work: Callable[..., Done], jobs: Mapping[str, tuple[Any, ...]], verb: str
) -> Iterator[tuple[str, Done]]:
    """Runs the jobs in their order on all cores, and reports each on standard error as it ends."""
    # Spawned workers are safe in a process that has threads.
    pool = ProcessPoolExecutor(
        min(core_count(), len(jobs)) or 1, multiprocessing.get_context("spawn"), _end_with_parent
    )
    try:
        if len(jobs) == 1:
            results = ((name, work(*arguments)) for name, arguments in jobs.items())
        else:
            names = {pool.submit(_with_warnings, work, *arguments): name for name, arguments in jobs.items()}
            results = ((names[future], _passed_on(*future.result())) for future in as_completed(names))
        with Progress(verb, len(jobs), UNNOTICED_SECONDS) as progress:
            for name, result in results:
                progress.step(name)
                yield name, result
    finally:
        pool.shutdown(cancel_futures=True)


def _end_with_parent() -> None:
    """A worker whose parent was killed would wait for its next job for good."""

    def watch() -> None:
        parent = multiprocessing.parent_process()
        assert parent is not None
        parent.join()
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


def _with_warnings(work: Callable[..., Done], *arguments: Any) -> tuple[Done, list[TableWarning]]:
    """A worker hands its warnings back, since only the main process knows which the user has seen."""
    warnings: list[TableWarning] = []
    with each_warning_once(warnings.append):
        return work(*arguments), warnings


def _passed_on(result: Done, warnings: list[TableWarning]) -> Done:
    for warning in warnings:
        warn(warning.path, warning.line, warning.cause)
    return result


def print_columns(rows: Sequence[Sequence[str]]) -> None:
    """Prints a table, with each column as wide as its widest cell."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        print("  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip())


def print_reasons(module: str, not_offered: Mapping[str, str]) -> None:
    """Says which functions a module lacks, with a line for each reason."""
    for reason in dict.fromkeys(not_offered.values()):
        names = ", ".join(name for name, cause in not_offered.items() if cause == reason)
        print(f"{module} has no {names}: {reason}.")
