"""The law of each element of a run: friction, fittings, devices, outlets, supplies, the liquid and the air."""
