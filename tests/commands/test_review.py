"""The review of an edit: what it warns of, what it lets pass, and `--strict`."""

import json
import os
import random
import re
import subprocess
from collections import Counter

import pytest
from documents import SAMPLE
from named_fonts import WINDOWS, named_font
from support import CASES, OTMETA, TRAPS, copy_font, environment, get, installed_font, otmeta


def warnings(*arguments):
    lines = otmeta(*arguments).err.splitlines()
    return [re.search(r"\[([\w-]+)\]$", line)[1] for line in lines if ": warning: " in line]


@pytest.mark.parametrize(
    ("command", "font", "warning"),
    [
        (["set", "yMax=300"], SAMPLE, "bounding-box"),
        (["stamp", "--revision", "1.20261225"], SAMPLE, "version-text"),
        (["set", "usWeightClass=900"], CASES / "variable.ttf", "variable-weight"),
        (["unset", "name.5"], SAMPLE, "name-missing"),
        (["unset", "name.257"], TRAPS / "mac-only-instances.ttf", "name-reference"),
        (["set", "fontRevision=0.5"], SAMPLE, "revision-falls"),
    ],
)
def test_harm_is_a_warning_that_quiet_keeps(command, font, warning, tmp_path):
    assert warning in warnings(*command, "-q", font, "-o", tmp_path / "new.ttf")


@pytest.mark.parametrize(
    "command",
    [
        ["set", "fsType=installable"],
        ["set", "usWeightClass=500"],
        ["set", "style=bold"],
        ["set", "achVendID=ABCD", "name.9=Someone"],
        ["set", "sTypoLineGap=100"],
        ["stamp", "--revision", "+0.001", "--modified", "now"],
        ["rename", "Other Sans"],
        ["metrics", "--line-height", "130%"],
    ],
    ids=" ".join,
)
def test_an_ordinary_edit_is_silent(command, tmp_path):
    assert otmeta(*command, "--strict", SAMPLE, "-o", tmp_path / "new.ttf").err == ""


def test_a_fault_that_the_font_had_is_not_blamed_on_the_edit(tmp_path):
    font = copy_font(SAMPLE, tmp_path)
    assert warnings("set", "yMax=300", "-i", font) == ["bounding-box"]
    assert warnings("set", "lowestRecPPEM=11", "-i", font) == []
    assert warnings("set", "yMax=200", "-i", font) == ["bounding-box"]


def test_a_patch_file_is_reviewed_too(tmp_path):
    patch = tmp_path / "patch.xml"
    patch.write_text('<ttFont><head><yMax value="300"/></head></ttFont>')
    assert warnings("apply", patch, "-n", SAMPLE) == ["bounding-box"]


@pytest.mark.parametrize(
    ("first", "second", "warning", "rising"),
    [
        ("3.9", "3.10", "revision-falls", "3.901"),
        ("2.1.5", "2.1.6", "revision-stands", "2.101"),
    ],
)
def test_a_revision_that_does_not_rise_is_offered_one_that_does(
    first, second, warning, rising, tmp_path
):
    font = copy_font(SAMPLE, tmp_path)
    otmeta("stamp", "--revision", first, "--strict", "-i", font)
    message = otmeta("stamp", "--revision", second, "-n", font).err
    assert f"[{warning}]" in message and f"--revision {rising}'" in message
    otmeta("stamp", "--revision", rising, "--strict", "-i", font)


def test_a_build_time_is_not_taken_for_a_version(tmp_path):
    font = named_font(tmp_path, {5: "2026-05-27T11:29:29.747664"})
    assert warnings("stamp", "--revision", "2.0", "-i", font) == []
    assert get("name.5", font) == "Version 2.0; 2026-05-27T11:29:29.747664"


def test_a_line_that_moves_unasked_is_a_warning(tmp_path):
    font = copy_font(SAMPLE, tmp_path)
    otmeta("set", "sTypoLineGap=300", "-i", font)
    assert warnings("set", "fsSelection=0x40", "-n", font) == ["line-moves"]
    assert warnings("set", "fsSelection.USE_TYPO_METRICS=off", "-n", font) == []


def test_overwriting_a_translation_is_a_warning_unless_it_was_named(tmp_path):
    names = [(1, WINDOWS, "Song"), (2, WINDOWS, "Regular"), (1, (3, 1, 0x804), "宋体")]
    font = named_font(tmp_path, names)
    assert "translation-overwritten" in warnings("rename", "New", "-n", font)
    assert warnings("set", "name.1@3,1,0x804=Song", "-n", font) == []


@pytest.mark.parametrize("english", [[], [(1, WINDOWS, "Song")]], ids=["alone", "beside name 1"])
def test_a_family_name_with_no_english_twin_is_not_overwritten_in_silence(english, tmp_path):
    font = named_font(tmp_path, [*english, (16 if english else 1, (3, 1, 0x804), "宋体")])
    assert "translation-overwritten" in warnings("rename", "New", "-n", font)
    assert "translation-overwritten" not in warnings("rename", "--suffix", "Trial", "-n", font)


@pytest.mark.parametrize(
    "field",
    [
        *("ascender", "lineGap", "sTypoLineGap", "sxHeight", "sCapHeight", "yStrikeoutSize"),
        *("ySubscriptXSize", "ySubscriptYSize", "ySuperscriptXSize", "ySuperscriptYSize"),
        *("underlineThickness", "sTypoAscender", "yStrikeoutPosition", "underlinePosition"),
    ],
)
def test_a_negative_value_is_a_warning_where_the_sanitizer_replaces_it(field, tmp_path):
    font, sanitized = tmp_path / "new.ttf", tmp_path / "sanitized.ttf"
    warned = warnings("set", f"{field}=-5", SAMPLE, "-o", font)
    subprocess.run(["ots-sanitize", font, sanitized], capture_output=True, check=True)
    assert ("negative-length" in warned) == (get(field, sanitized) != "-5")


def test_dates_out_of_order_are_offered_a_command_that_keeps_the_given_one(tmp_path):
    font = copy_font(SAMPLE, tmp_path)
    warning = otmeta("stamp", "--modified", "2001-02-03", "-i", font).err
    assert warnings(*re.search("'otmeta (.*)' makes", warning)[1].split(), "-i", font) == []
    assert get("created,modified", font).split() == ["2001-02-03T00:00:00Z"] * 2


def test_strict_writes_every_font_but_those_with_a_warning(tmp_path):
    plain, variable = copy_font("plain.ttf", tmp_path), copy_font("variable.ttf", tmp_path)
    result = otmeta("set", "usWeightClass=450", "--strict", "-i", tmp_path, status=2)
    assert "[stopped-by-warning]" in result.err
    assert variable.read_bytes() == (CASES / "variable.ttf").read_bytes()
    assert get("usWeightClass", plain) == "450"


@pytest.mark.parametrize("font", ["dsig-signed.ttf", "stale-checksums.ttf"])
@pytest.mark.parametrize("destination", [["-o", "new.ttf"], ["-o", "-"], ["-n"]], ids=" ".join)
def test_strict_heeds_the_warnings_of_saving(font, destination, tmp_path):
    arguments = ["set", "fsType=0", "--strict", CASES / font, *destination]
    result = otmeta(*arguments, cwd=tmp_path, status=2)
    assert "[stopped-by-warning]" in result.err
    assert not list(tmp_path.iterdir()) and not result.stdout.startswith(b"\0\1\0\0")


def test_strict_leaves_a_font_that_has_other_links(tmp_path):
    font = copy_font("plain.ttf", tmp_path)
    os.link(font, tmp_path / "link.ttf")
    otmeta("set", "fsType=0", "--strict", "-i", font, status=2)
    assert font.samefile(tmp_path / "link.ttf")


def bytes_read(*arguments):
    """A shell's own count includes the children that it has waited for."""
    script = '"$@" >/dev/null 2>&1 && cat /proc/$$/io'
    counts = subprocess.check_output(
        ["sh", "-c", script, "sh", OTMETA, *arguments], env=environment(), text=True
    )
    return int(counts.split()[1])


@pytest.mark.parametrize(
    ("command", "reads_glyphs"),
    [(["set", "fsType=4"], False), (["stamp", "--modified=now"], False), (["set", "yMax=1"], True)],
)
def test_glyphs_are_measured_only_for_an_edit_that_concerns_them(command, reads_glyphs):
    font = installed_font("DejaVuSans.ttf")
    # One pass over the file tests its checksums.
    extra = bytes_read(*command, "-n", font) - bytes_read("get", "fsType", font)
    extra -= font.stat().st_size
    assert (extra > 200_000) == reads_glyphs


NAME_TEXTS = [
    "",
    " ",
    "Bold",
    "Italic",
    "Light",
    "Two Words",
    "Zoë",
    "Version 2.0",
    "x" * 80,
    "a/b",
]
NAME_IDS = [0, 1, 2, 3, 4, 5, 6, 13, 16, 17, 21, 22, 25, 256]


def random_assignment(generator, fields):
    if generator.random() < 0.25:
        return f"name.{generator.choice(NAME_IDS)}={generator.choice(NAME_TEXTS)}"
    field = generator.choice(fields)
    if field["bits"] and generator.random() < 0.7:
        return f"{field['field']}={1 << generator.randrange(16)}"
    low, high = field.get("min", -90), field.get("max", 90)
    near = [0, 1, -1, 2, 9, 400, 700, -300, 1000, 1001, generator.randint(low, high), low, high]
    return f"{field['field']}={generator.choice([n for n in near if low <= n <= high])}"


def faults(font):
    findings = json.loads(otmeta("check", "--format=json", font, status=None).out)
    return Counter(finding["id"] for finding in findings if finding["severity"] != "note")


def is_sanitary(font):
    result = subprocess.run(["ots-sanitize", font], capture_output=True, check=False)
    return result.returncode == 0 and b"discarded" not in result.stdout + result.stderr


@pytest.mark.parametrize(
    "font",
    [SAMPLE, *(CASES / name for name in ("plain.otf", "variable.ttf", "shared-os2.ttc"))],
    ids=lambda font: font.name,
)
def test_what_set_writes_in_silence_has_no_new_fault(font, tmp_path):
    generator = random.Random(font.name)
    fields = json.loads(otmeta("fields", "--format=json").out)
    fields = [field for field in fields if "offset" in field and not field["structural"]]
    old_faults, new = faults(font), tmp_path / font.name
    assert is_sanitary(font)
    silent = 0
    for _ in range(120):
        edit = [random_assignment(generator, fields) for _ in range(generator.randint(1, 2))]
        result = subprocess.run(
            [OTMETA, "set", *edit, font, "-f", "-o", new],
            capture_output=True,
            env=environment(),
            check=False,
        )
        assert result.returncode in (0, 2), edit
        if result.returncode == 0 and b"warning:" not in result.stderr:
            silent += 1
            assert not faults(new) - old_faults, edit
            assert is_sanitary(new), edit
    assert silent > 15
