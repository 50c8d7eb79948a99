"""Reading a flow that is stated in a trade's own terms, and the flow at the inlet."""
