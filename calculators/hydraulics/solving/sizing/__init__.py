"""Finding the least pipe that meets the limits. For sizes from the catalogue, start at `search.py`."""
