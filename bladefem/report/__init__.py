"""Views of a result: terminal, files, page and pictures."""

import random
from importlib import import_module

# rich draws a number as it loads, which would shift a caller's seeded sequence.
_state = random.getstate()
import_module("rich.style")
random.setstate(_state)
