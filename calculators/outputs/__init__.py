"""A solution to what people see."""
