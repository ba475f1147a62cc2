"""Generate, compile, and run the tables' check values on the C and NumPy kernels."""

import argparse

from .common import in_parallel, print_columns, print_reasons, read_tables, table_path


def add_arguments(parser: argparse.ArgumentParser) -> None:
    help_tables = "default: those in ./coefficients, else the shipped ones"
    parser.add_argument("tables", nargs="*", type=table_path, metavar="TABLE.yaml", help=help_tables)
    parser.add_argument("--summary", action="store_true", help="give the tables that pass one row in all")


def run(options: argparse.Namespace) -> int:
    from .checking import run_checks

    tables = [table for table in read_tables(options.tables) if table.checks or options.tables]
    jobs = {table.name: (table.path,) for table in sorted(tables, key=lambda t: -len(t.checks))}
    reports = dict(in_parallel(run_checks, jobs, "checked"))
    outcomes = {name: report.outcomes for name, report in reports.items()}
    misses = [(table, outcome) for table in tables for outcome in outcomes[table.name] if not outcome.holds]
    rows = []
    for table in tables:
        rows.append([table.name, str(len(table.checks))])
        for backend in ("c", "numpy"):
            held = [outcome.holds for outcome in outcomes[table.name] if outcome.backend == backend]
            rows[-1].append("not run" if not held else "ok" if all(held) else f"{held.count(False)} MISSED")
    fine = [row for row in rows if row[2:] == ["ok", "ok"]] if options.summary else []
    if fine:
        rows = [row for row in rows if row not in fine]
        rows.append([f"{len(fine)} tables", str(sum(int(row[1]) for row in fine)), "ok", "ok"])
    print_columns([["table", "check values", "C", "NumPy"], *rows])
    for table in () if options.summary else tables:
        print_reasons(table.name, reports[table.name].not_offered)
    if misses:
        print()
        print_columns(
            [["where", "check", "kernel", "expected", "got", "tolerance"]]
            + [
                [f"{t.path}:{o.line}", o.label, o.backend, repr(o.expected), repr(o.got), f"{o.tolerance:.2g}"]
                for t, o in misses
            ]
        )
    return 1 if misses else 0
