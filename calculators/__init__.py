"""Friction loss in water pipes. The names here are the public Python interface; the modules are internal."""

from .api import calculate, head_loss_per_100ft
from .inputs.errors import InputError
from .version import __version__

__all__ = ["InputError", "__version__", "calculate", "head_loss_per_100ft"]
