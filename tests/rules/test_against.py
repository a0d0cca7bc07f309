"""`check --against` holds a release to the last one. fontTools makes each change."""

import json
import shutil
import subprocess

import pytest
from documents import shell_environment
from fontTools import subset
from fontTools.ttLib import TTCollection, TTFont
from fontTools.ttLib.scaleUpem import scale_upem
from harm import SINCE_A_RELEASE
from support import CASES, TRAPS, copy_font, otmeta

ONLY = ["--only", ",".join(SINCE_A_RELEASE)]


@pytest.fixture
def folder(tmp_path):
    """`old`, and `new` as its copy with a higher version."""
    for font in (TRAPS / "three").iterdir():
        copy_font(font, tmp_path / "old")
    otmeta("stamp", "--revision", "2", "-d", "new", "old", cwd=tmp_path)
    return tmp_path


def found(folder, *options):
    check = ["check", "--against", "old", "new", "--format=json", *ONLY, *options]
    return json.loads(otmeta(*check, cwd=folder, status=None).out)


def ids(folder, *options):
    return {finding["id"] for finding in found(folder, *options)}


def change(folder, edit, pattern="new/*"):
    for path in folder.glob(pattern):
        font = TTFont(path, recalcTimestamp=False)
        edit(font)
        font.save(path)


def setting(tag, **values):
    return lambda font: vars(font[tag]).update(values)


def naming(texts, language=0x409):
    def edit(font):
        for name_id, text in texts.items():
            font["name"].setName(text, name_id, 3, 1, language)

    return edit


def rename(font):
    for record in font["name"].names:
        record.string = str(record).replace("Sample", "Other")


def drop_letter(font):
    for table in font["cmap"].tables:
        table.cmap.pop(ord("A"), None)


def drop_space(font):
    for table in font["cmap"].tables:
        table.cmap.pop(ord(" "), None)


def widen_letter(font):
    name = font.getBestCmap()[ord("A")]
    advance, bearing = font["hmtx"][name]
    font["hmtx"][name] = advance + 1, bearing


def stamped(version):
    def edit(font):
        font["head"].fontRevision = float(version)
        naming({5: f"Version {version}"})(font)

    return edit


BOLD = "new/*Bold*"
CHANGES = [
    ("line-moves", setting("hhea", ascent=1400), "new/*", True),
    ("clipping-grows", setting("OS/2", usWinAscent=300), "new/*", True),
    ("menu-changes", rename, "new/*", True),
    ("postscript-name-changes", rename, "new/*", True),
    ("postscript-name-changes", naming({6: "Sample-Bd"}), BOLD, True),
    ("class-changes", setting("OS/2", usWeightClass=600), BOLD, True),
    ("embedding-changes", setting("OS/2", fsType=2), "new/*", True),
    ("revision-falls", stamped("0.900"), "new/*", True),
    ("revision-stands", lambda font: (stamped("1.000")(font), widen_letter(font)), BOLD, True),
    ("link-lost", naming({1: "Sample Strong", 16: "Sample", 17: "Bold"}), BOLD, False),
    ("faces-collide", naming({6: "Sample-Regular"}), BOLD, False),
    ("characters-removed", drop_letter, BOLD, False),
    ("advances-change", widen_letter, BOLD, False),
]


@pytest.mark.parametrize(("rule", "edit", "pattern", "has_command"), CHANGES)
def test_a_change_is_found_and_its_command_undoes_it(folder, rule, edit, pattern, has_command):
    change(folder, edit, pattern)
    findings = [finding for finding in found(folder) if finding["id"] == rule]
    assert findings
    assert all(bool(finding["command"]) == has_command for finding in findings)
    assert rule not in ids(folder, "--skip", rule)
    for command in {finding["command"] for finding in findings if has_command}:
        subprocess.run(command, shell=True, cwd=folder, env=shell_environment(folder), check=True)
    assert (rule in ids(folder)) != has_command


def test_a_release_that_only_has_a_higher_version_is_clean(folder):
    assert found(folder) == []
    assert otmeta("check", "--against", "old", "new", cwd=folder).out == ""


def test_the_same_release_with_another_date_is_clean(folder):
    otmeta("stamp", "--modified", "2030-01-01", "-d", "new", "old", cwd=folder)
    assert found(folder) == []


def test_a_missing_face_fails_the_gate_though_another_has_its_weight(folder):
    change(folder, setting("OS/2", usWeightClass=400), "old/*Light*")
    (folder / "new/Sample-Light.ttf").unlink()
    (finding,) = found(folder)
    assert (finding["id"], finding["family"], finding["path"]) == ("face-removed", "Sample", None)
    assert "Light" in finding["message"]
    otmeta("check", "--against", "old", "new", cwd=folder, status=1)


def test_faces_are_paired_across_file_names_and_containers(folder):
    shutil.rmtree(folder / "new")
    (folder / "new").mkdir()
    regular, bold, light = (
        TTFont(folder / f"old/Sample-{s}.ttf") for s in ("Regular", "Bold", "Light")
    )
    light.flavor = "woff2"
    light.save(folder / "new/Sample-Bold.woff2")
    pair = TTCollection()
    pair.fonts = [bold, regular]
    pair.save(folder / "new/a.ttc")
    assert found(folder) == []


def test_a_renamed_family_is_known_among_others_by_its_widths(folder):
    for side in "old", "new":
        copy_font("plain.ttf", folder / side)
    change(folder, rename, "new/Sample*")
    assert ids(folder) == {"menu-changes", "postscript-name-changes"}


def test_another_family_does_not_pass_for_a_renamed_one(folder):
    for side in "old", "new":
        copy_font(TRAPS / "accented-family.ttf", folder / side)
    for path in folder.glob("new/Sample*"):
        path.unlink()
    copy_font("plain.ttf", folder / "new")
    assert [finding["id"] for finding in found(folder)] == ["face-removed"] * 3


def test_a_face_that_joins_another_family_is_not_gone(folder):
    change(folder, rename, "old/*Light*")
    assert ids(folder) == {"menu-changes", "postscript-name-changes"}


def test_widths_and_lines_are_scaled_for_the_em(folder):
    change(folder, lambda font: scale_upem(font, 2048))
    assert found(folder) == []


def test_the_subsets_of_a_face_count_together(folder):
    whole = folder / "new/Sample-Bold.ttf"
    characters = sorted(TTFont(whole).getBestCmap())
    for name, part in {"a": characters[:40], "b": characters[40:]}.items():
        font, subsetter = TTFont(whole), subset.Subsetter(subset.Options(name_IDs=["*"]))
        subsetter.populate(unicodes=part)
        subsetter.subset(font)
        font.save(folder / f"new/{name}.ttf")
    whole.unlink()
    assert found(folder) == []
    (folder / "new/b.ttf").unlink()
    assert ids(folder) == {"characters-removed"}


def test_a_static_face_may_become_an_instance(tmp_path):
    copy_font("variable.ttf", tmp_path / "new")
    font = TTFont(CASES / "plain.ttf")
    naming({2: "Bold", 6: "CaseSans-Strong"})(font)
    font["name"].removeNames(platformID=1)
    font["OS/2"].usWeightClass = 700
    (tmp_path / "old").mkdir()
    font.save(tmp_path / "old/Bold.ttf")
    (finding,) = found(tmp_path)
    assert finding["id"] == "postscript-name-changes" and "is now an instance" in finding["message"]


@pytest.mark.parametrize(
    ("rule", "edit"),
    [("line-moves", setting("hhea", ascent=1200)), ("characters-removed", drop_space)],
)
def test_an_instance_is_held_to_the_static_face_that_it_replaces(rule, edit, tmp_path):
    copy_font("variable.ttf", tmp_path / "new")
    copy_font("plain.ttf", tmp_path / "old")
    change(tmp_path, naming({2: "Bold", 6: "CaseSans-Strong"}), "old/*")
    change(tmp_path, setting("OS/2", usWeightClass=700), "old/*")
    assert rule not in ids(tmp_path)
    change(tmp_path, edit)
    assert rule in ids(tmp_path)


def test_the_same_glyphs_that_are_clipped_deeper_are_told_by_the_depth(folder):
    change(folder, setting("OS/2", usWinAscent=30), "old/*Bold*")
    change(folder, setting("OS/2", usWinAscent=10), BOLD)
    top = TTFont(next(folder.glob(BOLD)))["head"].yMax
    told = [f["message"] for f in found(folder) if f["id"] == "clipping-grows"]
    assert any(
        f"{top - 10} units off the top of a glyph, where it clipped {top - 30}" in text
        for text in told
    )


def test_labels_and_translations_are_held_to_the_old_ones(tmp_path):
    for side in "old", "new":
        copy_font("variable.ttf", tmp_path / side)
    change(tmp_path, naming({1: "見本"}, 0x411), "old/*")
    change(tmp_path, lambda font: naming({font["fvar"].axes[0].axisNameID: "Heft"})(font))
    assert ids(tmp_path) == {"label-changes", "translation-overwritten", "revision-stands"}


def test_a_baseline_accepts_a_known_change_and_no_other(folder):
    change(folder, widen_letter, BOLD)
    (folder / "known.json").write_text(json.dumps(found(folder)))
    assert found(folder, "--baseline", "known.json") == []
    change(folder, widen_letter, "new/*Light*")
    (finding,) = found(folder, "--baseline", "known.json")
    assert finding["path"] == "new/Sample-Light.ttf"
    check = ["check", "--against", "old", "new", "--format=github"]
    assert "title=advances-change" in otmeta(*check, cwd=folder, status=1).out


@pytest.mark.parametrize("old", ["absent", "empty", "broken"])
def test_an_old_release_that_cannot_be_read_never_passes(folder, old):
    (folder / "empty").mkdir()
    shutil.copytree(folder / "old", folder / "broken")
    (folder / "broken/Sample-Bold.ttf").write_text("This is no font.")
    assert old in otmeta("check", "--against", old, "new", cwd=folder, status=2).err
