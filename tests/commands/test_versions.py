"""`stamp --revision` never takes a version down unless it is told to."""

import random
import re
import shlex

import pytest
from fontTools.ttLib import TTFont
from named_fonts import MAC, WINDOWS
from support import CASES, TRAPS, copy_font, otmeta


def versioned(folder, revision, text, mac_text=None, name="Font.ttf"):
    font = TTFont(CASES / "plain.ttf")
    font["head"].fontRevision = revision
    font["name"].removeNames(nameID=5)
    font["name"].setName(text, 5, *WINDOWS)
    if mac_text:
        font["name"].setName(mac_text, 5, *MAC)
    font.save(folder / name)
    return folder / name


def versions(path):
    font = TTFont(path)
    return round(font["head"].fontRevision, 4), str(font["name"].getName(5, *WINDOWS))


def as_windows_reads(text):
    return tuple(map(int, re.search(r"(\d+)\.(\d+)", text).groups()))


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ((1.0, "Version 2.230"), (2.231, "Version 2.231")),
        ((3.1, "Version 1.000"), (3.101, "Version 3.101")),
        ((1.0, "Version 2.37"), (2.371, "Version 2.371")),
        ((1.0, "Version 2.1.5"), (2.101, "Version 2.101")),
        ((1.0, "Version 001.999 "), (2.0, "Version 2.000 ")),
        ((1.0012, "Version 1.0012"), (1.0022, "Version 1.0022")),
        ((1.1, "Version 1.0500"), (1.101, "Version 1.1010")),
        ((1.0, "Version 1.000; ttfautohint (v1.8)"), (1.001, "Version 1.001; ttfautohint (v1.8)")),
        ((1.0, "Fontographer 4.1"), (4.101, "Version 4.101; Fontographer 4.1")),
        ((1.5, "Beta"), (1.501, "Version 1.501; Beta")),
        ((1.0, "Version 1.000", "Version 1.200"), (1.201, "Version 1.201")),
    ],
)
def test_a_step_counts_from_the_highest_copy(old, new, tmp_path):
    font = versioned(tmp_path, *old)
    otmeta("stamp", "--revision", "+0.001", "--strict", "-i", font)
    assert versions(font) == new


def test_a_step_raises_any_version_in_both_readings(tmp_path):
    draw = random.Random(5)
    before = {}
    for index in range(150):
        digits = draw.randint(1, 4)
        text = f"Version {draw.randint(0, 3)}.{draw.randrange(10**digits):0{digits}}"
        text += draw.choice(["", ".7", ";PS 9.9"])
        path = versioned(tmp_path, draw.uniform(0, 4), text, name=f"{index}.ttf")
        before[path] = versions(path)
    otmeta("stamp", "--revision", "+0.001", "-i", tmp_path)
    for path, (revision, text) in before.items():
        new_revision, new_text = versions(path)
        assert new_revision > revision
        assert as_windows_reads(new_text) > as_windows_reads(text), (text, new_text)


@pytest.mark.parametrize(
    ("old", "typed", "offered"),
    [
        ((3.9, "Version 3.9.0"), "3.10.0", (3.901, "Version 3.901")),
        ((2.105, "Version 2.1.5"), "v2.1.6", (2.106, "Version 2.106")),
        ((1.0, "Version 20230101"), "+0.001", (1.001, "Version 1.001")),
    ],
)
def test_a_fall_that_was_not_meant_is_refused(old, typed, offered, tmp_path):
    font = versioned(tmp_path, *old)
    before = font.read_bytes()
    refusal = otmeta("stamp", "--revision", typed, "-i", font, status=2).err
    assert "[revision-falls]" in refusal and font.read_bytes() == before
    otmeta("stamp", "--revision", typed, "--allow", "revision-falls", "--check", font, status=1)
    otmeta(*shlex.split(re.search("'otmeta (.*?)'", refusal)[1]))
    assert versions(font) == offered


def test_a_version_that_would_fall_in_one_face_stops_its_family(tmp_path):
    ahead = versioned(tmp_path, 3.9, "Version 3.9.0", name="A.ttf")
    behind = versioned(tmp_path, 3.0, "Version 3.0.1", name="B.ttf")
    refusal = otmeta("stamp", "--revision=3.10.0", "--label", "DEV", "-i", tmp_path, status=2).err
    assert versions(behind) == (3.0, "Version 3.0.1")
    otmeta(*shlex.split(re.search("'otmeta (.*?)'", refusal)[1]))
    assert versions(ahead) == versions(behind) == (3.901, "Version 3.901;DEV")


def test_a_version_that_is_offered_does_not_reach_other_families(tmp_path):
    versioned(tmp_path, 3.9, "Version 3.9.0")
    copy_font(TRAPS / "accented-family.ttf", tmp_path)
    refusal = otmeta("stamp", "--revision", "3.10.0", "-i", tmp_path, status=2).err
    assert "'otmeta stamp --revision 3.901'" in refusal


def test_a_message_quotes_a_name_past_its_nul(tmp_path):
    font = versioned(tmp_path, 1.0, "No\0number")
    assert r"'No\x00number'" in otmeta("stamp", "--revision", "2.0", "-n", font).err


@pytest.mark.parametrize(
    ("typed", "new", "warning"),
    [
        ("3.8.0", (3.8, "Version 3.8.0"), "revision-falls"),
        ("3.9.1", (3.9, "Version 3.9.1"), "revision-stands"),
        ("1.000", (1.0, "Version 1.000"), "revision-falls"),
    ],
)
def test_a_version_that_is_meant_is_written_with_a_warning(typed, new, warning, tmp_path):
    font = versioned(tmp_path, 3.9, "Version 3.9.0")
    assert f"[{warning}]" in otmeta("stamp", "--revision", typed, "-i", font).err
    assert versions(font) == new


def test_a_git_tag_is_a_version(tmp_path):
    font = versioned(tmp_path, 1, "Version 1.000")
    otmeta("stamp", "--revision", "v3.100", "--strict", "-i", font)
    assert versions(font) == (3.1, "Version 3.100")


@pytest.mark.parametrize(
    ("text", "new"),
    [
        ("Macromedia Fontographer 4.1", "Version 5.005; Macromedia Fontographer 4.1"),
        ("x; ttfautohint (v1.8)", "Version 5.005; x; ttfautohint (v1.8)"),
        ("Version ;DEV", "Version 5.005;DEV"),
        ("Version", "Version 5.005"),
    ],
)
def test_a_version_name_without_a_number_gains_one(text, new, tmp_path):
    font = versioned(tmp_path, 1, text)
    otmeta("stamp", "--revision", "5.005", "--strict", "-i", font)
    assert versions(font) == (5.005, new)
    otmeta("stamp", "--revision", "5.005", "--check", font)


def offered_commands(folder):
    """The commands that `check` prints for the versions, as arguments."""
    output = otmeta("check", "-v", "--only=version-mismatch,family-revision", folder).out
    return [shlex.split(found) for found in re.findall(r"otmeta ((?:stamp|set) [^&\n]*)", output)]


def test_the_remedy_for_two_versions_is_the_higher(tmp_path):
    font = copy_font(TRAPS / "revision-ahead.ttf", tmp_path)
    (command,) = offered_commands(font)
    otmeta(*command)
    assert versions(font) == (3.1, "Version 3.100")


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize(
    "faces",
    [
        [(3.1, "Version 1.000"), (2.0, "Version 1.000")],
        [(1.0, "Version 3.100"), (1.0, "Version 2.000")],
        [(1.0, "Version 3.100"), (2.0, "Version 2.000")],
        [(3.1, "Version 3.100"), (1.0, "Version 2.000")],
    ],
)
def test_the_remedies_leave_a_family_one_version_in_any_order(faces, order, tmp_path):
    paths = [versioned(tmp_path, *face, name=f"{i}.ttf") for i, face in enumerate(faces)]
    for command in offered_commands(tmp_path)[::order]:
        otmeta(*command)
    assert {versions(path) for path in paths} == {(3.1, "Version 3.100")}


def test_the_version_for_a_family_is_no_lower_for_windows(tmp_path):
    paths = [
        versioned(tmp_path, 1.37, "Version 1.37", name="a.ttf"),
        versioned(tmp_path, 1.1, "Version 1.100", name="b.ttf"),
    ]
    (command,) = offered_commands(tmp_path)
    otmeta(*command)
    assert versions(paths[1]) == (1.37, "Version 1.370")


def test_a_version_without_a_number_is_mentioned_once(tmp_path):
    font = versioned(tmp_path, 1.0, "None", "None")
    assert otmeta("stamp", "--revision", "2.0", "-n", font).err.count("[no-version-found]") == 1
