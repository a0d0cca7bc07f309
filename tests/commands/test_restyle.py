"""Renaming with a style: the whole scheme of names, bits and classes."""

import json
import random
import re
import subprocess

import checker
import pytest
from fontTools import subset
from fontTools.otlLib.builder import buildStatTable
from fontTools.ttLib import TTFont
from named_fonts import GERMAN, MAC, WINDOWS, cff_of, named_font, names_of
from support import CASES, TRAPS, copy_font, get, installed_font, otmeta

LINKS = {"Regular": (0x40, 0), "Bold": (0x20, 1), "Italic": (1, 2), "Bold Italic": (0x21, 3)}


def restyle(*words):
    """Rename in place, and see that doing it again would change nothing."""
    result = otmeta("rename", *words, "-i")
    otmeta("rename", *words, "--check")
    return result


def scheme_of(path):
    """Names 1, 2, 16 and 17 with `|` between, and the two classes. The bits must follow name 2."""
    font, names = TTFont(path), names_of(path)
    assert (font["OS/2"].fsSelection & 0x61, font["head"].macStyle & 3) == LINKS[names[2]]
    text = "|".join(names.get(i, "") for i in (1, 2, 16, 17))
    return text, font["OS/2"].usWeightClass, font["OS/2"].usWidthClass


def face(folder, names, name="font.ttf", weight=400, width=5, angle=0):
    path = named_font(folder, names, name)
    font = TTFont(path, recalcTimestamp=False)
    font["OS/2"].usWeightClass, font["OS/2"].usWidthClass = weight, width
    font["post"].italicAngle = angle
    font.save(path)
    return path


@pytest.mark.parametrize(
    ("style", "scheme", "weight", "width"),
    [
        ("Regular", "A|Regular||", 400, 5),
        ("bolditalic", "A|Bold Italic||", 700, 5),
        ("RegularItalic", "A|Italic||", 400, 5),
        ("Condensed Light Italic", "A Condensed Light|Italic|A|Condensed Light Italic", 300, 3),
        ("Bold Condensed", "A Condensed|Bold|A|Bold Condensed", 700, 3),
        ("Condensed Regular", "A Condensed|Regular|A|Condensed Regular", 400, 3),
        ("SemiBold", "A SemiBold|Regular|A|SemiBold", 600, 5),
        ("Semi Bold", "A Semi Bold|Regular|A|Semi Bold", 600, 5),
        ("DemiIt", "A Demi|Italic|A|Demi Italic", 600, 5),
        ("Book", "A|Regular||Book", 400, 5),
        ("Bold Oblique", "A|Bold Italic||Bold Oblique", 700, 5),
        ("10pt Black", "A 10pt Black|Regular|A|10pt Black", 900, 5),
        ("Fancy Bold", "A Fancy|Bold|A|Fancy Bold", 700, 5),
    ],
)
def test_a_given_style_sets_names_bits_and_classes(tmp_path, style, scheme, weight, width):
    font = copy_font("plain.ttf", tmp_path)
    otmeta("rename", "Old", "--style", "Wide ExtraBold Italic", "-i", font)
    restyle("A", "--style", style, font)
    assert scheme_of(font) == (scheme, weight, width)
    _, linked, _, typographic = scheme.split("|")
    whole = typographic or linked
    names = names_of(font)
    assert names[4] == f"A {whole}".replace("A Regular", "A")
    assert names[6] == "A-" + whole.replace(" ", "")
    assert names[6] in names[3]
    checker.assert_only_tables_changed(CASES / "plain.ttf", font, {"name", "OS/2", "head"})


def test_the_cff_and_the_wws_names_follow(tmp_path):
    font = copy_font("plain.otf", tmp_path)
    otmeta(
        "set",
        "CFF.Weight=Regular",
        "CFF.FullName=auto",
        "name.18=X",
        "fsSelection.WWS=on",
        "-i",
        font,
    )
    assert "warning" not in restyle("Café", "--style", "Display Light", font).err
    name, top = cff_of(font)
    assert (name, top.FamilyName, top.FullName, top.Weight) == (
        "Cafe-DisplayLight",
        "Cafe",
        "Cafe Display Light",
        "Light",
    )
    assert [names_of(font)[i] for i in (18, 21, 22)] == [
        "Café Display Light",
        "Café Display",
        "Light",
    ]
    assert get("fsSelection.WWS", font) == "0"
    restyle("Café", "--style", "Bold", font)
    assert [names_of(font)[i] for i in (21, 22)] == ["Café", "Bold"]


@pytest.mark.parametrize(
    ("family", "style", "before", "after"),
    [
        ("A", "Thin", (250, 5), (250, 5)),
        ("A", "Heavy Condensed", (800, 4), (800, 4)),
        ("A", "Regular", (250, 3), (400, 5)),
        ("A", "W6", (600, 5), (600, 5)),
        ("A Black Narrow", "Italic", (900, 3), (900, 3)),
        ("Black A", "Regular", (900, 5), (400, 5)),
    ],
)
def test_a_class_stays_where_it_suits_or_no_word_tells(tmp_path, family, style, before, after):
    font = face(tmp_path, {1: "Old"}, "font.ttf", *before)
    restyle(family, "--style", style, font)
    assert scheme_of(font)[1:] == after


def test_a_word_that_is_not_understood_is_mentioned():
    command = ("rename", "A", "-n", CASES / "plain.ttf", "--style")
    assert (
        "warning: 'Blod' goes into the names, but sets no class or bit; did you mean 'Bold'?"
        in otmeta(*command, "Blod").err
    )
    assert "'W6' is no weight" in otmeta(*command, "W6").err
    assert "style-word-ignored" not in otmeta(*command, "Display").err


@pytest.mark.parametrize(
    ("names", "numbers", "style"),
    [
        ({1: "Old Bold", 2: "Italic"}, {}, "Bold Italic"),
        ({1: "OldLight", 2: "Regular"}, {}, "Light"),
        ({1: "Old", 2: "Regular", 4: "Old Bold", 6: "Old-Bold"}, {}, "Bold"),
        ({1: "Old", 2: "Regular", 4: "Old", 6: "Old-Italic"}, {"angle": -9}, "Italic"),
        ({1: "Old", 2: "Bold", 4: "Old Semibold", 6: "Old-Semibold"}, {"weight": 600}, "Semibold"),
        ({1: "Old Black", 2: "Bold", 4: "Old Black", 6: "Old-Black"}, {}, "Black"),
        ({1: "Old Lt", 2: "Bold", 16: "Old", 17: "Medium"}, {}, "Medium"),
        ({1: "Old Condensed", 2: "Regular", 16: "Old Condensed", 17: "Thin"}, {}, "Condensed Thin"),
        ({1: "Old", 2: "Regular", 4: "Old Outline", 6: "Old-Outline"}, {}, "Outline"),
        ({1: "Old", 2: "Gras", 4: "Old Bold"}, {}, "Bold"),
        ({1: "New Display", 2: "Bold"}, {}, "Display Bold"),
        ({1: "New Fancy", 2: "Bold", 6: "New-FancyBold"}, {}, "Fancy Bold"),
        ({1: "New Sans", 2: "Bold", 6: "NewSans-Bold"}, {}, "Bold"),
        ({1: "Old Display", 2: "Bold"}, {}, "Bold"),
        ({1: "Sans Old Italic", 2: "Regular", 6: "SansOldItalic-Regular"}, {}, "Regular"),
        ({1: "Old Italic", 2: "Regular", 6: "OldItalic-Regular"}, {"angle": -9}, "Italic"),
        ({1: "Times Old Roman", 2: "Regular"}, {}, "Regular"),
    ],
)
def test_auto_reads_the_style_from_the_names(tmp_path, names, numbers, style):
    font = face(tmp_path, names, **numbers)
    restyle("New", "--style", "auto", font)
    new = names_of(font)
    assert (new.get(16, new[1]), new.get(17, new[2])) == ("New", style)


@pytest.mark.parametrize(
    "names",
    [
        {1: "Old"},
        {1: "Old", 2: "太字"},
        {1: "Old Light", 2: "Bold"},
        {1: "Old", 2: "Bold", 4: "Old Light"},
    ],
)
def test_a_style_that_cannot_be_told_stops_every_font(tmp_path, names):
    good = face(tmp_path, {1: "Old", 2: "Italic"}, "a.ttf")
    face(tmp_path, names, "b.ttf")
    result = otmeta("rename", "New", "--style", "auto", "-i", tmp_path, status=2)
    assert "b.ttf: error: " in result.err
    assert "[style-unknown]" in result.err
    assert names_of(good)[1] == "Old"


def gather(tmp_path, family, *faces):
    """Each face is names 1 and 2, with `|` between."""
    fonts = [
        face(tmp_path, dict(enumerate(names.split("|"), 1)), f"{i}.ttf")
        for i, names in enumerate(faces)
    ]
    result = restyle(family, "--style", "auto", *fonts)
    return [scheme_of(font)[0] for font in fonts], result.err


def test_several_families_are_gathered_and_linked_under_one_spelling(tmp_path):
    schemes, _ = gather(
        tmp_path, "B", "A|Regular", "A Slab|Bold", "A SemiBold|Italic", "A Semi Bold|Regular"
    )
    assert schemes == [
        "B|Regular||",
        "B Slab|Bold|B|Slab Bold",
        "B Semi Bold|Italic|B|SemiBold Italic",
        "B Semi Bold|Regular|B|Semi Bold",
    ]


def test_book_and_oblique_stand_in_only_for_what_is_missing(tmp_path):
    assert gather(tmp_path, "A", "A Book|Regular", "A Bold|Regular", "A|Oblique")[0] == [
        "A|Regular||Book",
        "A|Bold||",
        "A|Italic||Oblique",
    ]
    assert gather(tmp_path, "A", "A|Book", "A|Regular", "A|Oblique", "A|Italic")[0] == [
        "A Book|Regular|A|Book",
        "A|Regular||",
        "A Oblique|Regular|A|Oblique",
        "A|Italic||",
    ]


def test_a_word_of_the_new_family_leaves_the_style(tmp_path):
    assert gather(tmp_path, "B Narrow", "A Narrow|Bold")[0] == ["B Narrow|Bold||"]


def test_medium_stays_the_regular_of_a_bold_unless_there_is_a_regular(tmp_path):
    assert gather(tmp_path, "B", "A|Medium", "A|Bold")[0] == ["B|Regular||Medium", "B|Bold||"]
    assert gather(tmp_path, "A", "A|Medium", "A|Bold", "A|Regular")[0] == [
        "A Medium|Regular|A|Medium",
        "A|Bold||",
        "A|Regular||",
    ]


def test_links_between_unknown_weights_and_a_familys_own_width_stay(tmp_path):
    fonts = [
        face(
            tmp_path, {1: "A", 2: link, 16: "A", 17: f"W{weight}"}, f"{weight}.ttf", weight * 100, 3
        )
        for link, weight in (("Regular", 3), ("Bold", 6))
    ]
    restyle("B", "--style", "auto", *fonts)
    assert [scheme_of(font) for font in fonts] == [
        ("B|Regular||W3", 300, 3),
        ("B|Bold||W6", 600, 3),
    ]


@pytest.mark.parametrize(
    ("name", "style"),
    [
        ("My-Font-BoldItalic.ttf", "Bold Italic"),
        ("a-extralight.var.ttf", "Extralight"),
        ("A-Italic[wght].ttf", "Italic"),
        ("A-Condensed_Bold.ttf", "Condensed Bold"),
        ("A-Semi-Bold.ttf", "Semi-Bold"),
        ("A-Sans-Condensed-Light-Italic.ttf", "Condensed Light Italic"),
        ("A-Black-Regular.ttf", "Regular"),
        ("A-Black-Light.ttf", "Light"),
        ("A Bold Italic.ttf", "Bold Italic"),
        ("case_sans_Light.ttf", "Light"),
        ("CaseSansBold.ttf", "Bold"),
        ("Case Sans.ttf", "Regular"),
        ("Case Sans copy.ttf", None),
        ("Case Sans.v2.ttf", None),
        ("Other Bold.ttf", None),
        ("Bold.ttf", None),
        ("A-webfont.ttf", None),
        ("A-LightBold.ttf", None),
    ],
)
def test_a_files_name_gives_the_style_or_an_error(tmp_path, name, style):
    font = copy_font("plain.ttf", tmp_path / "in-Black", name)
    result = otmeta("rename", "A", "--style-from", "filename", "-i", font, status=0 if style else 2)
    assert names_of(font)[4] == f"A {style}" if style else "[style-unknown]" in result.err


def test_a_word_of_the_family_is_not_taken_from_the_files_name_too(tmp_path):
    font = copy_font("plain.ttf", tmp_path, "A-CondensedBold.ttf")
    restyle("A Condensed", "--style-from", "filename", font)
    assert scheme_of(font)[0] == "A Condensed|Bold||"


def test_different_faces_never_get_one_name_but_copies_do(tmp_path):
    for name in ("plain.ttf", "plain.otf", "plain.woff2", "meta-private.woff"):
        copy_font(name, tmp_path)
    restyle("A", "--style", "Light", tmp_path)
    face(tmp_path, {1: "A Light", 2: "Regular"}, "other.ttf")
    for style in ("auto", "Bold"):
        assert (
            "[name-collision]"
            in otmeta("rename", "B", "--style", style, "-i", tmp_path, status=2).err
        )
    assert set(otmeta("get", "name.1", tmp_path).out.split()) >= {"A", "Light"}
    assert "B" not in otmeta("get", "name.1", tmp_path).out.split()


def test_subsets_and_copies_in_one_folder_are_one_face(tmp_path):
    for name, text in (("latin", "ab"), ("greek", "αβ"), ("greek copy", "αβ")):
        font = TTFont(installed_font("KaTeX_Math-Italic.ttf"))
        subsetter = subset.Subsetter()
        subsetter.populate(text=text)
        subsetter.subset(font)
        font.flavor = "woff"
        font.save(tmp_path / f"{name}.woff")
    restyle("A", "--style", "auto", tmp_path)
    assert [names_of(font)[6] for font in tmp_path.iterdir()] == ["A-Italic"] * 3


@pytest.mark.parametrize(
    ("name", "change"),
    [
        ("b.ttf", "xAvgCharWidth=7"),
        ("b.ttf", "head.xMax=777"),
        ("b.ttf", "head.yMax=7"),
        ("b.ttf", "underlineThickness=7"),
        ("a-Bold.ttf", "fsType=0"),
    ],
)
def test_faces_with_one_name_differ_by_their_drawing_or_their_files(tmp_path, name, change):
    otmeta("set", change, copy_font("plain.ttf", tmp_path, "a.ttf"), "-o", tmp_path / name)
    assert (
        "[name-collision]" in otmeta("rename", "A", "--style", "auto", "-n", tmp_path, status=2).err
    )


def test_a_variable_font_may_lie_beside_its_static_default(tmp_path):
    font = TTFont(copy_font("variable.ttf", tmp_path))
    for tag in {"fvar", "gvar", "avar", "HVAR", "MVAR", "STAT"} & set(font.keys()):
        del font[tag]
    font["OS/2"].xAvgCharWidth += 1
    font.save(tmp_path / "static.ttf")
    restyle("A", "--style", "auto", tmp_path)
    assert [names_of(font)[6] for font in tmp_path.iterdir()] == ["A-Regular"] * 2


@pytest.mark.parametrize(("name", "style"), [("A[wght]", "Regular"), ("A-Italic[wght]", "Italic")])
def test_a_variable_fonts_file_need_not_name_a_weight(tmp_path, name, style):
    font = copy_font("variable.ttf", tmp_path, f"{name}.ttf")
    restyle("A", "--style-from", "filename", font)
    assert names_of(font)[6] == f"A-{style}"


def test_a_typographic_subfamily_gains_a_word_only_to_tell_two_faces_apart(tmp_path):
    names = {1: "A Web", 2: "Regular", 3: "AWeb", 4: "A Web", 6: "AWeb", 16: "A", 17: "Regular"}
    web = face(tmp_path, names, "web.ttf")
    otmeta("rename", "A", "--style", "auto", "--check", web)
    face(tmp_path, {1: "A", 2: "Regular", 4: "A", 6: "A-Regular"})
    restyle("A", "--style", "auto", tmp_path)
    assert scheme_of(web)[0] == "A Web|Regular|A|Web"


@pytest.mark.parametrize(("postscript", "status"), [("A-Black", 0), ("ABlack-Regular", 2)])
def test_weights_without_a_typographic_family_are_renamed_together(tmp_path, postscript, status):
    regular = face(tmp_path, {1: "A", 2: "Regular", 4: "A", 6: "A-Regular"})
    names = {1: "A Black", 2: "Regular", 4: "A Black", 6: postscript}
    black = face(tmp_path, names, "black.ttf", weight=900)
    result = otmeta("rename", "B", "-i", tmp_path, status=status)
    assert ("[several-families]" in result.err) == bool(status)
    assert [names_of(font)[1] for font in (regular, black)] == (
        ["A", "A Black"] if status else ["B", "B Black"]
    )
    assert names_of(black)[6] == (postscript if status else "B-Black")


@pytest.mark.parametrize("medium_menu", [None, "A Rg"])
def test_check_finds_a_bold_that_no_button_reaches(tmp_path, medium_menu):
    face(tmp_path, {1: "A", 2: "Regular", 4: "A", 6: "A-Regular"})
    names = {1: "A Rg", 2: "Bold", 4: "A Bold", 6: "A-Bold", 16: "A"}
    bold = face(tmp_path, names, "bold.ttf", weight=700)
    if medium_menu:
        names = {1: medium_menu, 2: "Regular", 4: "A Medium", 6: "A-Medium", 16: "A", 17: "Medium"}
        face(tmp_path, names, "medium.ttf", weight=500)
    found = otmeta("check", "--only", "family-unlinked", tmp_path).out
    assert ("the regular and its bold differ" in found) == (not medium_menu)
    restyle("A", "--style", "auto", tmp_path)
    assert names_of(bold)[1] == (medium_menu or "A")


def test_optical_sizes_are_gathered_under_a_new_name(tmp_path):
    assert gather(tmp_path, "B", "A Text|Regular", "A Display|Bold")[0] == [
        "B Text|Regular|B|Text",
        "B Display|Bold|B|Display Bold",
    ]


def test_a_face_that_cannot_take_the_name_stops_its_siblings(tmp_path):
    first = face(tmp_path, {1: "A", 2: "Bold"}, "a.ttf")
    named_font(tmp_path, [(1, MAC, "A"), (2, MAC, "Regular")], "b.ttf")
    assert (
        "[nothing-written]"
        in otmeta("rename", "Łódź", "--style", "auto", "-i", tmp_path, status=2).err
    )
    assert names_of(first)[1] == "A"


def test_a_face_that_joins_a_family_may_not_take_a_members_style(tmp_path):
    for family in "AB":
        face(tmp_path, {1: family, 2: "Regular", 6: family}, f"{family}.ttf")
    command = ("rename", "--from", "A", "B", "-n", tmp_path)
    assert "[faces-collide]" in otmeta(*command, status=2).err
    assert "[name-collision]" in otmeta(*command, "--style", "auto", status=2).err
    assert "1 would change, 1 already right" in otmeta(*command, "--style", "Bold").err


def test_each_face_of_a_collection_has_its_own_style(tmp_path):
    font = copy_font("shared-os2.ttc", tmp_path)
    assert "[name-collision]" in otmeta("rename", "A", "--style", "Bold", "-n", font, status=2).err
    restyle("A", "--style", "auto", font)
    assert [names_of(font, face=i)[6] for i in (0, 1)] == ["A-Regular", "A-Text"]
    restyle("A", "--style", "Bold", "-y", "1", font)
    assert [get("usWeightClass", font, "-y", i) for i in (0, 1)] == ["400", "700"]


def test_translations_stay_where_they_are_still_true(tmp_path):
    english = [(i, key, text) for key in (MAC, WINDOWS) for i, text in ((1, "A"), (2, "Light"))]
    font = named_font(tmp_path, [*english, (1, GERMAN, "Ä"), (2, GERMAN, "Leicht")])
    restyle("A", "--style", "auto", font)
    assert names_of(font, MAC) == names_of(font)
    assert names_of(font, GERMAN) == {1: "Ä Light", 2: "Regular", 16: "Ä", 17: "Leicht"}


def test_mac_names_without_groups_are_right_and_keep_the_family_when_rewritten(tmp_path):
    windows = {1: "A Light", 2: "Regular", 3: "X", 4: "A Light", 6: "A-Light", 16: "A", 17: "Light"}
    records = [(1, MAC, "A"), (2, MAC, "Light"), *((i, WINDOWS, windows[i]) for i in windows)]
    font = named_font(tmp_path, records)
    otmeta("set", "usWeightClass=300", "-i", font)
    otmeta("rename", "A", "--style", "auto", "--check", font)
    restyle("B", "--style", "auto", font)
    assert names_of(font, MAC) == {1: "B Light", 2: "Regular", 16: "B", 17: "Light"}


def test_a_translated_full_name_keeps_its_words_in_a_new_family(tmp_path):
    english = [(i, WINDOWS, text) for i, text in ((1, "A"), (2, "Bold"), (4, "A Bold"))]
    font = named_font(tmp_path, [*english, (2, GERMAN, "Fett"), (4, GERMAN, "A Fett")])
    assert "translation" not in restyle("B", "--style", "auto", font).err
    assert names_of(font, GERMAN) == {2: "Fett", 4: "B Fett"}


def test_a_weight_in_a_typographic_family_with_a_bold_is_no_style(tmp_path):
    fonts = [
        face(tmp_path, {1: "A Lt", 2: link, 16: "A Light", 17: link}, f"{link}.ttf")
        for link in LINKS
    ]
    restyle("B", "--style", "auto", *fonts)
    assert [scheme_of(font)[0] for font in fonts] == [f"B|{link}||" for link in LINKS]


def fc_scan(font, pattern):
    command = ["fc-scan", "--format", pattern + "\n", font]
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout.splitlines()


def instance_names(path):
    font = TTFont(path)
    return [font["name"].getDebugName(each.subfamilyNameID) for each in font["fvar"].instances]


def test_a_variable_font_takes_the_style_of_its_default_instance(tmp_path):
    font = copy_font(TRAPS / "light-default.ttf", tmp_path)
    restyle("Case Sans", "--style", "auto", font)
    assert scheme_of(font) == ("Case Sans Light|Regular|Case Sans|Light", 300, 5)
    assert instance_names(font) == instance_names(TRAPS / "light-default.ttf")


@pytest.mark.parametrize(("old", "style"), [("Regular", "Italic"), ("Light", "auto")])
def test_instances_and_stat_values_that_go_by_name_2_keep_their_names(tmp_path, old, style):
    built = TTFont(CASES / "variable.ttf")
    buildStatTable(
        built, [{"tag": "wght", "name": "Weight", "values": [{"value": 400, "name": 2}]}]
    )
    for key in (MAC, WINDOWS):
        built["name"].setName(old, 2, *key)
    assert built["fvar"].instances[0].subfamilyNameID == 2
    font = tmp_path / "font.ttf"
    built.save(font)
    restyle("A", "--style", style, font)
    assert names_of(font)[2] != old
    assert instance_names(font) == [old, "Bold"]
    value = TTFont(font)["STAT"].table.AxisValueArray.AxisValue[0]
    assert names_of(font)[value.ValueNameID] == names_of(font, MAC)[value.ValueNameID] == old


def test_the_default_instances_spelling_is_kept(tmp_path):
    font = copy_font("variable.ttf", tmp_path)
    otmeta("set", "instance.0.name=CondensedRegular", "-i", font)
    restyle("A", "--style", "auto", font)
    assert names_of(font)[17] == "CondensedRegular"


def test_the_default_instance_alone_follows_the_postscript_name(tmp_path):
    built = TTFont(CASES / "variable.ttf")
    built["name"].setName("CaseSans", 6, *WINDOWS)
    instances = built["fvar"].instances
    for instance, style in zip(instances, ["Roman", "Bold"], strict=True):
        instance.postscriptNameID = built["name"].addName(f"CaseSans-{style}")
    font = tmp_path / "font.ttf"
    built.save(font)
    restyle("A", "--style", "auto", font)
    assert [names_of(font)[each.postscriptNameID] for each in instances] == ["A-Regular", "A-Bold"]


def test_variable_fonts_whose_instances_would_share_names_are_not_gathered():
    fonts = [installed_font(f"{name}-roman.var.ttf") for name in ("Inter", "InterDisplay")]
    result = otmeta("rename", "Inter", "--style", "auto", "-n", *fonts, status=2)
    assert "[name-collision]" in result.err


def test_a_class_that_an_axis_decides_stays():
    assert (
        "usWeightClass"
        not in otmeta("rename", "A", "--style", "auto", "-n", TRAPS / "stem-axis.ttf").out
    )


def test_a_real_family_that_is_right_is_not_changed():
    pattern = "Cantarell-*.otf"
    fonts = installed_font(pattern).parent.glob(pattern)
    assert otmeta("rename", "Cantarell", "--style", "auto", "--check", *fonts).out == ""


def test_a_light_face_needs_no_regular_bit_and_an_id_may_say_what_it_likes(tmp_path):
    names = {1: "A Light", 2: "Regular", 3: "1;A-Medium", 4: "A Light", 6: "A-Light"}
    font = face(tmp_path, names | {16: "A", 17: "Light"}, weight=300)
    otmeta("set", "fsSelection=0", "-i", font)
    otmeta("rename", "A", "--style", "auto", "--check", font)


def test_abbreviations_and_other_habits_of_a_right_font_stay(tmp_path):
    names = {1: "LM Roman 10", 2: "Bold", 3: "Maker", 4: "LMRoman10-Bd", 6: "LMRoman10-Bd"}
    font = face(tmp_path, names | {16: "Latin Modern Roman", 17: "10 Bold"}, weight=700)
    otmeta("set", "style=bold", "-i", font)
    otmeta("rename", "Latin Modern Roman", "--style", "auto", "--check", font)


def naming_findings(*fonts):
    """Space at the end of a licence or a version is not about what the face is called."""
    findings = json.loads(otmeta("check", "--format", "json", *fonts, status=None).out)
    return [
        each["message"]
        for each in findings
        if re.search("name|style|link|bold|italic-angle|weight|duplicate", each["id"])
        and each["severity"] != "note"
        and not re.match(r"name\.(0|5|[7-9]|1[0-4])@", each["message"])
    ]


FOUR = [("Regular", 80, 0), ("Bold", 200, 0), ("Italic", 80, 100), ("Bold Italic", 200, 100)]
KATEX = ["KaTeX_Main-" + style.replace(" ", "") for style, _, _ in FOUR]


@pytest.mark.parametrize(
    ("names", "how"),
    [
        (
            [f"{name}.{kind}" for kind in ("ttf", "woff", "woff2") for name in KATEX],
            ("--style", "auto"),
        ),
        ([f"{name}.ttf" for name in KATEX], ("--style-from", "filename")),
        (
            [
                "Dustismo.ttf",
                "dustismo_bold.ttf",
                "dustismo_italic.ttf",
                "dustismo_bold_italic.ttf",
            ],
            ("--style", "auto"),
        ),
        (
            [f"Dustismo_Roman{end}.ttf" for end in ("", "_Bold", "_Italic", "_Italic_Bold")],
            ("--style", "auto"),
        ),
    ],
)
def test_real_families_with_broken_links_are_mended(tmp_path, names, how):
    fonts = [copy_font(installed_font(name), tmp_path) for name in names]
    assert naming_findings(*fonts)
    restyle("Mended", *how, *fonts)
    assert naming_findings(*fonts) == []
    for font, (style, weight, slant) in zip(fonts, FOUR * 3, strict=False):
        pattern = "%{family}|%{style[0]}|%{weight}|%{slant}"
        assert fc_scan(font, pattern) == [f"Mended|{style}|{weight}|{slant}"]
        assert scheme_of(font)[0] == f"Mended|{style}||"


RIGHT = {
    "Regular": ("", 400, 5),
    "Bold Italic": ("", 700, 5),
    "Thin": (" Thin", 100, 5),
    "SemiBold Italic": (" SemiBold", 600, 5),
    "Condensed Bold": (" Condensed", 700, 3),
    "Condensed Light": (" Condensed Light", 300, 3),
}


def right_family(folder, base):
    """Built by fontTools, so that the result is not measured by the code under test."""
    paths = []
    for style, (menu, weight, width) in RIGHT.items():
        link = " ".join(word for word in style.split() if word in LINKS) or "Regular"
        full, postscript = f"Case Sans {style}", "CaseSans-" + style.replace(" ", "")
        names = {1: "Case Sans" + menu, 2: link, 3: f"1.001;CASE;{postscript}", 6: postscript}
        names |= {4: full.removesuffix(" Regular")} | ({16: "Case Sans", 17: style} if menu else {})
        font = TTFont(CASES / base, recalcTimestamp=False)
        font["name"].names = []
        for name_id, text in names.items():
            font["name"].setName(text, name_id, *WINDOWS)
        font["OS/2"].fsSelection, font["head"].macStyle = LINKS[link]
        font["OS/2"].usWeightClass, font["OS/2"].usWidthClass = weight, width
        font["post"].italicAngle = -10 * ("Italic" in style)
        if "CFF " in font:
            font["CFF "].cff.fontNames = [postscript]
            font["CFF "].cff.topDictIndex[0].FullName = names[4]
        paths.append(folder / (postscript + base[base.index(".") :]))
        font.save(paths[-1])
    return paths


def scramble(path, style, chance, keeps_style):
    """Spoil a face in the ways that real ones are spoilt."""
    font = TTFont(path, recalcTimestamp=False)
    names = font["name"]
    other = chance.choice(list(RIGHT))
    spellings = [
        {1: "Case Sans", 2: style},
        {1: f"Case Sans {style}", 2: "Regular"},
        {1: "CaseSans" + style.replace(" ", ""), 2: "Regular"},
        {1: "Case Sans", 2: " " + style.replace(" ", ""), 16: "Case Sans"},
        {1: "Case Sans", 2: "Regular", 16: "Case Sans", 17: style},
    ]
    wrong = chance.choice(spellings)
    if not keeps_style:
        wrong = chance.choice([{1: "Junk", 2: other}, {1: "Case Sans", 2: "Bold", 17: other}, {}])
        wrong |= {
            4: "Case Sans " + other.removesuffix("Regular"),
            6: "CaseSans-" + other.replace(" ", ""),
        }
        wrong[3] = f"1.001;CASE;{wrong[6]}"
    for name_id in (1, 2, 16, 17, chance.choice([3, 4, 6])):
        names.removeNames(nameID=name_id)
    for name_id, text in wrong.items():
        names.setName(text, name_id, *WINDOWS)
    font["OS/2"].fsSelection = chance.choice([0, 1, 0x20, 0x21, 0x40])
    font["head"].macStyle = chance.randrange(4)
    font["OS/2"].usWeightClass = chance.choice([font["OS/2"].usWeightClass, 400, 400, 900])
    font["OS/2"].usWidthClass = chance.choice([font["OS/2"].usWidthClass, 5])
    font.save(path)


@pytest.mark.parametrize("seed", range(12))
def test_a_right_family_comes_back_from_scrambled_names(tmp_path, seed):
    def read(path):
        font = TTFont(path)
        cff = "CFF " in font and (cff_of(path)[0], cff_of(path)[1].FullName)
        return scheme_of(path), names_of(path), cff

    how = [("--style", "auto"), ("--style-from", "filename")][seed % 2]
    fonts = right_family(tmp_path, ["plain.ttf", "plain.otf", "plain.woff2"][seed % 3])
    otmeta("rename", "Case Sans", *how, "--check", *fonts)
    right = [read(font) for font in fonts]
    chance = random.Random(seed)
    for font, style in zip(fonts, RIGHT, strict=True):
        scramble(font, style, chance, keeps_style="auto" in how)
    assert [names_of(font) for font in fonts] != [names for _, names, _ in right]
    restyle("Case Sans", *how, *fonts)
    assert [read(font) for font in fonts] == right


@pytest.mark.parametrize(
    "words",
    [
        ("A", "--style", ""),
        ("A", "--style", "-"),
        ("A", "--style", "Light Bold"),
        ("A", "--style", "太字"),
        ("A", "--style", "Forgotten.ttf"),
        ("A", "--style-from", "names"),
        ("A", "--style", "Bold", "--style-from", "filename"),
        ("--suffix", "Trial", "--style", "auto"),
        ("--suffix", " "),
        ("--suffix", "Forgotten.ttf"),
    ],
)
def test_a_request_that_cannot_work_is_refused(words):
    assert "error:" in otmeta("rename", *words, "-n", CASES / "plain.ttf", status=2).err
