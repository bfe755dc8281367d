"""`python -m mssi` says what was built."""

import sys

from . import OcctError, __version__, occt_version

try:
    occt = occt_version()
except OcctError as error:
    sys.exit(f"mssi {__version__}: {error}")
print(f"mssi {__version__}", f"with OCCT {occt}" if occt else "without OCCT: the core alone")
