"""The smallest pipe that meets the limits."""
