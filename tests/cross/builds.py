"""The build that scripts/test-cross made, and the native one beside it."""

import os

from support import BUILD, ROOT

TARGET = os.environ["OTMETA_TARGET"]
CROSS_BUILD = BUILD.parent
NATIVE = ROOT / "build" / "otmeta"
