"""Reading the run: its segments, what they are made of and hold, and how they are joined."""
