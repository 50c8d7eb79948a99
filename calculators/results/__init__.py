"""Putting a solution into words and pictures: the summary, warnings, notes, working, tables, charts and JSON."""
