"""What an edit or a button does to the form. Start at `posting.py`."""
