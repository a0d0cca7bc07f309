"""A family is written whole or not at all, and a run that was stopped can be finished."""

import fcntl
import json
import os
import re
import resource
import shutil
import signal
import subprocess

import pytest
from support import OTMETA, TRAPS, copy_font, environment, get, otmeta

FAMILY_EDITS = [
    "rename New",
    "rename New --style auto",
    "stamp --revision +0.001",
    "metrics --line-height 150%",
]


@pytest.fixture
def three(tmp_path):
    return shutil.copytree(TRAPS / "three", tmp_path / "three", copy_function=shutil.copyfile)


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def ids_in(errors):
    return re.findall(r"error: .*\[([\w-]+)\]$", errors, re.M)


@pytest.mark.parametrize("edit", FAMILY_EDITS)
def test_one_read_only_face_stops_its_family_and_the_retry_is_a_clean_run(edit, three, tmp_path):
    before = contents(three)
    otmeta(*edit.split(), "-d", tmp_path / "clean", three)
    (three / "Sample-Regular.ttf").chmod(0o444)
    for mode in ["-n"], []:
        result = otmeta(*edit.split(), "-i", *mode, "--format=json", three, status=2)
        assert ids_in(result.err) == ["read-only", "nothing-written"]
        assert json.loads(result.out) == [] and result.err.count("0 already right, 3 failed") == 1
        assert contents(three) == before
    otmeta(*edit.split(), "-i", "--force", three)
    assert contents(three) == contents(tmp_path / "clean") != before


@pytest.mark.parametrize("destination", [["-i"], ["-d", "out"]])
def test_a_warning_under_strict_stops_the_whole_family(destination, three):
    otmeta("set", "name.0=Copyright the Sample authors", "-i", three / "Sample-Light.ttf")
    before = contents(three)
    result = otmeta("rename", "New", "--strict", *destination, ".", cwd=three, status=2)
    assert ids_in(result.err) == ["stopped-by-warning", "nothing-written"]
    assert contents(three) == before


def test_a_dangling_symlink_for_the_directory_is_left_alone(three, tmp_path):
    (tmp_path / "out").symlink_to("gone")
    otmeta("rename", "New", "-d", tmp_path / "out", three, status=2)
    assert (tmp_path / "out").is_symlink()


def test_other_families_go_on(three):
    others = [copy_font(font, three, f"Other-{font.name}") for font in sorted(three.iterdir())]
    otmeta("rename", "Other", "-i", *others)
    others[0].chmod(0o444)
    result = otmeta("stamp", "--revision", "+1", "-i", three, status=2)
    assert "other families went on" in result.err
    revisions = [get("fontRevision", font)[0] for font in sorted(three.iterdir())]
    assert revisions == ["1", "1", "1", "2", "2", "2"]


def test_a_lock_on_the_last_face_is_found_before_the_first_is_replaced(three):
    before = contents(three)
    with (three / "Sample-Regular.ttf").open() as holder:
        fcntl.flock(holder, fcntl.LOCK_EX)
        result = otmeta("rename", "New", "-i", three, status=2)
    assert ids_in(result.err) == ["file-locked", "nothing-written"]
    assert contents(three) == before


def test_a_large_family_needs_no_descriptor_for_each_face(tmp_path):
    for number in range(1100):
        copy_font("plain.ttf", tmp_path, f"in/{number}.ttf")
    subprocess.run(
        [OTMETA, "stamp", "--revision", "+1", "-q", "-d", tmp_path / "out", tmp_path / "in"],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_NOFILE, (16, 16)),
        env=environment(),
        check=True,
    )
    assert len(os.listdir(tmp_path / "out")) == 1100


def start_stalled(folder, *edit):
    """A run that stalls with files staged: it warns of each font, and nobody reads its warnings."""
    fonts = [copy_font("plain.ttf", folder, f"{number:03}{'x' * 240}.ttf") for number in range(300)]
    for font in fonts:
        os.link(font, font.with_suffix(".bak"))
    before = contents(folder)
    process = subprocess.Popen(
        [OTMETA, *edit, "-i", folder], stderr=subprocess.PIPE, env=environment(), bufsize=0
    )
    while b"[hard-link]" not in process.stderr.readline():
        assert process.poll() is None
    assert any(folder.glob(".otmeta-*.tmp"))
    return process, fonts, before


def test_an_interrupt_leaves_the_family_old_and_nothing_staged(tmp_path):
    process, _, before = start_stalled(tmp_path, "rename", "New")
    process.terminate()
    errors = process.communicate()[1].decode()
    assert process.returncode == -signal.SIGTERM and ids_in(errors) == ["interrupted"]
    assert errors.endswith("0 changed, 0 already right\n")
    assert contents(tmp_path) == before


@pytest.mark.parametrize("victim", [0, -1], ids=["staged already", "only surveyed"])
def test_a_rival_edit_is_kept_and_stops_the_family(victim, tmp_path):
    process, fonts, before = start_stalled(tmp_path, "rename", "New")
    otmeta("set", "fsType=8", "-i", fonts[victim])
    rivals = fonts[victim].read_bytes()
    errors = process.communicate()[1].decode()
    assert process.returncode == 2 and ids_in(errors) == ["file-changed", "nothing-written"]
    assert contents(tmp_path) == before | {fonts[victim].name: rivals}


def test_the_next_run_sweeps_away_what_a_killed_one_had_staged(tmp_path):
    edit = ["stamp", "--revision", "+1"]
    process, fonts, before = start_stalled(tmp_path, *edit)
    assert ids_in(otmeta(*edit, "-i", tmp_path, status=2).err) == ["file-locked"]
    process.kill()
    process.communicate()
    otmeta(*edit, "-i", tmp_path)
    assert contents(tmp_path).keys() == before.keys()
    assert get("fontRevision", fonts[0]) == get("fontRevision", fonts[-1]) == "2.001"


def kill_while_files_go_into_place(edit, folder):
    """False where the run was too quick, and finished."""
    first = min(folder.iterdir())
    old = first.stat().st_ino
    with subprocess.Popen([OTMETA, *edit, "-i", folder], env=environment()) as process:
        while first.stat().st_ino == old and process.poll() is None:
            os.sched_yield()
        process.kill()
    return any(folder.glob(".otmeta-*.tmp"))


@pytest.mark.parametrize("edit", ["rename New --style auto", "stamp --revision +0.001"])
def test_the_same_command_finishes_a_run_that_was_killed_halfway(edit, tmp_path):
    for copy in range(100):
        for font in (TRAPS / "superfamily").iterdir():
            copy_font(font, tmp_path / "old", f"{copy}{font.name}")
    otmeta(*edit.split(), "-d", tmp_path / "clean", tmp_path / "old")
    attempts = (shutil.copytree(tmp_path / "old", tmp_path / str(number)) for number in range(20))
    folder = next(one for one in attempts if kill_while_files_go_into_place(edit.split(), one))
    assert ids_in(otmeta("set", "fsType=8", "-i", folder, status=2).err) == ["run-unfinished"]
    assert "[run-resumed]" in otmeta(*edit.split(), "-i", folder).err
    assert contents(folder) == contents(tmp_path / "clean")


def test_the_same_command_finishes_a_killed_apply_with_the_dumps_as_they_are_now(tmp_path):
    for copy in range(200):
        copy_font("plain.ttf", tmp_path / "old", f"{copy}.ttf")
    otmeta("set", "fsType=8", "-d", tmp_path / "new", tmp_path / "old")
    otmeta("dump", "-t", "OS/2", "-d", tmp_path / "dumps", tmp_path / "new")
    edit = ["apply", tmp_path / "dumps"]
    attempts = (shutil.copytree(tmp_path / "old", tmp_path / str(number)) for number in range(20))
    folder = next(one for one in attempts if kill_while_files_go_into_place(edit, one))
    otmeta("set", "fsType=2", "-i", tmp_path / "new/0.ttf")
    otmeta("dump", "-t", "OS/2", "-d", tmp_path / "dumps", tmp_path / "new")
    assert "[run-resumed]" in otmeta(*edit, "-i", folder).err
    assert contents(folder) == contents(tmp_path / "new")


def test_the_counts_come_after_the_reason_for_them(three):
    min(three.iterdir()).chmod(0o444)
    errors = otmeta("rename", "New", "-i", three, status=2).err
    assert errors.endswith("[nothing-written]\n0 changed, 0 already right, 3 failed\n")
