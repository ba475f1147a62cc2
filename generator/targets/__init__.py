"""Routines to text: C, NumPy and Fortran through the templates, and the files that they end up in."""
