"""Giving a family a new name."""

import subprocess

import checker
import pytest
from fontTools.ttLib import TTFont
from named_fonts import MAC, WINDOWS, cff_of, named_font, names_of, records_of
from support import CASES, copy_font, get, installed_font, otmeta

JAPANESE = (3, 1, 0x411)


def rename(font, family, *options):
    """Rename in place, and see that doing it again would change nothing."""
    result = otmeta("rename", family, *options, "-i", font)
    otmeta("rename", family, *options, "--check", font)
    return result


def fc_scan(font, pattern):
    command = ["fc-scan", "--format", pattern + "\n", font]
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout.splitlines()


@pytest.mark.parametrize(
    "name", ["Cantarell-Light.otf", "Inter.var.ttf", "LiberationSans-BoldItalic.ttf"]
)
def test_fontconfig_sees_the_new_family_and_the_same_styles(tmp_path, name):
    original = installed_font(name)
    font = copy_font(original, tmp_path)
    rename(font, "New Family")
    assert set(fc_scan(font, "%{family[0]}")) == {"New Family"}
    styles = "%{style}|%{weight}|%{slant}|%{variable}"
    assert fc_scan(font, styles) == fc_scan(original, styles)
    assert ("True" in fc_scan(font, "%{variable}")) == name.startswith("Inter")
    checker.assert_only_tables_changed(original, font, {"name", "CFF "})


def test_every_name_built_from_the_family_changes_and_the_rest_are_listed(tmp_path):
    def names(family):
        compact = family.replace(" ", "")
        return {
            0: "Copyright the Old Sans authors",
            1: f"{family} Light",
            2: "Italic",
            3: f"1.000;CASE;{compact}-LightItalic",
            4: f"{family} Light Italic",
            6: f"{compact}-LightItalic",
            7: "Old Sans is a trademark",
            10: "Bold Sans-serif",
            16: family,
            17: "Light Italic",
            18: f"{family} Light It",
            20: f"{compact}-LightItalic-H",
            21: f"{family} Caption",
            25: f"{compact}Italic",
        }

    records = [(i, key, text) for key in (MAC, WINDOWS) for i, text in names("Old Sans").items()]
    font = named_font(tmp_path, records)
    result = rename(font, "New Grotesk")
    assert names_of(font) == names_of(font, MAC) == names("New Grotesk")
    assert "remains in name.0 (copyright), name.7 (trademark) [old-name-remains]" in result.err


@pytest.mark.parametrize(
    ("name_id", "before", "after"),
    [
        (1, "Old Sn Cond", "New One Cond"),
        (3, "Maker: Old Sans: 2003", "Maker: New One: 2003"),
        (3, "Old Sans: Old Sans Bold", "Old Sans: New One Bold"),
        (3, "OldSans:VF", "NewOne:VF"),
        (3, "FONTLAB:OTFEXPORT", "FONTLAB:OTFEXPORT;NewOne-CdBd"),
        (3, "ACMEOldSans:2016", "ACMENewOne:2016"),
        (3, "1.0;V;OldSansRoman-Regular", "1.0;V;NewOneRoman-Regular"),
        (4, "OldSans-CdBd", "NewOne-CdBd"),
        (4, "OS Cd Bd", "New One Condensed Bold"),
        (6, "old_sans", "NewOne"),
        (6, "Old-SansItalic", "NewOne-Italic"),
        (6, "OldSansBold", "NewOneBold"),
        (6, "Old Sans (Bold)", "NewOneBold"),
        (6, "OldSn-Bd", "NewOne-CondensedBold"),
        (6, "OldSansation", "NewOne-CondensedBold"),
    ],
)
def test_other_spellings_and_abbreviations_are_renamed(tmp_path, name_id, before, after):
    names = {1: "Old Sans Cond", 2: "Bold", 6: "OldSans-CdBd", 16: "Old Sans", 17: "Condensed Bold"}
    font = named_font(tmp_path, names | {name_id: before})
    rename(font, "New One")
    assert names_of(font)[name_id] == after


def test_a_translated_family_is_renamed_too(tmp_path):
    font = named_font(
        tmp_path, [(1, WINDOWS, "Old"), (1, JAPANESE, "旧体"), (4, JAPANESE, "旧体 太字")]
    )
    rename(font, "New")
    assert names_of(font, JAPANESE) == {1: "New", 4: "New 太字"}


@pytest.mark.parametrize("family", ["Old Sans", "OLDSANS"])
def test_a_translation_stays_where_the_family_is_only_spelt_anew(tmp_path, family):
    records = [(1, WINDOWS, "OldSans"), (1, JAPANESE, "旧体"), (4, JAPANESE, "OldSans 太字")]
    font = named_font(tmp_path, records)
    rename(font, family)
    assert names_of(font)[1] == family
    assert names_of(font, JAPANESE) == {1: "旧体", 4: f"{family} 太字"}


def test_a_chinese_family_name_is_not_overwritten_in_silence(tmp_path):
    font = copy_font(installed_font("wqy-microhei.ttc"), tmp_path)
    result = otmeta("rename", "--from", "WenQuanYi Micro Hei", "New", "-q", "-n", font)
    assert "warning: the translation '文泉" in result.err
    assert "[translation-overwritten]" in result.err


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("ACMESample:2016", "ACMENewOne:2016"),
        ("1.0;V;SampleRoman-Regular", "1.0;V;NewOneRoman-Regular"),
        ("1.0;V;Sample-Roman", "1.0;V;NewOne-Roman"),
        ("Maker: Sample Regular", "Maker: New One Regular"),
        ("acmesample2016", "acmesample2016;NewOne-Regular"),
    ],
)
def test_a_unique_id_gets_no_space_within_a_word_and_hides_no_old_name(tmp_path, before, after):
    font = named_font(tmp_path, {1: "Sample", 2: "Regular", 3: before, 6: "Sample-Regular"})
    result = rename(font, "New One")
    assert names_of(font)[3] == after
    assert ("remains in name.3" in result.err) == ("sample" in after)


def test_a_short_family_is_not_found_within_other_words(tmp_path):
    font = named_font(tmp_path, {1: "Go", 2: "Regular", 3: "ARGO;Google", 6: "Go-Regular"})
    assert "remains" not in rename(font, "New").err
    assert names_of(font)[3] == "ARGO;Google;New-Regular"


def abbreviated_instances(path, prefix):
    """An italic whose instances do not say so. Returns the ids of their PostScript names."""
    built = TTFont(CASES / "variable.ttf")
    built["OS/2"].fsSelection, built["head"].macStyle = 1, 2
    if prefix:
        built["name"].setName(prefix, 25, *WINDOWS)
    for instance, style in zip(built["fvar"].instances, ["Regular", "Bold"], strict=True):
        instance.postscriptNameID = built["name"].addName(f"CsItalic-{style}")
    built.save(path)
    return [instance.postscriptNameID for instance in built["fvar"].instances]


@pytest.mark.parametrize("prefix", ["CsItalic", None])
def test_abbreviated_instances_stay_name_25_and_the_style(tmp_path, prefix):
    font = tmp_path / "font.ttf"
    ids = abbreviated_instances(font, prefix)
    otmeta("rename", "Case Sans", "--check", font)
    rename(font, "New One")
    assert [names_of(font)[i] for i in ids] == ["NewOneItalic-Regular", "NewOneItalic-Bold"]
    assert names_of(font).get(25) == (prefix and "NewOneItalic")


def test_a_space_in_the_family_does_not_cost_fontconfig_the_instances_names(tmp_path):
    font = tmp_path / "font.ttf"
    abbreviated_instances(font, None)
    rename(font, "One")
    assert 25 not in names_of(font)
    rename(font, "New One")
    assert names_of(font)[25] == "NewOne"


def test_a_suffix_is_added_once_to_each_family_and_language(tmp_path):
    def records(word):
        return [
            (1, WINDOWS, f"Old{word} Light"),
            (4, WINDOWS, f"Old{word} Light"),
            (6, WINDOWS, f"Od{word.strip()}-Lt"),
            (16, WINDOWS, f"Old{word}"),
            (17, WINDOWS, "Light"),
            (1, JAPANESE, f"旧体{word} 細"),
            (4, JAPANESE, f"旧体{word} 細"),
            (16, JAPANESE, f"旧体{word}"),
            (1, (3, 1, 0x804), f"宋体{word}"),
        ]

    one = named_font(tmp_path, records(""))
    two = copy_font("plain.otf", tmp_path)
    assert "warning" not in otmeta("rename", "--suffix", "Trial", "-i", tmp_path).err
    otmeta("rename", "--suffix", "Trial", "--check", tmp_path)
    assert records_of(one) == records(" Trial")
    assert names_of(two)[1] == cff_of(two)[1].FamilyName == "Case Sans Trial"
    assert names_of(two)[6] == cff_of(two)[0] == "CaseSansTrial-Regular"


def test_a_suffix_follows_an_abbreviation_in_the_names_and_the_cff(tmp_path):
    font = copy_font("plain.otf", tmp_path)
    short = [f"{field}=CS10-Rg" for field in ("name.4", "name.6", "CFF.FontName", "CFF.FullName")]
    otmeta("set", "name.1=CS 10", "name.16=Case Sans", *short, "-i", font)
    assert "warning" not in otmeta("rename", "--suffix", "Trial", "-i", font).err
    assert names_of(font)[1] == "CS 10 Trial"
    assert names_of(font)[4] == names_of(font)[6] == cff_of(font)[1].FullName == "CS10Trial-Rg"


def test_a_suffix_keeps_abbreviated_instances_in_step(tmp_path):
    font = tmp_path / "font.ttf"
    ids = abbreviated_instances(font, "CsItalic")
    otmeta("rename", "--suffix", "Trial", "-i", font)
    assert [names_of(font)[i] for i in (25, ids[1])] == ["CsItalicTrial", "CsItalicTrial-Bold"]


@pytest.mark.parametrize("words", [("A Trial",), ("--suffix", "Trial")])
def test_other_families_are_skipped_and_not_copied(tmp_path, words):
    fonts = [named_font(tmp_path, {1: family}, f"{family}.ttf") for family in "AB"]
    result = otmeta("rename", "--from", "A", *words, "-d", tmp_path / "out", *fonts)
    assert "1 changed, 0 already right, 1 skipped" in result.err
    assert [get("name.1", font) for font in (tmp_path / "out").iterdir()] == ["A Trial"]


def test_instances_get_new_postscript_names(tmp_path):
    built = TTFont(CASES / "variable.ttf")
    instances = built["fvar"].instances
    for instance, name in zip(instances, ["CaseSansVF-Regular", "CS-Bd"], strict=True):
        instance.postscriptNameID = built["name"].addName(name)
    font = tmp_path / "font.ttf"
    built.save(font)
    rename(font, "New")
    assert [names_of(font)[i.postscriptNameID] for i in instances] == ["NewVF-Regular", "New-Bold"]


def test_postscript_names_stay_legal(tmp_path):
    font = copy_font("plain.otf", tmp_path)
    rename(font, "Æon Café (100%)")
    assert names_of(font)[1] == "Æon Café (100%)"
    assert names_of(font)[6] == cff_of(font)[0] == "AEonCafe100-Regular"


def test_a_long_name_warns_and_leaves_room_for_the_style(tmp_path):
    font = copy_font("plain.otf", tmp_path)
    assert "name-too-long" not in rename(font, "é" * 31).err
    assert "Family (name ID 1) has 32 characters" in rename(font, "y" * 32).err
    assert "cut short" in rename(font, "z" * 70).err
    assert names_of(font)[6] == "z" * 55 + "-Regular"


def test_a_name_within_the_new_one_is_no_leftover(tmp_path):
    font = named_font(
        tmp_path, {0: "Old Tight authors", 1: "Old", 3: "Old: Old", 7: "Old Tight, after Old"}
    )
    assert "in name.3 (unique-id), name.7 (trademark) [" in rename(font, "Old Tight").err


def test_several_families_need_from(tmp_path):
    one = named_font(tmp_path, {1: "One"}, "one.ttf")
    two = named_font(tmp_path, {1: "Two Light", 16: "Two"}, "two.ttf")
    assert (
        "'One', 'Two'; pick one with --from"
        in otmeta("rename", "New", "-i", tmp_path, status=2).err
    )
    assert (
        "[family-absent]" in otmeta("rename", "--from", "Tow", "New", "-i", tmp_path, status=2).err
    )
    rename(tmp_path, "New", "--from", "two")
    assert (get("name.1", one), get("name.1", two)) == ("One", "New Light")


@pytest.mark.parametrize("name", ["shared-os2.ttc", "meta-private.woff", "plain.woff2"])
def test_every_container_can_come_through_a_pipe(tmp_path, name):
    font = tmp_path / name
    otmeta("rename", "New", "-", "-o", font, stdin=(CASES / name).read_bytes())
    for face in range(len(checker.read(font).faces)):
        assert names_of(font, face=face)[6].startswith("New-")
    checker.assert_only_tables_changed(CASES / name, font, {"name"})


@pytest.mark.parametrize("family", ["", " ", "a\nb", "新体", "()", "Forgotten.ttf"])
def test_a_name_that_cannot_work_is_refused(family):
    assert "error:" in otmeta("rename", family, "-n", CASES / "plain.ttf", status=2).err


def test_a_slope_that_only_the_familys_name_tells_moves_to_the_style(tmp_path):
    font = tmp_path / "a.ttf"
    font.write_bytes(installed_font("NotoSerifTamilSlanted-Bold.ttf").read_bytes())
    assert "[italic-angle]" not in rename(font, "New").err
    assert [names_of(font)[i] for i in (2, 4, 6, 16, 17)] == [
        "Bold",
        "New Slanted Bold",
        "NewSlanted-Bold",
        "New",
        "Slanted Bold",
    ]
    assert names_of(font)[1] == "New Slanted"


@pytest.mark.parametrize(
    ("postscript", "family", "result"),
    [
        ("Old-LightItalic", "New", "New Light|New Light Italic|New-LightItalic|New|Light Italic"),
        ("Old-LightItalic", "New Thin", "New Thin|New Thin Italic|NewThin-Italic||"),
        ("Old-LightItalic", "Old", "Old Light|Old Light Italic|Old-LightItalic|Old|Light Italic"),
        ("OldLight-Italic", "New", "New|New Italic|New-Italic||"),
    ],
)
def test_a_word_stays_that_the_postscript_name_shows_to_be_style(
    tmp_path, postscript, family, result
):
    font = named_font(tmp_path, {1: "Old Light", 2: "Italic", 4: "Old Light Italic", 6: postscript})
    is_mentioned = "'Light' is taken for a part" in rename(font, family).err
    assert "|".join(names_of(font).get(i, "") for i in (1, 4, 6, 16, 17)) == result
    assert is_mentioned == (postscript == "OldLight-Italic")


def test_a_cff_family_without_the_kept_word_stays_without(tmp_path):
    font = copy_font("plain.otf", tmp_path)
    otmeta("rename", "Old", "--style", "Light", "-i", font)
    otmeta("unset", "name.16,name.17", "-i", font)
    assert "warning" not in rename(font, "New").err
    name, top = cff_of(font)
    assert (name, top.FamilyName, names_of(font)[1]) == ("New-Light", "New", "New Light")
