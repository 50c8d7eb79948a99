"""Arithmetic that knows nothing of pipes."""
