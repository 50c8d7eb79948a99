"""Reading the fields into a checked job. Start at `job.py`; `fields.py` lists what there is to read."""
