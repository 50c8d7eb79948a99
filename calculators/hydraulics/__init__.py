"""The physics: pure functions and frozen dataclasses, all in SI (m, m³/s, Pa, K)."""
