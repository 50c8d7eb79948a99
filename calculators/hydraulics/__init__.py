"""The physics. Everything here is in SI: m, m³/s, Pa and K. A head is in metres of the liquid that flows."""
