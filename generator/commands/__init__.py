"""One module per command, each with `add_arguments(parser)` and `run(options)`.

They import sympy only inside `run`, so that `--help` and the quick commands start at once.
"""
