"""The run as an EPANET input file. Start at `inp_file.py`."""
