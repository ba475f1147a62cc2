"""Kernels that several modules call. The name of each file ends in a hash of its content."""
