"""Asks the dynamic linker which copy of OCCT is in use. Where it cannot tell, that is None."""

from __future__ import annotations

import os
import re
from ctypes import CDLL, c_char_p, c_void_p, cast
from pathlib import Path

# Standard::Free(void *). Every OCCT has it, so its address tells one copy from another.
_SYMBOL = "_ZN8Standard4FreeEPv"


def kernel_seen_from(file: str | None) -> int | None:
    """The copy that a loaded library uses; for None, the one that all libraries are made to use."""
    if not hasattr(os, "RTLD_NOLOAD"):
        return None
    try:
        return cast(CDLL(file, os.RTLD_NOLOAD)[_SYMBOL], c_void_p).value
    except (OSError, AttributeError):
        return None


def kernel_version(file: str) -> str | None:
    """Of the copy that a loaded library uses, from a name such as libTKernel.so.7.8.1."""
    address = kernel_seen_from(file)
    dladdr = address and getattr(CDLL(None), "dladdr", None)
    info = (c_char_p * 4)()  # Dl_info, which begins with the path
    if not dladdr or not dladdr(c_void_p(address), info):
        return None
    name = Path(os.fsdecode(info[0] or b"")).resolve().name
    found = re.search(r"TKernel.*?\.(\d+\.\d+\.\d+)", name)
    return found[1] if found else None
