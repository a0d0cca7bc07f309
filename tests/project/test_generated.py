"""Generated files are committed, so they must be what their generators write today."""

import os
import shutil
import subprocess

import pytest
from support import BUILD, ROOT, environment

GENERATORS = sorted(source.stem for source in (ROOT / "tools").glob("generate_*.c"))


@pytest.mark.parametrize("generator", GENERATORS)
def test_the_committed_files_are_up_to_date(generator, tmp_path):
    # A generator may fill in a part of a page that is otherwise written by hand.
    ignored = shutil.ignore_patterns(".*", "build*", "__pycache__")
    copy = shutil.copytree(ROOT, tmp_path / "root", ignore=ignored)
    files = [path for path in copy.rglob("*") if path.is_file()]
    for path in files:
        os.utime(path, (0, 0))

    subprocess.run([BUILD / "tools" / generator, copy], env=environment(), check=True)

    written = [path for path in copy.rglob("*") if path.is_file() and path.stat().st_mtime]
    assert written, "the generator wrote nothing"
    for path in written:
        name = path.relative_to(copy)
        assert (ROOT / name).is_file(), f"{name} is not committed; run scripts/generate"
        assert (ROOT / name).read_bytes() == path.read_bytes(), f"{name}: run scripts/generate"
