"""The functions of every table of kind ocean_density."""
