"""Finds the libraries that were built with the package, and declares their functions."""

from __future__ import annotations

import json
import sys
from ctypes import CDLL, CFUNCTYPE, PYFUNCTYPE
from pathlib import Path
from types import SimpleNamespace
from typing import Any

# By a function's name: its return type, then those of its arguments.
Signatures = dict[str, tuple[Any, ...]]


def _folder() -> Path:
    # An editable install has two places: the source, and what was built.
    for place in sys.modules[__name__.rpartition(".")[0]].__path__:
        if Path(place, "lib", "build.json").exists():
            return Path(place, "lib")
    raise ImportError("mssi's libraries are not built: run `pip install .` in the checkout")


FOLDER = _folder()

# The libraries' files and, under "bridge", the OCCT that it was built for, or None.
BUILD: dict[str, Any] = json.loads((FOLDER / "build.json").read_text())


def load(file: str, prefix: str, quick: Signatures, long: Signatures) -> SimpleNamespace:
    """The functions, without the prefix. Only the long ones release the interpreter's lock."""
    library = CDLL(str(FOLDER / file))
    functions = {
        name: prototype(*signature)((prefix + name, library))
        for prototype, signatures in ((PYFUNCTYPE, quick), (CFUNCTYPE, long))
        for name, signature in signatures.items()
    }
    return SimpleNamespace(**functions)
