"""What the form holds and remembers. Start at `form.py`."""
