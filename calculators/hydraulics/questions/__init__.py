"""What can be asked of a network. Start at `solution.py`."""
