"""The scripts that set a checkout up, on systems that are stood in for by a PATH."""

import shutil
import subprocess

import pytest
from support import ROOT


def path_with(folder, *stand_ins):
    for name in "dirname", "readlink", "sed", "xargs", "echo":
        (folder / name).symlink_to(shutil.which(name))
    for name in stand_ins:
        (folder / name).symlink_to(shutil.which("true"))
    return {"PATH": str(folder)}


@pytest.mark.parametrize(
    ("programs", "variables", "expected"),
    [
        (["xcode-select"], {}, "brew install meson"),
        ([], {"MSYSTEM": "UCRT64"}, "mingw-w64-ucrt-x86_64-{cc,meson,ninja,pkgconf,"),
        (["dnf"], {}, "libxml2-devel"),
        (["apk"], {}, "apk add build-base"),
        ([], {}, "equivalents of these Debian packages"),
    ],
)
def test_each_system_is_told_its_own_packages(programs, variables, expected, tmp_path):
    env = path_with(tmp_path, *programs) | variables
    command = [ROOT / "scripts/require", "build"]
    told = subprocess.run(command, env=env, capture_output=True, text=True, check=True).stderr
    assert expected in told
    assert all(library in told for library in ("brotli", "freetype", "jansson"))


def test_run_finds_its_checkout_through_links(tmp_path):
    for folder in "checkout/scripts", "checkout/build", "bin":
        (tmp_path / folder).mkdir(parents=True)
    shutil.copy(ROOT / "scripts/run", tmp_path / "checkout/scripts")
    (tmp_path / "checkout/build/otmeta").symlink_to(shutil.which("echo"))
    (tmp_path / "near").symlink_to("checkout/scripts/run")
    (tmp_path / "bin/otmeta").symlink_to(tmp_path / "near")
    env = path_with(tmp_path / "bin", "ninja")
    assert subprocess.check_output([tmp_path / "bin/otmeta", "a b"], env=env) == b"a b\n"
