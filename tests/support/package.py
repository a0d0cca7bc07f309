"""The Python package, as the build has put it together."""

import importlib
import sys

from support import BUILD

sys.path.insert(0, str(BUILD / "python"))
package = importlib.import_module("otmeta")
calls = importlib.import_module("otmeta._library")
