"""Naming families that have the habits of real ones: abbreviations, own links, other languages."""

import random
import shutil
from collections import Counter

import naming
import pytest
from fontTools.ttLib import TTCollection, TTFont
from named_fonts import GERMAN, MAC, WINDOWS, cff_of, named_font, names_of
from support import CASES, TRAPS, copy_font, get, installed_font, otmeta

JAPANESE, CHINESE = (3, 1, 0x411), (3, 1, 0x804)


def rename(*words):
    """Rename in place, and see that doing it again would change nothing."""
    result = otmeta("rename", *words, "-i")
    otmeta("rename", *words, "--check")
    return result


def copy_of(name, folder):
    if (TRAPS / name).is_dir():
        return shutil.copytree(TRAPS / name, folder / name)
    return copy_font(TRAPS / name, folder)


def listed(path, *ids, key=WINDOWS):
    """For each font, these names with `|` between."""
    fonts = sorted(path.iterdir()) if path.is_dir() else [path]
    return ["|".join(names_of(font, key).get(i, "") for i in ids) for font in fonts]


def face(folder, names, weight=400, more=()):
    """`names` are 1, 2, 16 and 17 with `|` between. Other names and the bits agree."""
    given = {i: text for i, text in zip((1, 2, 16, 17), names.split("|"), strict=False) if text}
    family, style = given.get(16, given[1]), given.get(17, given[2])
    postscript = f"{family}-{style}".replace(" ", "")
    given |= {3: postscript, 4: f"{family} {style}", 6: postscript}
    records = [(i, WINDOWS, text) for i, text in sorted(given.items())]
    path = named_font(folder, [*records, *more], f"{postscript}.ttf")
    font = TTFont(path, recalcTimestamp=False)
    bold, italic = "Bold" in given[2], "Italic" in given[2]
    font["OS/2"].usWeightClass = weight
    font["OS/2"].fsSelection = (0x20 * bold | italic) or 0x40
    font["head"].macStyle = bold | 2 * italic
    font["post"].italicAngle = -10 * italic
    font.save(path)
    return path


@pytest.mark.parametrize(
    ("family", "fonts"),
    [
        ("Sample Condensed", "abbreviated"),
        ("Sample", "widths"),
        ("Sample Light", "half-typographic"),
        ("Sample", "subsets"),
        ("Sample Bold", "bold-twice.ttf"),
        ("Sample Thin", "thin-in-family.ttf"),
    ],
)
def test_a_sound_family_is_not_changed(family, fonts):
    otmeta("rename", family, "--style", "auto", "--check", TRAPS / fonts)
    otmeta("rename", "--keep-family", "--style", "auto", "--check", TRAPS / fonts)


def test_a_mended_face_keeps_the_abbreviations_of_its_family(tmp_path):
    fonts = copy_of("abbreviated", tmp_path)
    italic = fonts / "SampleCond-MedmItalic.ttf"
    otmeta("set", "name.1=Sample Condensed Medium Italic", "style=regular", "-i", italic)
    rename("Sample Condensed", "--style", "auto", fonts)
    assert listed(italic, 1, 2, 6) == ["Sample Cond Medm|Italic|SampleCond-MedmItalic"]


def test_an_abbreviated_family_gets_no_word_of_its_old_name_as_style(tmp_path):
    fonts = copy_of("abbreviated", tmp_path)
    rename("New", fonts)
    assert listed(fonts, 1, 2) == ["New Medm|Regular", "New Medm|Italic", "New|Regular"]


def test_a_superfamily_is_gathered_and_keeps_its_postscript_names(tmp_path):
    fonts = copy_of("superfamily", tmp_path)
    rename("Sample", "--style", "auto", fonts)
    assert listed(fonts, 6) == listed(TRAPS / "superfamily", 6)
    assert listed(fonts, 16, 17)[2:] == ["Sample|Display Light", "Sample|Display"]


def test_width_classes_stay_under_a_new_name(tmp_path):
    fonts = copy_of("widths", tmp_path)
    rename("New", "--style", "auto", fonts)
    assert [TTFont(font)["OS/2"].usWidthClass for font in sorted(fonts.iterdir())] == [1, 3, 5]


def test_a_link_survives_where_only_one_face_has_a_typographic_style(tmp_path):
    fonts = copy_of("half-typographic", tmp_path)
    rename("New", fonts)
    assert listed(fonts, 1, 2, 16, 17) == [
        "New Light|Regular|New|Light",
        "New Light|Italic|New|Light Italic",
    ]


@pytest.mark.parametrize("family", ["A", "B"])
def test_the_designers_own_links_stay(tmp_path, family):
    faces = {
        "A Light|Regular|A|Light": 300,
        "A|Regular": 400,
        "A Light|Bold|A|Medium": 500,
        "A|Bold|A|SemiBold": 600,
        "A Bold|Regular|A|Bold": 700,
    }
    fonts = [face(tmp_path, names, weight) for names, weight in faces.items()]
    rename(family, "--style", "auto", tmp_path)
    assert [listed(font, 1, 2)[0] for font in fonts] == [
        "|".join(names.replace("A", family).split("|")[:2]) for names in faces
    ]


WEIGHTS = {"Light": 300, "Book": 380, "Regular": 400, "Medium": 500, "Bold": 700, "Black": 900}


@pytest.mark.parametrize("seed", range(12))
def test_however_faces_were_linked_each_ends_in_a_place_of_its_own(tmp_path, seed):
    chance = random.Random(seed)
    styles = [(weight, slope) for weight in WEIGHTS for slope in ("", " Italic")]
    for weight, slope in chance.sample(styles, chance.randint(2, 6)):
        menu = chance.choice(["A", "A", f"A {weight}", "A Light", "A Bold", "A Lt"])
        link = (chance.choice(["Regular", "Bold"]) + slope).replace("Regular ", "")
        style = (weight + slope).replace("Regular ", "")
        face(tmp_path, f"{menu}|{link}|A|{style}", WEIGHTS[weight])
    styles = listed(tmp_path, 17)
    rename(chance.choice("AB"), "--style", "auto", tmp_path)
    assert len(set(listed(tmp_path, 1, 2))) == len(styles)
    for font, style in zip(sorted(tmp_path.iterdir()), styles, strict=True):
        names = names_of(font)
        assert names.get(17, names[2]) == style
        assert ("Italic" in names[2]) == ("Italic" in style)


def test_unrelated_families_are_not_gathered(tmp_path):
    face(tmp_path, "Alpha|Regular")
    bold = face(tmp_path, "Beta|Bold", 700)
    result = otmeta("rename", "Alpha", "--style", "auto", "-i", tmp_path, status=2)
    assert "[several-families]" in result.err
    assert names_of(bold)[1] == "Beta"
    rename("--from", "Beta", "Alpha", "--style", "auto", tmp_path)
    assert names_of(bold)[1] == "Alpha"


def test_auto_says_a_word_once_unless_the_face_needs_it_twice(tmp_path):
    font = copy_of("bold-twice.ttf", tmp_path)
    otmeta("set", "name.full=auto", "name.postscript=auto", "--check", font)
    light = face(tmp_path, "Night Light Light|Regular|Night Light|Light", 300)
    otmeta("set", "name.full=auto", "name.postscript=auto", "--check", light)


@pytest.mark.parametrize("how", [(), ("--style", "auto")])
def test_a_word_of_the_new_family_leaves_the_style(tmp_path, how):
    font = copy_of("extended.ttf", tmp_path)
    rename("Sample Extended", *how, font)
    names = names_of(font)
    assert (names[1], names.get(16, names[1]), names.get(17, names[2])) == (
        "Sample Extended",
        "Sample Extended",
        "Regular",
    )
    assert (names[4], names[6].count("Extended")) == ("Sample Extended", 1)


@pytest.mark.parametrize("how", [(), ("--style", "auto")])
def test_a_word_that_tells_faces_apart_stays_in_the_style(tmp_path, how):
    face(tmp_path, "A|Regular")
    face(tmp_path, "A Light|Regular|A|Light", 300)
    rename("Night Light", *how, tmp_path)
    assert listed(tmp_path, 1) == ["Night Light Light", "Night Light"]


@pytest.mark.parametrize("family", ["Sample", "New"])
def test_thin_stays_whatever_the_new_name(tmp_path, family):
    font = copy_of("thin-in-family.ttf", tmp_path)
    rename(family, font)
    assert listed(font, 1, 4, 6, 16, 17) == [
        f"{family} Thin|{family} Thin|{family}-Thin|{family}|Thin"
    ]


def test_a_variable_font_is_named_for_its_default_instance(tmp_path):
    font = copy_of("default-medium.ttf", tmp_path)
    rename("New", font)
    assert listed(font, 1, 6, 16, 17) == ["New Medium|New-Medium|New|Medium"]


@pytest.mark.parametrize(
    ("words", "postscript"),
    [
        (("New",), "New-9ptRegular"),
        (("New 9pt",), "New-9ptRegular"),
        (("--suffix", "Trial"), "OldTrial-9ptRegular"),
    ],
)
def test_a_defaults_optical_size_keeps_the_font_from_its_instances(tmp_path, words, postscript):
    built = TTFont(CASES / "variable.ttf")
    for name_id, text in {1: "Old 9pt", 4: "Old 9pt Regular", 6: "Old-9ptRegular"}.items():
        built["name"].removeNames(nameID=name_id)
        built["name"].setName(text, name_id, *WINDOWS)
    built["fvar"].instances[0].coordinates["wght"] += 1
    built.save(tmp_path / "a.ttf")
    rename(*words, tmp_path)
    assert listed(tmp_path, 6) == [postscript]


@pytest.mark.parametrize("habit", ["usWeightClass=900", "name.6=Foundry-Light"])
def test_a_lone_regular_keeps_its_class_and_an_unrelated_postscript_name(tmp_path, habit):
    font = face(tmp_path, "Fette Fraktur|Regular")
    otmeta("set", habit, "-i", font)
    otmeta("rename", "--keep-family", "--style", "auto", "--check", font)


def test_a_gathered_face_keeps_a_postscript_name_that_runs_on_in_lower_case(tmp_path):
    face(tmp_path, "Code|Regular")
    font = face(tmp_path, "Code ligature|Regular")
    rename("Code", "--style", "auto", tmp_path)
    assert listed(font, 6, 16) == ["Codeligature-Regular|Code"]


def test_a_regular_that_is_called_medium_keeps_its_bold_and_italic(tmp_path):
    for style, weight in {"Medium": 500, "Italic": 500, "Bold": 700}.items():
        face(tmp_path, f"A|{style}", weight)
    assert "link-lost" not in rename("A", "--style", "auto", tmp_path).err
    assert listed(tmp_path, 1) == ["A"] * 3


def test_a_default_that_is_no_instance_keeps_its_weight_too(tmp_path):
    built = TTFont(TRAPS / "default-medium.ttf")
    del built["fvar"].instances[1]
    built.save(tmp_path / "a.ttf")
    rename("New", tmp_path)
    assert listed(tmp_path, 1, 6, 16, 17) == ["New Medium|New-Medium|New|Medium"]


@pytest.mark.parametrize(
    ("words", "added"),
    [
        (("Sample NF",), " NF"),
        (("Sample NF", "--style", "auto"), " NF"),
        (("--suffix", "NF"), " NF"),
    ],
)
def test_a_translation_stays_and_gains_the_new_word(tmp_path, words, added):
    local = {1: "样本", 2: "Bold", 4: "样本 粗体"}
    font = face(tmp_path, "Sample|Bold", 700, [(i, CHINESE, text) for i, text in local.items()])
    rename(*words, font)
    assert listed(font, 1, 4, key=CHINESE) == [f"样本{added}|样本{added} 粗体"]


@pytest.mark.parametrize("family", ["Sample", "Sample Light"])
@pytest.mark.parametrize("style", ["Bold", "Condensed"])
def test_a_translation_survives_a_new_style(tmp_path, family, style):
    font = face(tmp_path, f"{family}|Regular", 400, [(1, CHINESE, "样本"), (4, CHINESE, "样本")])
    rename(family, "--style", style, font)
    assert names_of(font, CHINESE)[1] == "样本" + " Condensed" * (style == "Condensed")
    assert names_of(font, CHINESE)[4] == f"样本 {style}"


def shared_cff(folder):
    collection = TTCollection()
    collection.fonts = [TTFont(CASES / "plain.otf") for _ in range(3)]
    for font, family in zip(collection.fonts[1:], ("Case Serif", "Case Mono"), strict=True):
        for record in font["name"].names:
            text = record.toUnicode().replace("Case Sans", family)
            record.string = text.replace("CaseSans", family.replace(" ", ""))
    collection.save(folder / "shared.otc")
    return folder / "shared.otc"


def cff_tables(path):
    return len({font.reader.tables["CFF "].offset for font in TTCollection(path).fonts})


def test_a_face_that_is_renamed_alone_gets_its_own_cff(tmp_path):
    font = shared_cff(tmp_path)
    assert cff_tables(font) == 1
    rename("New", "-y", "0", font)
    assert [cff_of(font, i)[0] for i in range(3)] == ["New-Regular"] + ["CaseSans-Regular"] * 2
    assert cff_tables(font) == 2


def test_faces_that_are_all_renamed_go_on_sharing_their_cff(tmp_path):
    font = shared_cff(tmp_path)
    rename("--from", "Case*", "New", font)
    assert [names_of(font, face=i)[1] for i in range(3)] == ["New Sans", "New Serif", "New Mono"]
    assert (cff_of(font)[0], cff_tables(font)) == ("NewSans-Regular", 1)


def test_a_family_name_that_does_not_decode_is_refused(tmp_path):
    font = face(tmp_path, "A|Regular", 400, [(1, JAPANESE, b"\xd8\x00\x00A")])
    assert "[undecodable-name]" in otmeta("rename", "B", "-i", font, status=2).err


def test_stat_tells_that_an_instancers_names_are_wrong(tmp_path):
    fonts = copy_of("instanced", tmp_path)
    advice = otmeta("check", fonts, status=None).out
    assert "usWeightClass=" not in advice
    assert "--style" in advice
    rename("Sample", "--style", "auto", fonts)
    assert listed(fonts, 1, 2, 4, 6, 17) == ["Sample|Bold|Sample Bold|Sample-Bold|"]
    assert get("usWeightClass", fonts / "Sample-Bold.ttf") == "700"


def test_an_instancers_weight_is_no_part_of_the_family_that_is_kept(tmp_path):
    fonts = copy_of("instanced", tmp_path)
    otmeta("unset", "name.16,name.17", "-i", fonts)
    rename("--keep-family", "--style", "auto", fonts)
    assert listed(fonts, 1, 2, 6) == ["Sample|Bold|Sample-Bold"]


@pytest.mark.parametrize(("family", "length"), [("Other", 61), ("O" * 100, 126)])
def test_an_instances_postscript_name_is_cut_only_past_its_own_limit(tmp_path, family, length):
    font = copy_of("long-instance-names.ttf", tmp_path)
    rename(family, font)
    names = names_of(font)
    assert [(len(names[i]), names[i][-8:]) for i in (301, 302)] == [
        (length, "RoundedA"),
        (length, "RoundedB"),
    ]


def test_an_illegal_postscript_name_is_not_copied_to_the_default_instance(tmp_path):
    built = TTFont(CASES / "variable.ttf")
    built["name"].setName("Case Sans", 6, *WINDOWS)
    built.save(tmp_path / "a.ttf")
    command = ("set", "instance.*.postscript=auto", "-i", tmp_path / "a.ttf")
    assert "name.postscript=auto" in otmeta(*command, status=2).err
    otmeta("set", "name.postscript=auto", *command[1:])


def test_an_unknown_word_is_the_style(tmp_path):
    face(tmp_path, "A|Regular")
    retina = face(tmp_path, "A|Retina", 450)
    rename("A", "--style", "auto", tmp_path)
    assert listed(retina, 1, 2, 6, 16, 17) == ["A Retina|Regular|A-Retina|A|Retina"]
    assert get("usWeightClass", retina) == "450"


def test_a_suffix_may_not_make_two_menu_names_alike(tmp_path):
    family = "Quite A Long Family Name For"
    face(tmp_path, f"{family} A|Regular|{family}|A")
    face(tmp_path, f"{family} B|Regular|{family}|B")
    assert "[faces-collide]" in otmeta("rename", "--suffix", "Trial", "-i", tmp_path, status=2).err


def test_a_reserved_font_name_counts_in_the_new_name_only():
    font = TRAPS / "reserved-name.ttf"
    warnings = otmeta("rename", "Sample Web", "-n", font).err
    assert "[reserved-name]" in warnings
    assert "[old-name-remains]" not in warnings
    otmeta("rename", "Other", "--strict", "-n", font)


@pytest.mark.parametrize(
    ("name_id", "text", "is_reserved"),
    [
        (0, "© Adobe, with Reserved Font Name 'Plex'. Source is a trademark.", True),
        (0, "© SIL, with Reserved Font Names “Gentium”, “SIL” and “Plex”.", True),
        (0, "© A (a.example), with Reserved Font Name Plex.", True),
        (13, 'Copyright A,\nwith Reserved Font Names "Old," "Plex."\nThis Font Software', True),
        (13, "with Reserved Font Names: Lato and Plex\nMore", True),
        (0, '© A, with Reserved Font Name "Old", and drawn by Plex.', False),
        (13, '"Reserved Font Name" refers to any names, such as Plex.', False),
        (0, "with Reserved Font Name Ple.", False),
    ],
)
def test_the_declaration_is_read_in_its_usual_forms(tmp_path, name_id, text, is_reserved):
    font = face(tmp_path, "Old|Regular", 400, [(name_id, WINDOWS, text)])
    assert ("[reserved-name]" in otmeta("rename", "My Plex", "-n", font).err) == is_reserved


def test_each_family_is_mended_under_its_own_name(tmp_path):
    faces = {"A|Regular": 400, "A Bold|Regular": 700, "A Black|Regular": 900, "B|Regular": 400}
    fonts = [face(tmp_path, names, weight) for names, weight in (faces | {"B|Light": 300}).items()]
    assert "2 changed, 3 already right" in rename("--keep-family", "--style", "auto", tmp_path).err
    assert [listed(font, 1, 2, 16)[0] for font in fonts] == [
        "A|Regular|",
        "A|Bold|",
        "A Black|Regular|",
        "B|Regular|",
        "B Light|Regular|B",
    ]


def test_a_family_that_cannot_be_mended_does_not_stop_the_others(tmp_path):
    good, stray = face(tmp_path, "A|Bold", 400), face(tmp_path, "B|Bold", 400)
    named_font(tmp_path, {1: "B"})
    result = otmeta("rename", "--keep-family", "--style", "auto", "-i", tmp_path, status=2)
    assert "[style-unknown]" in result.err
    assert [get("usWeightClass", font) for font in (good, stray)] == ["700", "400"]


@pytest.mark.parametrize("words", [("New", "--strict"), ("--suffix", "Ł")])
def test_one_face_that_is_stopped_stops_its_family(tmp_path, words):
    regular = face(tmp_path, "A|Regular")
    face(tmp_path, "A|Bold", 700, [(0, WINDOWS, "© The A authors"), (1, MAC, "A")])
    otmeta("rename", *words, "-i", tmp_path, status=2)
    assert names_of(regular)[1] == "A"


@pytest.mark.parametrize("how", [(), ("--style", "auto")])
@pytest.mark.parametrize("new", ["New", "Sample Pro"])
def test_a_superfamily_keeps_what_follows_its_name(tmp_path, new, how):
    fonts = copy_of("superfamily", tmp_path)
    other = face(fonts, "Samples|Regular")
    rename("--from", "Sample*", new, *how, fonts)
    assert listed(fonts, 1)[:4] == [new, new, f"{new} Display Light", f"{new} Display"]
    assert listed(fonts, 16)[2] == f"{new} Display"
    assert names_of(other)[1] == "Samples"


def test_a_family_gets_its_name_in_a_language_and_is_linked_as_in_english(tmp_path):
    fonts = copy_of("abbreviated", tmp_path)
    rename("--language", "ja", "見本", fonts)
    assert listed(fonts, 1, 2, 4, 16, 17, key=JAPANESE) == [
        "見本 Medm|Regular|見本 Medium|見本|Medium",
        "見本 Medm|Italic|見本 Medium Italic|見本|Medium Italic",
        "見本|Regular|見本|見本|",
    ]
    assert listed(fonts, *range(26)) == listed(TRAPS / "abbreviated", *range(26))
    found = naming.output("fc-scan", "--format", "%{family}|%{familylang}\n", fonts).stdout.decode()
    assert found.count("見本") >= 3
    assert found.count("ja") >= 3


def test_a_languages_own_words_for_a_style_stay(tmp_path):
    font = face(tmp_path, "A|Bold", 700, [(1, GERMAN, "Alt"), (2, GERMAN, "Fett")])
    rename("--language", "de", "Neu", font)
    assert names_of(font, GERMAN) == {1: "Neu", 2: "Fett", 4: "Neu Fett"}


@pytest.mark.parametrize(
    "words",
    [
        ("--keep-family",),
        ("--keep-family", "--suffix", "Trial"),
        ("--language", "ja", "見本", "--style", "auto"),
        ("--language", "en", "New"),
        ("--language", "no-such", "New"),
        ("--from", "Cas*", "New"),
    ],
)
def test_a_request_that_cannot_work_is_refused(words):
    assert "error:" in otmeta("rename", *words, "-n", CASES / "plain.ttf", status=2).err


def test_the_family_name_takes_the_weight_that_the_subfamily_loses(tmp_path):
    font = copy_of("weight-in-name-2.ttf", tmp_path)
    otmeta("set", "style=regular", "-i", font)
    assert listed(font, 1, 2, 16, 17) == ["Sample Medium|Regular|Sample|Medium"]
    more = [(1, MAC, "A"), (2, MAC, "Light Italic"), (1, JAPANESE, "見本")]
    font = face(tmp_path, "A|Light Italic|A|Light Italic", 300, more)
    otmeta("set", "style=italic", "-i", font)
    assert [listed(font, 1, 16, key=key)[0] for key in (WINDOWS, MAC, JAPANESE)] == [
        "A Light|A",
        "A Light|A",
        "見本 Light|見本",
    ]


@pytest.mark.parametrize(
    "pattern", ["Cantarell-*.otf", "DejaVuSansMono*.ttf", "KaTeX_Main-*.ttf", "Inter.var.ttf"]
)
def test_no_naming_command_harms_a_real_family(pattern):
    seen = Counter()
    assert naming.trial(sorted(installed_font(pattern).parent.glob(pattern)), seen) == []
    assert not [what for what in seen if "refused" in what]
