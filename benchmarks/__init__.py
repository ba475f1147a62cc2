"""`python -m benchmarks [GROUP ...]`: our time beside a peer's. Each group is a module with `run()`."""
