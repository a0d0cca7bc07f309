"""The fonts of --against and --like stay apart from the new ones."""

import shutil

import pytest
from support import TRAPS, otmeta


@pytest.fixture
def folder(tmp_path):
    shutil.copytree(TRAPS / "three", tmp_path / "old")
    otmeta("stamp", "--revision", "2", "-d", "new", "old", cwd=tmp_path)
    return tmp_path


def fonts_in(folder):
    return sorted(f"{folder.name}/{font.name}" for font in folder.iterdir())


@pytest.mark.parametrize("command", ["check --against", "metrics -i --like"])
def test_a_wildcard_that_spills_old_fonts_among_the_new_is_refused(folder, command):
    old, words = fonts_in(folder / "old"), command.split()
    assert "release's folder" in otmeta(*words, *old, "new", cwd=folder, status=2).err
    otmeta(*words, *old, cwd=folder, status=None)
    otmeta(words[0], old[1], *words[1:], old[0], "new", cwd=folder, status=None)


def test_a_search_passes_over_the_old_release_unless_it_is_named(folder):
    min((folder / "new").iterdir()).unlink()
    assert "[face-removed]" in otmeta("check", "--against", "old", ".", cwd=folder, status=1).out
    assert (
        "old/" not in otmeta("metrics", "--like", "old", "-n", "--format=json", ".", cwd=folder).out
    )
    assert "3 fonts" in otmeta("check", "--against", "old", "old", cwd=folder, status=None).err


def test_a_condition_that_takes_no_old_face_does_not_pass_the_gate(folder):
    check = ["check", "--against", "old", "new", "--where", "path~new/"]
    assert "[no-fonts]" in otmeta(*check, cwd=folder, status=2).err
    otmeta(*check, "--skip-missing", cwd=folder, status=None)
