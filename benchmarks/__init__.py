"""`python -m benchmarks [GROUP ...]`: our time beside a peer's, in the same run. Each group is a module with `run()`."""
