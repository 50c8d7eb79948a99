"""Reading the supply: a pressure or a hydrant test, and any pump."""
