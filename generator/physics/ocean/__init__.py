"""Seawater described by its density alone, and the water column."""
