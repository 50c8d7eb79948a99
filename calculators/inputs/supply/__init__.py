"""Reading the supply: a pressure or a flow test, and any pump."""
