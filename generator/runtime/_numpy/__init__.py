"""The NumPy kernels, one file per module. Each is imported only when the compiled kernels are not used."""
