"""The physics: all in SI (m, m³/s, Pa, K)."""
