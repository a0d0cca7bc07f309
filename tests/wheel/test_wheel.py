"""pip installs the package from a wheel, a source archive or git, outside the checkout."""

import os
import re
import subprocess
import sys
import tarfile
import zipfile

import pytest
from support import ROOT, environment

NATIVE = ROOT / "build" / "otmeta"
SAMPLE = ROOT / "examples" / "Sample.ttf"
DOWNLOAD = """
import sys, otmeta
assert otmeta.__file__.startswith(sys.prefix)
with otmeta.open(sys.argv[1]) as font:
    font.apply(b'<ttFont><OS_2><fsType value="0"/></OS_2></ttFont>')
    font.rename("Shop")
    font.stamp(revision="2.005")
    sys.stdout.buffer.write(font.to_bytes())
"""


def run(*command, folder=ROOT, stdin=None):
    # Only Debian's programs, and no sign of the checkout.
    variables = environment({"PATH": "/usr/bin:/bin", "PYTHONPATH": ""})
    result = subprocess.run(
        command, cwd=folder, env=variables, input=stdin, capture_output=True, check=False
    )
    assert result.returncode == 0, (result.stdout + result.stderr).decode(errors="replace")
    return result.stdout


def by_commands(command, folder):
    font = run(command, "set", "fsType=0", SAMPLE, "-o", "-", folder=folder)
    for job in ["rename", "Shop"], ["stamp", "--revision", "2.005"]:
        font = run(command, *job, "-", "-o", "-", folder=folder, stdin=font)
    return font


def install_and_try(source, folder, *venv_options):
    run(sys.executable, "-m", "venv", *venv_options, "venv", folder=folder)
    programs = folder / "venv/bin"
    run(programs / "pip", "install", "--no-index", "--no-build-isolation", source, folder=folder)
    expected = by_commands(NATIVE, folder)
    assert by_commands(programs / "otmeta", folder) == expected
    assert run(programs / "python", "-c", DOWNLOAD, SAMPLE, folder=folder) == expected
    assert list(folder.glob("venv/lib/*/site-packages/otmeta/py.typed"))


def build_wheel(system):
    return run(ROOT / "scripts/wheel", system).decode().strip()


def test_the_linux_wheel_needs_nothing_else(tmp_path):
    wheel = build_wheel("linux")
    assert re.search(r"-py3-none-manylinux_2_\d+_", wheel)
    install_and_try(wheel, tmp_path)
    for program in tmp_path / "venv/bin/otmeta", *tmp_path.glob("venv/**/libotmeta.so"):
        needed = set(re.findall(rb"NEEDED +(\w+)", run("objdump", "-p", program)))
        assert {b"libc"} <= needed <= {b"libc", b"libm", b"ld"}


@pytest.mark.parametrize("system", ["linux", "windows"])
def test_a_wheel_has_the_licence_of_all_that_it_links(system):
    with zipfile.ZipFile(build_wheel(system)) as wheel:
        sizes = {os.path.basename(file.filename): file.file_size for file in wheel.filelist}
    for name in "LICENSE", "zlib", "brotli", "libpng", "freetype", "libxml2", "jansson":
        assert any(file.startswith(name) and size > 500 for file, size in sizes.items()), name
    assert ({"otmeta.exe", "libotmeta.dll", "mingw-w64.txt"} <= sizes.keys()) == (
        system == "windows"
    )


def test_pip_builds_it_from_git(tmp_path):
    install_and_try(f"git+file://{ROOT}", tmp_path, "--system-site-packages")


def test_pip_builds_it_from_a_source_archive(tmp_path):
    run("git", "clone", "--quiet", ROOT, "clone", folder=tmp_path)
    build = "import mesonpy; mesonpy.build_sdist('..')"
    run(sys.executable, "-c", build, folder=tmp_path / "clone")
    (archive,) = tmp_path.glob("otmeta-*.tar.gz")
    with tarfile.open(archive) as contents:
        assert any(name.endswith("/PKG-INFO") for name in contents.getnames())
    install_and_try(archive, tmp_path, "--system-site-packages")
