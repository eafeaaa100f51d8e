"""Loads the compiled module before anything uses it, so that a failure names its own cause.

Left to `from sgrapp import _native`, Python would blame a circular import for a missing file.
"""

import importlib
import importlib.util
import platform
from pathlib import Path

# The compiled module needs NumPy, whose own error says best what is wrong with it.
import numpy as np  # noqa: F401

if importlib.util.find_spec("sgrapp._native") is None:
    raise ImportError(
        f"{Path(__file__).parent} has no compiled module for this Python. If that is the source "
        "folder, install the package with pip, and import it from another folder."
    )
try:
    importlib.import_module("sgrapp._native")
except ImportError as error:
    _system = " ".join([platform.machine(), *platform.libc_ver()]).strip()
    raise ImportError(
        f"sgrapp's compiled module cannot be loaded on this system ({_system}): {error}. A wheel "
        "needs the processor of the machine that built it, and a C library that is as new. Build "
        "the package here instead."
    ) from error
