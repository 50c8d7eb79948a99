"""Solving a problem: its flows and pressures, its unknown, and the pump and sizes that it calls for.

Start at `solution.py`.
"""
