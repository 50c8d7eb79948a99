"""Commands for developers, run from the project's root as `python -m tests.tools.NAME`."""

import sys
from pathlib import Path

# They share the tests' helpers, which pytest imports as top-level modules.
sys.path.insert(0, str(Path(__file__).resolve().parent.parent))
