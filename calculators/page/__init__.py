"""The page. `state/` holds the form, `edits/` changes it, `views/` shows it, and `context.py` brings them together."""
