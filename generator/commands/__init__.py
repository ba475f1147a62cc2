"""What users call: one module per command, each with `add_arguments(parser)` and `run(options)`, and `load`.

They import sympy only inside `run`, so that `--help` and the quick commands start at once.
"""
