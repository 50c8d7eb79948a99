"""The law of one part: friction, fittings, devices, outlets, supplies and the water."""
