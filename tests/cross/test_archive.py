"""What scripts/cross hands on."""

import re
import shutil
import subprocess

from builds import CROSS_BUILD, TARGET
from support import otmeta


def test_the_archive_holds_the_command_the_manual_and_every_licence(tmp_path):
    version = otmeta("--version").out.split()[1]
    (archive,) = CROSS_BUILD.glob(f"otmeta-{version}-*")
    shutil.unpack_archive(archive, tmp_path)
    (folder,) = tmp_path.iterdir()
    command = "otmeta.exe" if TARGET == "windows" else "otmeta"
    assert (folder / command).read_bytes() == (CROSS_BUILD / command).read_bytes()
    for name in "LICENSE", "README.md", "docs/installing.md", "man/otmeta.1", "examples/Sample.ttf":
        assert (folder / name).stat().st_size
    runtime = {"windows": ["mingw"], "static": ["musl"], "s390x": []}[TARGET]
    for library in ["zlib", "brotli", "libpng", "freetype", "libxml2", "jansson", *runtime]:
        (licence,) = folder.glob(f"licences/{library}*")
        assert "Copyright" in licence.read_text(errors="replace")


def test_the_command_needs_no_library_that_the_system_lacks():
    command = CROSS_BUILD / ("otmeta.exe" if TARGET == "windows" else "otmeta")
    headers = subprocess.check_output(["objdump", "--private-headers", command], text=True)
    assert (
        set(re.findall(r"(?:DLL Name:|NEEDED)\s+(\S+)", headers))
        == {
            "windows": {"ADVAPI32.dll", "KERNEL32.dll", "msvcrt.dll"},
            "static": set(),
            "s390x": {"libc.so.6", "libm.so.6"},
        }[TARGET]
    )
