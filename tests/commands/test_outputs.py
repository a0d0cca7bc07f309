"""Slips in naming an output cost no font, and mislead nobody."""

import shutil
import unicodedata

import pytest
from named_fonts import names_of
from support import CASES, copy_font, installed_font, otmeta

PLAIN = CASES / "plain.ttf"


def test_a_dump_never_replaces_a_font(tmp_path):
    font = copy_font("plain.otf", tmp_path)
    assert "[output-collision]" in otmeta("dump", "-o", font, PLAIN, status=2).err
    assert font.read_bytes() == (CASES / "plain.otf").read_bytes()


@pytest.mark.parametrize("dry", [[], ["-n"]])
@pytest.mark.parametrize(
    ("font", "name"),
    [
        ("plain.ttf", "new.WOFF2"),
        ("plain.ttf", "new.ttc"),
        ("plain.woff2", "new.woff"),
        ("meta-private.woff", "new.ttf"),
        ("shared-os2.ttc", "face.ttf"),
    ],
)
def test_an_extension_that_promises_a_conversion_is_refused(font, name, dry, tmp_path):
    edit = ("set", "fsType=0", CASES / font, "-o", tmp_path / name)
    assert "[not-converted]" in otmeta(*edit, *dry, status=2).err
    assert not list(tmp_path.iterdir())
    otmeta(*edit, "--force")
    assert (tmp_path / name).read_bytes()[:4] == (CASES / font).read_bytes()[:4]


def test_an_extension_that_promises_nothing_new_is_taken(tmp_path):
    mislabelled = copy_font("shared-os2.ttc", tmp_path, "in.ttf")
    for font, name in (PLAIN, "a.otf"), (PLAIN, "b.ttf.new"), (mislabelled, "c.ttf"):
        assert otmeta("set", "fsType=0", font, "-o", tmp_path / name).err == ""


@pytest.mark.parametrize(
    "names",
    [
        ("DejaVuSans-Bold.ttf", "DejaVuSans.ttf"),
        ("Cantarell-Bold.otf", "Cantarell-Regular.otf"),
    ],
)
def test_a_wildcard_after_o_costs_no_font(names, tmp_path):
    bold, regular = (copy_font(installed_font(name), tmp_path) for name in names)
    result = otmeta("set", "fsType=8", "-o", *names, cwd=tmp_path, status=2)
    assert "[output-collision]" in result.err and "-i" in result.err
    assert bold.read_bytes() == installed_font(names[0]).read_bytes()
    otmeta("set", "fsType=8", "-o", bold, regular, "--force")
    assert names_of(bold)[6] == names_of(regular)[6]


def test_a_font_does_not_replace_its_twin_with_other_outlines(tmp_path):
    otf, ttf = (copy_font(name, tmp_path) for name in ("plain.otf", "plain.ttf"))
    assert names_of(otf)[6] == names_of(ttf)[6]
    assert "[output-collision]" in otmeta("set", "fsType=0", "-o", otf, ttf, status=2).err


@pytest.mark.parametrize("name", ["plain.ttf", "plain.otf", "plain.woff2", "meta-private.woff"])
def test_one_name_after_another_can_be_tried(name, tmp_path):
    font = copy_font(name, tmp_path)
    trial = font.with_stem("trial")
    for family in "First", "Second and Longer", "Third":
        otmeta("rename", family, font, "-o", trial)
        assert names_of(trial)[1] == family


def test_a_build_runs_again_after_the_outlines_have_changed(tmp_path):
    source, built = tmp_path / "source.ttf", tmp_path / "built.ttf"
    for name in "DejaVuSans.ttf", "DejaVuSerif.ttf":
        shutil.copyfile(installed_font(name), source)
        otmeta("set", "name.6=Built", source, "-o", built)


def test_in_another_folder_any_font_is_replaced_but_no_other_file(tmp_path):
    output = copy_font(installed_font("DejaVuSans.ttf"), tmp_path)
    otmeta("set", "fsType=0", PLAIN, "-o", output)
    output.write_bytes(b"")
    otmeta("set", "fsType=0", PLAIN, "-o", output)
    output.write_text("A year of notes")
    assert "[output-collision]" in otmeta("set", "fsType=0", PLAIN, "-o", output, status=2).err
    assert output.read_text() == "A year of notes"


def name_files(folder, names, status):
    fonts = [folder / f"{number}.ttf" for number in range(len(names))]
    for font, name in zip(fonts, names, strict=True):
        otmeta("set", f"name.19@3,1,0x409={name}", PLAIN, "-o", font)
    edit = ["set", "fsType=0", "--file-name", "{name.19}", "-d", folder / "out"]
    return otmeta(*edit, *fonts, status=status).err


@pytest.mark.parametrize("name", ["É", "Tiếng Việt", "Ёлка", "ΆΣ", "ガギ", "한글", "\u212b"])
def test_file_names_collide_in_any_letter_case_and_unicode_form(name, tmp_path):
    forms = [unicodedata.normalize(form, name) for form in ("NFC", "NFD")]
    errors = name_files(tmp_path, [name, *forms, *(form.lower() for form in forms)], 2)
    assert errors.count("[output-collision]") == 4
    assert not (tmp_path / "out").exists()


def test_an_accent_tells_file_names_apart(tmp_path):
    name_files(tmp_path, ["e", "é", "è", "カ", "ガ", "하", "한"], 0)
    assert len(list((tmp_path / "out").iterdir())) == 7


def test_an_output_that_ends_in_a_slash_is_sent_to_the_directory_option(tmp_path):
    assert "use -d" in otmeta("set", "fsType=0", PLAIN, "-o", f"{tmp_path}/new/", status=2).err
