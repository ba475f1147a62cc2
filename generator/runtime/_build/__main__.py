"""`python -m teoslib._build` compiles the extension in place."""

import argparse
import sys
from pathlib import Path

from . import DEFAULT_CACHE, BuildError, build_extension


def main() -> int:
    """Return the exit code."""
    parser = argparse.ArgumentParser(prog=f"python -m {__package__}", description="Compile the C kernels.")
    parser.add_argument("--cache", type=Path, default=DEFAULT_CACHE, help="folder of objects (default: %(default)s)")
    try:
        print(f"built {build_extension(cache=parser.parse_args().cache)}", file=sys.stderr)
    except (BuildError, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
