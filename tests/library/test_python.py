"""The Python package: its types, its errors, its memory and its threads."""

import gc
import io
import json
import os
import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from datetime import date, datetime, timedelta, timezone
from decimal import Decimal

import checker
import pytest
from documents import code_blocks, furnish, shell_environment
from fontTools.ttLib import TTFont
from package import package
from support import BUILD, CASES, ROOT, TRAPS, copy_font, environment, otmeta

SAMPLE = ROOT / "examples" / "Sample.ttf"
pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


def reread(font):
    return TTFont(io.BytesIO(font.to_bytes()))


def three(folder):
    return [copy_font(font, folder) for font in sorted((TRAPS / "three").iterdir())]


@pytest.mark.parametrize(
    ("field", "expected"),
    [
        ("usWeightClass", 400),
        ("fsSelection.BOLD", False),
        ("fsSelection.REGULAR", True),
        ("fontRevision", Decimal("1.000")),
        ("modified", datetime(2026, 1, 1, 12, tzinfo=timezone.utc)),
        ("name.family", "Sample"),
        ("style", "regular"),
    ],
)
def test_a_field_reads_as_a_value_of_python(field, expected):
    value = package.open(SAMPLE)[field]
    assert (type(value), value) == (type(expected), expected)


@pytest.mark.parametrize("name", ["plain.otf", "variable.ttf", "date-garbage.ttf", "os2-v5.ttf"])
def test_writing_back_what_was_read_changes_no_byte(name):
    with package.open(CASES / name) as font:
        fields = [row["field"] for row in font.rows("fields")]
        fields.remove("head.checkSumAdjustment")
        font.set({field: font[field] for field in fields})
        assert len(fields) > 70 and font.to_bytes() == (CASES / name).read_bytes()


def test_a_name_that_looks_like_a_number_stays_text():
    font = package.open(SAMPLE)
    font["name.9"] = "007"
    assert font["name.9"] == "007"


def test_values_of_python_reach_the_font():
    font = package.open(SAMPLE.read_bytes())
    font["usWeightClass"] += 100
    font["fsSelection.WWS"] = True
    font["italicAngle"] = -9.5
    font["created"] = date(2001, 2, 3)
    font["modified"] = datetime(2020, 1, 1, 2, 0, 0, 5, tzinfo=timezone(timedelta(hours=2)))
    del font["name.3"]
    made = reread(font)
    assert (made["OS/2"].usWeightClass, made["OS/2"].fsSelection >> 8) == (500, 1)
    assert made["post"].italicAngle == -9.5
    epoch = datetime(1904, 1, 1)
    assert epoch + timedelta(seconds=made["head"].created) == datetime(2001, 2, 3)
    assert epoch + timedelta(seconds=made["head"].modified) == datetime(2020, 1, 1)
    assert "name.3" not in font and made["name"].getDebugName(3) is None


def test_a_font_outlasts_a_change_to_the_bytes_that_it_came_from():
    data = bytearray(SAMPLE.read_bytes())
    fonts = [package.open(source) for source in (data, memoryview(data), bytes(data))]
    data[:] = bytes(len(data))
    assert [font.to_bytes() for font in fonts] == [SAMPLE.read_bytes()] * 3


@pytest.mark.parametrize("other", ["é", "Ā", "語", "😀"])
def test_a_run_of_ascii_may_end_anywhere_in_a_name(other):
    for length in range(18):
        text = "a" * length + other + "b" * length
        ttfont, file = TTFont(SAMPLE), io.BytesIO()
        ttfont["name"].setName(text, 300, 3, 1, 0x409)
        ttfont["name"].setName(text.replace(other, "é"), 301, 1, 0, 0)
        ttfont.save(file)
        font = package.open(file.getvalue())
        assert (font["name.300"], font["name.301"]) == (text, text.replace(other, "é"))


def test_a_face_of_a_collection_is_edited_alone():
    font = package.open(CASES / "shared-os2.ttc")
    font.faces[1]["fsType"] = 0
    assert [face["fsType"] for face in font.faces] == [4, 0]


def test_errors_have_ids_and_the_types_that_python_expects(tmp_path):
    font = package.open(SAMPLE)
    with pytest.raises(package.Error, match="did you mean") as raised:
        font["usWeightClas"] = 1
    assert raised.value.id == pickle.loads(pickle.dumps(raised.value)).id == "unknown-field"
    with pytest.raises(KeyError):
        font["name.19"]
    assert font.get("name.19", "none") == "none"
    with pytest.raises(OSError, match=r"absent\.ttf"):
        package.open(tmp_path / "absent.ttf")
    with pytest.raises(package.Error, match="Named"):
        package.open((CASES / "os2-v1-86.ttf").read_bytes(), "Named.ttf")["sxHeight"] = 500
    with pytest.raises(ValueError, match="NUL"):
        font["name.9"] = "a\0b"
    font.close()
    with pytest.raises(ValueError, match="closed"):
        font.to_bytes()


def test_a_warning_has_its_id_and_points_at_the_caller():
    with pytest.warns(package.FontWarning) as caught:
        package.open(SAMPLE)["usWinAscent"] = 10
    assert "clipping-grows" in {warning.message.id for warning in caught}
    assert {warning.filename for warning in caught} == {__file__}


@pytest.mark.parametrize("profile", ["opentype", "google-fonts"])
def test_a_remedy_gives_the_tables_of_its_command(profile, tmp_path, monkeypatch):
    originals = [CASES / name for name in ("shared-os2.ttc", "revision-2020.ttf", "date-zero.ttf")]
    originals += [CASES / "stale-checksums.ttf", *sorted((TRAPS / "taller-bold").iterdir())]
    names = [font.name for font in originals]
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1700000000")
    shell = shell_environment(tmp_path) | {"SOURCE_DATE_EPOCH": "1700000000"}
    for font in originals:
        copy_font(font, tmp_path)
    check = ["check", "--profile", profile, "--format=json", *names]
    commands = [row["command"] for row in json.loads(otmeta(*check, cwd=tmp_path, status=None).out)]
    assert len({command.split()[1] for command in commands if command}) >= 3
    for row, command in enumerate(commands):
        if not command:
            continue
        with package.open_family(originals) as family:
            family.apply(family.check(profile=profile)[row].remedy)
            copies = [copy_font(font, tmp_path) for font in originals]
            subprocess.run(
                command, shell=True, cwd=tmp_path, env=shell, check=True, capture_output=True
            )
            # A collection that is written twice may lay its tables out in another order.
            for font, copy in zip(family, copies, strict=True):
                assert not checker.differences(copy, font.to_bytes()), command


def test_a_remedy_is_only_for_the_fonts_that_were_checked():
    remedy = next(f.remedy for f in package.open(CASES / "date-zero.ttf").check() if f.remedy)
    with pytest.raises(ValueError, match="other fonts"):
        package.open(SAMPLE).apply(remedy)


def test_a_family_is_held_to_its_last_release(tmp_path):
    paths = three(tmp_path)
    family = package.open_family(paths[1:])
    assert "face-removed" in {f.id for f in family.check(against=package.open_family(paths))}


def test_the_lists_of_a_family_follow_its_edits(tmp_path):
    family = package.open_family(three(tmp_path))
    assert family.effects() == []
    family.rename("New")
    family.unify_metrics(line_height="150%")
    assert {row["id"] for row in family.effects()} >= {"menu-changes", "line-moves"}
    assert [(row["menu"], row["link"], row["weight"]) for row in family.menus()] == [
        ("New Light", "regular", "300"),
        ("New", "regular", "400"),
        ("New", "bold", "700"),
    ]
    assert {(row["freetype"], row["clipped_above"]) for row in family.metrics()} == {("150%", "0")}


def test_a_family_is_saved_wholly_or_not_at_all(tmp_path):
    paths = three(tmp_path)
    before = [path.read_bytes() for path in paths]
    family = package.open_family(paths)
    family.rename("New")
    paths[-1].chmod(0o444)
    with pytest.raises(package.Error, match="read-only"):
        family.save()
    assert [path.read_bytes() for path in paths] == before and sorted(tmp_path.iterdir()) == paths
    family.save_to(tmp_path / "release")
    paths[-1].chmod(0o644)
    family.save()
    for path in paths:
        assert path.read_bytes() == (tmp_path / "release" / path.name).read_bytes()
        assert TTFont(path)["name"].getBestFamilyName() == "New"


def test_two_fonts_are_never_saved_to_one_file(tmp_path):
    paths = [copy_font(name, tmp_path / name, "Font.ttf") for name in ("plain.ttf", "variable.ttf")]
    with pytest.raises(package.Error) as raised:
        package.open_family(paths).save_to(tmp_path / "out")
    assert raised.value.id == "output-collision" and not list((tmp_path / "out").iterdir())


def resident_bytes():
    with open("/proc/self/statm") as status:
        return int(status.read().split()[1]) * os.sysconf("SC_PAGE_SIZE")


def test_what_is_opened_is_freed_without_the_collector_of_cycles():
    data = SAMPLE.read_bytes() + bytes(1 << 20)
    descriptors, memory = len(os.listdir("/proc/self/fd")), resident_bytes()
    gc.disable()
    try:
        for _ in range(200):
            package.open(data).to_bytes()
            package.open(SAMPLE).get("name.19")
    finally:
        gc.enable()
    assert len(os.listdir("/proc/self/fd")) == descriptors
    assert resident_bytes() - memory < 50 << 20


def test_threads_may_use_their_own_fonts_and_share_one():
    data, shared = (CASES / "plain.woff2").read_bytes(), package.open(SAMPLE)

    def download(number):
        shared[f"name.{300 + number}"] = str(number)
        with package.open(data) as font:
            font.apply(ROOT / "examples/embedding.xml")
            font.rename(f"Shop {number}")
            return reread(font)["name"].getBestFamilyName()

    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(download, range(64))) == [f"Shop {n}" for n in range(64)]
    names = reread(shared)["name"]
    assert [names.getDebugName(300 + n) for n in range(64)] == list(map(str, range(64)))


def test_the_examples_of_the_manual_run(tmp_path):
    furnish(tmp_path)
    blocks = code_blocks((ROOT / "docs/python.md").read_text(), "python")
    variables = environment({"PYTHONPATH": str(BUILD / "python")})
    subprocess.run(
        [sys.executable, "-c", "\n".join(blocks)], cwd=tmp_path, env=variables, check=True
    )
    assert TTFont(tmp_path / "New.woff2")["OS/2"].fsType == 0
    assert TTFont(tmp_path / "release/Sample-Bold.ttf")["name"].getBestFamilyName() == "New Sans"
    assert TTFont(tmp_path / "Subset.ttf")["name"].getBestFamilyName() == "Sample Web"
