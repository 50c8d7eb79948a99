"""Typed text to a checked problem."""
