"""Nodes and pipes, and the one solver that gives their flows and pressures."""
