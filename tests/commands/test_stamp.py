"""Dates, revisions and labels."""

import struct
import time

import checker
import pytest
from fontTools.ttLib import TTFont
from named_fonts import (
    GERMAN,
    MAC,
    WINDOWS,
    cff_of,
    name_table,
    named_font,
    names_of,
    records_of,
    with_tables,
)
from support import CASES, copy_font, get, otmeta

UNIX_EPOCH = 2082844800
SOURCE_DATE = {"SOURCE_DATE_EPOCH": "1700000000"}


def stamp(font, *options, env=None):
    """Stamp in place, and see that doing it again would change nothing."""
    result = otmeta("stamp", *options, "-i", font, env=env)
    otmeta("stamp", *options, "--check", font, env=env)
    return result


def dates_of(font):
    head = TTFont(font)["head"]
    return head.created - UNIX_EPOCH, head.modified - UNIX_EPOCH


def test_a_bare_stamp_sets_only_the_modified_date(tmp_path):
    font = copy_font("plain.otf", tmp_path)
    stamp(font, env=SOURCE_DATE)
    date = struct.pack(">q", 1700000000 + UNIX_EPOCH)
    checker.assert_exact_edit(CASES / "plain.otf", font, {"head": {28: date}})


def test_now_is_the_clock_without_a_source_date(tmp_path):
    font = copy_font("plain.ttf", tmp_path)
    start = int(time.time()) - 1
    otmeta("stamp", "-i", font)
    assert start <= dates_of(font)[1] <= time.time()


def test_other_options_leave_the_modified_date(tmp_path):
    font = copy_font("plain.ttf", tmp_path)
    modified = dates_of(font)[1]
    stamp(font, "--created", "2001-09-09T03:46:40+02:00", "--revision", "2.0")
    assert dates_of(font) == (1000000000, modified)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--clamp"], "SOURCE_DATE_EPOCH"),
        (["--modified", "soon"], "--modified"),
        (["--revision", "x2"], "[bad-value]"),
        (["--revision", "2."], "[bad-value]"),
        (["--revision", ""], "[bad-value]"),
        (["--revision", "+0.0001"], "three decimals"),
        (["--revision", "32768.0"], "[out-of-range]"),
        (["--revision", "+32767"], "[out-of-range]"),
        (["--label", "a;b"], "semicolon"),
    ],
)
def test_a_bad_stamp_leaves_the_font(tmp_path, options, message):
    font = copy_font("plain.ttf", tmp_path)
    assert message in otmeta("stamp", *options, "-i", font, status=2).err
    assert font.read_bytes() == (CASES / "plain.ttf").read_bytes()


def fontforge_build(path, seconds):
    day = time.gmtime(seconds)
    unique_id = f"FontForge 2.0 : Case : {day.tm_mday}-{day.tm_mon}-{day.tm_year}"
    date = seconds + UNIX_EPOCH
    head = bytearray(checker.read(CASES / "plain.ttf").table("head", 0))
    head[20:36] = struct.pack(">qq", date, date)
    names = name_table([(3, MAC, unique_id), (3, WINDOWS, unique_id), (4, WINDOWS, "Case")])
    fftm = struct.pack(">Iqqq", 1, UNIX_EPOCH, date, date)
    return with_tables(path, {"head": bytes(head), "name": names, "FFTM": fftm})


@pytest.mark.parametrize("built", [1700000001, 1704326400, 1735000000])
def test_a_later_build_clamps_to_the_build_of_the_source_date(tmp_path, built):
    font = fontforge_build(tmp_path / "later.ttf", built)
    stamp(font, "--clamp", env=SOURCE_DATE)
    assert font.read_bytes() == fontforge_build(tmp_path / "then.ttf", 1700000000).read_bytes()


def test_clamping_leaves_earlier_dates_and_lowers_those_being_set(tmp_path):
    font = fontforge_build(tmp_path / "font.ttf", 1000000000)
    otmeta("stamp", "--clamp=@1700000000", "--check", font)
    stamp(font, "--clamp=@1700000000", "--modified", "2030-01-01")
    assert dates_of(font) == (1000000000, 1700000000)


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("Version 1.001; ttfautohint (v1.8)", "Version 2.005; ttfautohint (v1.8)"),
        ("Version 2.1.5", "Version 2.005"),
        ("Version 001.000 ", "Version 2.005 "),
        ("Version 1; ttfautohint (v1.8)", "Version 2.005; ttfautohint (v1.8)"),
        ("Version 1.1 February 3, 2009", "Version 2.005 February 3, 2009"),
        ("1.001;hotconv 1.0.118", "2.005;hotconv 1.0.118"),
        ("2000; 1.1", "2000; 2.005"),
        ("Size4 v1.1", "Size4 v2.005"),
        ("OTF 1.000;PS 001.000;Core 1.0.38", "OTF 2.005;PS 001.000;Core 1.0.38"),
        ("バージョン 1.00", "バージョン 2.005"),
    ],
)
def test_only_the_fonts_own_number_in_name_5_changes(tmp_path, before, after):
    font = named_font(tmp_path, {5: before})
    assert "warning" not in stamp(font, "--revision", "2.005").err
    assert names_of(font) == {5: after}
    assert TTFont(font)["head"].fontRevision == round(2.005 * 65536) / 65536


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("2.0;CASE;Web2.0-Bold", "3.5;CASE;Web2.0-Bold"),
        ("0.9;CASE;Stale", "3.5;CASE;Stale"),
        ("Maker: Web 2.0: 2.000", "Maker: Web 2.0: 3.5"),
        ("Maker:Version 2.0", "Maker:Version 3.5"),
        ("Maker 1.001", "Maker 3.5"),
        ("FontForge 2.0 : Other : 1-2-2020", None),
        ("Maker: 3.50: 12.0: 2003", None),
    ],
)
def test_only_the_fonts_own_number_in_name_3_changes(tmp_path, before, after):
    font = named_font(tmp_path, {1: "Web 2.0", 3: before, 5: "Version 2.0"})
    stamp(font, "--revision", "3.5")
    assert names_of(font)[3] == (after or before)


def test_every_language_and_duplicate_keeps_its_own_wording(tmp_path):
    records = [
        (5, MAC, "Version %s"),
        (5, GERMAN, "Fassung %s"),
        (5, WINDOWS, "v%s b"),
        (5, WINDOWS, "v%s a"),
    ]
    font = named_font(tmp_path, [(i, key, text % "1.0") for i, key, text in records])
    stamp(font, "--revision", "2.1.6")
    assert records_of(font) == [(i, key, text % "2.1.6") for i, key, text in records]
    assert get("fontRevision", font) == "2.100"


@pytest.mark.parametrize(
    ("options", "added"),
    [(["--revision", "2"], "Version 2.000"), (["--label", "DEV"], "Version 1.001;DEV")],
)
def test_name_5_is_added_where_there_is_none(tmp_path, options, added):
    font = named_font(tmp_path, {1: "A"})
    stamp(font, *options)
    assert names_of(font) == {1: "A", 5: added}


def test_steps_do_not_drift_and_reach_the_cff(tmp_path):
    font = copy_font("plain.otf", tmp_path)
    for step in ("+0.001", "+0.997", "+0.001"):
        assert "warning" not in otmeta("stamp", "--revision", step, "-i", font).err
    assert TTFont(font)["head"].fontRevision == 2
    assert (names_of(font)[5], cff_of(font)[1].version) == ("Version 2.000", "2.000")


@pytest.mark.parametrize(("name", "offset"), [("meta-private.woff", 20), ("plain.woff2", 24)])
@pytest.mark.parametrize(
    ("before", "after"),
    [((1, 66), (2, 16384)), ((1, 1), (2, 25)), ((0, 0), (0, 0)), ((7, 3), (7, 3))],
)
def test_a_web_header_follows_only_where_it_mirrored(tmp_path, name, offset, before, after):
    font = copy_font(name, tmp_path)
    data = bytearray(font.read_bytes())
    struct.pack_into(">HH", data, offset, *before)
    font.write_bytes(data)
    stamp(font, "--revision", "2.25")
    assert struct.unpack_from(">HH", font.read_bytes(), offset) == after


@pytest.mark.parametrize(
    ("before", "label", "after"),
    [
        ("", "DEV", ";DEV"),
        (";DEV", "RELEASE", ";RELEASE"),
        ("; RELEASE", "[a1b2c3d]-dev", ";[a1b2c3d]-dev"),
        (";[a1b2c3d]-release; more", "nightly 7", ";[nightly 7]; more"),
        (";[nightly 7]", "[a1b2c3d]", ";[a1b2c3d]"),
        (";a1b2c3d-dev", "DEV", ";DEV"),
        ("; ttfautohint (v1.8)", "DEV", ";DEV; ttfautohint (v1.8)"),
        ("; initial release", "DEV", ";DEV; initial release"),
        (";DEV; more", "", "; more"),
    ],
)
def test_a_label_replaces_the_last_and_keeps_other_parts(tmp_path, before, label, after):
    font = named_font(tmp_path, {5: "Version 1.001" + before})
    stamp(font, "--label", label)
    assert names_of(font) == {5: "Version 1.001" + after}


def test_a_given_date_wins_over_touch_even_where_the_font_has_it_already(tmp_path):
    font = copy_font("plain.ttf", tmp_path)
    for revision in ("1.1", "1.2"):
        stamp(font, "--revision", revision, "--modified", "2026-06-01", "--touch", env=SOURCE_DATE)
        assert get("modified", font) == "2026-06-01T00:00:00Z"


def test_touch_replaces_a_date_that_a_dump_only_repeats(tmp_path):
    font = copy_font("plain.ttf", tmp_path)
    dump = tmp_path / "font.ttx"
    dump.write_text(otmeta("dump", font).out)
    otmeta("set", "usWeightClass=500", "-i", font)
    otmeta("apply", dump, "--touch", "-i", font, env=SOURCE_DATE)
    assert dates_of(font)[1] == 1700000000


@pytest.mark.parametrize(
    ("limit", "expected"), [(1600000000, 1600000000), (1800000000, 1700000000)]
)
def test_touch_writes_no_date_past_the_clamp(tmp_path, limit, expected):
    font = copy_font("plain.ttf", tmp_path)
    stamp(font, "--created", "@1000000000", "--modified", "@1000000000")
    stamp(font, "--revision", "2.0", f"--clamp=@{limit}", "--touch", env=SOURCE_DATE)
    assert dates_of(font) == (1000000000, expected)


@pytest.mark.parametrize(
    ("name", "command", "is_repaired"),
    [
        ("stale-checksums.ttf", ["fix", "--only", "table-checksum"], True),
        ("dir-unsorted.ttf", ["fix", "--only", "directory-order"], True),
        ("dsig-signed.ttf", ["set", "fsType=4", "--drop-signature"], True),
        ("plain.ttf", ["set", "fsType=4", "--drop-signature"], False),
    ],
)
def test_touch_counts_a_repair_of_the_file_as_a_change(tmp_path, name, command, is_repaired):
    font = copy_font(name, tmp_path)
    otmeta(*command, "--touch", "-i", font, env=SOURCE_DATE)
    assert dates_of(font)[1] == (1700000000 if is_repaired else dates_of(CASES / name)[1])
