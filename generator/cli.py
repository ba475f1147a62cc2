"""The command line. Exit codes: 0 done, 1 a check failed, 2 bad input or usage."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from importlib import metadata
from typing import Any

from .commands import check, copy, diff, evaluate, generate, listing, vendor
from .errors import InputError
from .tables.faults import each_warning_once

_COMMANDS = {
    "generate": generate,
    "copy": copy,
    "check": check,
    "vendor": vendor,
    "diff": diff,
    "list": listing,
    "eval": evaluate,
}
_INTERRUPTED = 130


class _PrintVersion(argparse.Action):
    """argparse's own action needs its text beforehand, and every command would load the kernels for it."""

    def __call__(self, parser: argparse.ArgumentParser, *_: Any, **__: Any) -> None:
        import teoslib

        try:
            settings = ", ".join(f"{name} {value}" for name, value in teoslib.info().items() if value)
        except (ValueError, RuntimeError) as error:
            parser.exit(2, f"teosgen: {error}\n")
        print(f"teosgen {metadata.version('teosgen')} ({settings})")
        parser.exit()


def main(arguments: Sequence[str] | None = None) -> int:
    """Runs one command, and returns its exit code."""
    parser = argparse.ArgumentParser(prog="teosgen", description="Thermodynamic kernels from tables of coefficients.")
    parser.add_argument("--version", action=_PrintVersion, nargs=0, help="show the version and the back end")
    subparsers = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, command in _COMMANDS.items():
        command.add_arguments(subparsers.add_parser(name, help=command.__doc__, description=command.__doc__))
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a pipe on Windows has only the characters of one code page
    options = parser.parse_args(arguments)
    try:
        with each_warning_once(lambda warning: print(f"teosgen: warning: {warning}", file=sys.stderr)):
            code: int = _COMMANDS[options.command].run(options)
        sys.stdout.flush()
    except InputError as error:
        print(f"teosgen: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return _INTERRUPTED
    except BrokenPipeError:  # `teosgen list | head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except OSError as error:
        print(f"teosgen: {error}", file=sys.stderr)
        return 2
    return code
