"""Pipes, C values and fittings, read from the tables in `data/`."""
