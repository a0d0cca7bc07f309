"""What every test of the command needs. OTMETA_BUILD names the build folder."""

import os
import shutil
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CASES = ROOT / "tests" / "cases"
TRAPS = ROOT / "tests" / "traps"
BUILD = Path(os.environ.get("OTMETA_BUILD", ROOT / "build")).resolve()
OTMETA = BUILD / "otmeta"


def environment(extra=None):
    """The caller's environment, without the variables that steer otmeta."""
    steering = ("SOURCE_DATE_EPOCH", "VISUAL", "EDITOR", "NO_COLOR")
    kept = {name: value for name, value in os.environ.items() if name not in steering}
    # A sanitizer's own exit code, 1, would pass for "a difference".
    kept["ASAN_OPTIONS"] = "exitcode=99"
    kept["UBSAN_OPTIONS"] = "halt_on_error=1:exitcode=99:print_stacktrace=1"
    return kept | (extra or {})


def otmeta(*arguments, status=0, env=None, cwd=None, stdin=b""):
    """Run the command and assert its exit status; None takes 0 or 1. `out` and `err` are text."""
    result = subprocess.run(
        [OTMETA, *map(str, arguments)],
        input=stdin,
        capture_output=True,
        env=environment(env),
        cwd=cwd,
        check=False,
    )
    result.out = result.stdout.decode(errors="replace")
    result.err = result.stderr.decode(errors="replace")
    allowed = (0, 1) if status is None else status if isinstance(status, tuple) else (status,)
    assert result.returncode in allowed, result.err or result.out
    return result


def get(field, font, *options):
    """One field of one face, as `get` prints it."""
    return otmeta("get", field, font, *options).out.removesuffix("\n")


def copy_font(font, folder, name=None):
    """A writable copy of a case font, given by its name, or of any font, given by its path."""
    source = CASES / font
    copy = folder / (name or source.name)
    copy.parent.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(source, copy)
    return copy


def installed_font(name):
    """A font of an installed package, by its file name. A missing one fails the test."""
    found = sorted(Path("/usr/share/fonts").rglob(name))
    assert found, f"{name} is not installed; scripts/test installs the font packages"
    return found[0]
