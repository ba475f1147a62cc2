"""Chosen functions as C, Fortran or Python source for a model to keep.

selection finds the functions, tidying prepares their routines for reading, and sources prints them. The Python
printing also runs here (evaluation), to judge float32 (single) and to fill the self-test (cases).
"""
