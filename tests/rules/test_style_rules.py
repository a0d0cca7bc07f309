"""Rules for names, styles, axes and containers: what they make of misleading and of good fonts."""

import json
import struct

import font_files
import harm
import pytest
from flawed_fonts import MAC, SELECTION, good, leaning, varied
from font_files import overwritten, saved
from fontTools.ttLib import TTFont
from support import ROOT, TRAPS, copy_font, get, installed_font, otmeta

ONE = 0x10000
GOOD = good()
ITALIC = GOOD.styled("Italic", italicAngle=-12 * ONE, caretSlopeRise=1000, caretSlopeRun=213)
SAMPLE = ROOT / "examples" / "Sample.ttf"
GOOGLE = "--profile=google-fonts"


def found(rule, *arguments):
    result = otmeta("check", "--format=json", f"--only={rule}", *arguments, status=None)
    return json.loads(result.out)


def severities(rule, *arguments):
    return [finding["severity"] for finding in found(rule, *arguments)]


def paste(rule, *arguments):
    commands = dict.fromkeys(finding["command"] for finding in found(rule, *arguments))
    assert commands and None not in commands
    for command in commands:
        assert harm.output("sh", "-c", command).returncode == 0
    assert found(rule, *arguments) == []


@pytest.mark.parametrize(
    "words",
    [
        "set usWeightClass=500",
        "set usWeightClass=700",
        "set style=bold",
        "set style=italic",
        "set style=bold-italic",
        "set name.1=X",
        "set name.1=X-Black",
        "set name.family=X",
        "set fsType=0",
        "rename Other",
        "stamp --revision 2.0",
    ],
)
def test_ordinary_edits_stay_silent(words):
    assert otmeta(*words.split(), "-n", SAMPLE).err == ""


def test_debian_s_inter_has_faces_that_overwrite_each_other():
    fonts = [installed_font(f"Inter-{slope}.var.ttf") for slope in ("roman", "italic")]
    [finding] = found("family-duplicate", *fonts)
    assert finding["severity"] == "error" and "PostScript name, 'Inter'" in finding["message"]


def test_one_face_in_several_forms_is_no_duplicate(tmp_path):
    thin = GOOD.named({17: "Thin"})
    saved(tmp_path, thin.put(usWeightClass=100).sfnt(), "a.ttf")
    saved(tmp_path, font_files.woff(thin.put(usWeightClass=250).tables), "b.woff")
    saved(tmp_path, good("variable").named({17: "Thin"}).put(usWeightClass=100).sfnt(), "c.ttf")
    assert found("family-duplicate,family-unlinked", tmp_path) == []


@pytest.mark.parametrize(
    ("names", "weight", "default", "google"),
    [
        ({17: "Light"}, 400, "warning", "error"),
        ({17: "Light"}, 290, None, "error"),
        ({17: "Thin"}, 250, None, None),
        ({17: "ExtraLight Italic"}, 275, None, None),
        ({17: "Medium"}, 400, "note", "error"),
        ({2: "Bold", 4: "Good Bold"}, 400, "warning", "error"),
        ({2: "Bold", 4: "Good Bold"}, 600, "note", "error"),
        ({2: "Bold"}, 400, "note", "error"),
        ({}, 700, "note", "error"),
        ({1: "Good Black"}, 400, None, None),
        ({1: "Good Light", 6: "Good-Light"}, 400, "warning", "error"),
        ({1: "Good Black"}, 900, None, None),
        ({17: "Fat"}, 850, None, None),
        ({17: "Heavy"}, 800, None, None),
        ({1: "Good Book"}, 500, None, None),
    ],
)
def test_how_far_a_name_counts_against_the_weight(tmp_path, names, weight, default, google):
    font = saved(tmp_path, GOOD.named(names).put(usWeightClass=weight).sfnt())
    assert severities("weight-name", font) == ([default] if default else [])
    assert severities("weight-name", GOOGLE, font) == ([google] if google else [])


@pytest.mark.parametrize(
    "font",
    [
        ITALIC.named({2: "Regular"}),
        GOOD.styled("Bold").named({2: "Regular"}),
        GOOD.styled("Bold", usWeightClass=900).named({1: "Good Black", 2: "Regular"}),
        # The angle has the wrong sign, and the caret is right.
        leaning(ITALIC.put(italicAngle=12 * ONE), 12),
        leaning(ITALIC.put(italicAngle=-20 * ONE), 12),
        varied({"wght": (300, 300, 700)}, []),
    ],
)
def test_fix_leaves_a_value_that_the_rest_of_the_font_bears_out(tmp_path, font):
    path = saved(tmp_path, font.sfnt())
    rules = "style-bits,caret-slope,variable-weight"
    assert [finding["fixable"] for finding in found(rules, path)] == [False]
    otmeta("fix", f"--only={rules}", "--check", path)


def test_an_italic_that_name_2_denies_stays_an_italic(tmp_path):
    font = saved(tmp_path, ITALIC.named({2: "Regular"}).sfnt())
    paste("style-bits", font)
    assert get("name.2,fsSelection.ITALIC", font) == "Italic\t1"


def test_a_script_that_leans_keeps_its_angle(tmp_path):
    font = saved(tmp_path, leaning(GOOD.put(italicAngle=-12 * ONE), 12).sfnt())
    [finding] = found("italic-angle", font)
    assert (finding["severity"], finding["command"]) == ("note", None)


def test_a_family_of_separate_names_1_is_linked_by_one_command(tmp_path):
    for style in "Regular", "Bold", "Italic", "Bold Italic":
        face = (ITALIC if "Italic" in style else GOOD).styled(style)
        face = face.named({1: f"Good {style}", 2: "Regular", 16: "Good", 17: style})
        saved(tmp_path, face.put(fsSelection=0x40 | SELECTION, macStyle=0).sfnt(), f"{style}.ttf")
    assert len(found("family-unlinked", tmp_path)) == 1
    assert harm.paste(sorted(tmp_path.iterdir()), profiles=["opentype"]) == []
    paste("family-unlinked", tmp_path)
    assert get("name.1,name.2", tmp_path / "Bold Italic.ttf") == "Good\tBold Italic"


def test_several_broken_links_of_a_family_are_one_finding_in_text(tmp_path):
    for style in "Light", "Light Italic", "Thin", "Thin Italic":
        face = (ITALIC if "Italic" in style else GOOD).styled(style)
        face = face.named({1: f"Good {style}", 2: "Regular", 16: "Good", 17: style})
        saved(tmp_path, face.sfnt(), f"{style}.ttf")
    text = otmeta("check", "--only=family-unlinked", tmp_path).out
    assert text.count("[family-unlinked]") == 1
    assert harm.output("sh", "-ec", text[text.index("    otmeta ") :]).returncode == 0
    assert found("family-unlinked", tmp_path) == []


def test_the_mac_s_names_may_be_the_typographic_ones(tmp_path):
    light = GOOD.named({1: "Good Light", 16: "Good", 17: "Light"})
    font = saved(tmp_path, light.named({1: "Good", 2: "Light"}, MAC).sfnt())
    assert found("name-platforms", font) == []


@pytest.mark.parametrize(
    ("axes", "instances", "field"),
    [
        ({"wght": (95, 95, 128)}, [("Regular", 95), ("Bold", 128)], "usWeightClass"),
        ({"wght": (20, 88, 220)}, [("Thin", 20), ("Regular", 88)], "usWeightClass"),
        ({"wght": (38, 88, 250)}, [], "usWeightClass"),
        ({"wght": (0, 0, 1000)}, [("Light", 0), ("Regular", 394)], "usWeightClass"),
        ({"wght": (0.48, 1, 3.2)}, [("Regular", 1)], "usWeightClass"),
        ({"wdth": (0, 0, 100)}, [("Regular", 0), ("Condensed", 100)], "usWidthClass"),
        ({"wdth": (0.62, 1, 1.3)}, [("Regular", 1)], "usWidthClass"),
        ({"wdth": (300, 500, 700)}, [("Regular", 500)], "usWidthClass"),
        ({"slnt": (0, 1, 1)}, [], None),
    ],
)
def test_nothing_is_derived_from_an_axis_on_a_private_scale(tmp_path, axes, instances, field):
    font = saved(tmp_path, varied(axes, instances).sfnt())
    [finding] = found("axis-range,axis-scale,variable-weight,variable-width,variable-slant", font)
    assert finding["id"].startswith("axis-") and finding["command"] is None
    if field:
        assert "[cannot-derive]" in otmeta("set", f"{field}=auto", "-n", font, status=2).err


def test_a_narrow_range_on_the_registered_scale_is_believed(tmp_path):
    instances = [("Thin", 100), ("ExtraLight", 200)]
    font = saved(tmp_path, varied({"wght": (100, 100, 200)}, instances).sfnt())
    assert found("axis-scale", font) == []
    otmeta("fix", "-i", font)
    assert get("usWeightClass", font) == "100"


def test_fix_keeps_the_class_beside_an_axis_of_stem_widths(tmp_path):
    font = copy_font(TRAPS / "stem-axis.ttf", tmp_path)
    assert "[axis-scale]" in otmeta("fix", "-i", font).out
    assert get("usWeightClass", font) == "400"


def instance_names(path):
    font = TTFont(path)
    ids = [instance.subfamilyNameID for instance in font["fvar"].instances]
    return [font["name"].getDebugName(name_id) for name_id in ids]


def test_a_light_default_changes_the_font_s_names_and_no_instance_s(tmp_path):
    font = copy_font(TRAPS / "light-default.ttf", tmp_path)
    paste("default-instance-name", font)
    assert instance_names(font) == ["Light", "Regular"]
    assert get("name.16,name.17", font) == "Case Sans\tLight"


@pytest.mark.parametrize("how", ["paste", "fix"])
def test_names_that_only_the_mac_has_are_copied_before_it_loses_them(tmp_path, how):
    font = copy_font(TRAPS / "mac-only-instances.ttf", tmp_path)
    assert "[browser-discards]" in otmeta("unset", "name.*@1", "-n", font, status=2).err
    if how == "paste":
        paste("mac-names", font)
    else:
        otmeta("fix", GOOGLE, "-i", font)
    assert {record.platformID for record in TTFont(font)["name"].names} == {3}
    assert instance_names(font) == ["Regular", "Bold"]
    assert harm.output("ots-sanitize", font).stderr == b""


@pytest.mark.parametrize(
    ("revision", "text", "spelt"),
    [(65863, "1.005", "1.005"), (65864, "x", "1.005"), (ONE * 5 // 2, "2.5.1", "2.5.1")],
)
def test_a_family_s_version_is_spelt_as_the_family_spells_it(tmp_path, revision, text, spelt):
    saved(tmp_path, GOOD.sfnt(), "a.ttf")
    bold = GOOD.styled("Bold", fontRevision=revision).named({5: f"Version {text}"})
    saved(tmp_path, bold.sfnt(), "b.ttf")
    paste("family-revision", tmp_path)
    assert get("name.5", tmp_path / "a.ttf") == f"Version {spelt}"


def test_unix_time_in_a_date_gives_the_true_date_back(tmp_path):
    font = saved(tmp_path, GOOD.put(created=1_262_304_000).sfnt())
    paste("date-implausible", font)
    assert get("created", font) == "2010-01-01T00:00:00Z"


def test_fonts_that_are_named_as_google_fonts_wants_pass(tmp_path):
    light = {1: "Good Light", 4: "Good Light Italic", 6: "Good-LightItalic", 16: "Good"}
    styles = [("Regular", 400), ("Medium", 500), ("SemiBold", 600), ("Bold", 700)]
    fonts = [
        GOOD.styled("Regular"),
        GOOD.styled("Bold"),
        ITALIC.named(light | {17: "Light Italic"}).put(usWeightClass=300),
        varied({"wght": (400, 400, 700)}, styles).styled("Regular"),
    ]
    for number, font in enumerate(fonts):
        saved(tmp_path, font.sfnt(), f"{number}.ttf")
    assert found("google-names,google-instances,gasp,weight-name", GOOGLE, tmp_path) == []


@pytest.mark.parametrize("wrap", [font_files.woff, font_files.woff2])
def test_one_run_mends_a_web_font_whose_header_has_a_wrong_length(tmp_path, wrap):
    data = wrap(GOOD.put(usWinDescent=100, yMax=1).tables)
    font = saved(tmp_path, overwritten(data, 8, struct.pack(">I", len(data) + 4)))
    assert harm.output("ots-sanitize", font).returncode == 1
    assert found("table-damaged", font) == []
    assert "[woff-header]" in otmeta("fix", GOOGLE, "-i", font).out
    otmeta("fix", GOOGLE, "--check", font)
    assert get("usWinDescent,yMax", font) == "200\t900"
    assert harm.output("ots-sanitize", font).returncode == 0


def test_fix_clears_a_reserved_field_that_an_edit_keeps(tmp_path):
    font = copy_font(TRAPS / "header-reserved.woff", tmp_path)
    otmeta("set", "fsType=8", "-i", font)
    assert harm.output("ots-sanitize", font).returncode == 1
    otmeta("fix", "--only=woff-header", "-i", font)
    assert harm.output("ots-sanitize", font).returncode == 0


@pytest.mark.parametrize("wrap", [font_files.woff, font_files.woff2])
@pytest.mark.parametrize("change", [-40, 8])
def test_the_header_of_a_file_that_was_cut_or_added_to_is_left(tmp_path, wrap, change):
    data = wrap(GOOD.tables)
    font = saved(tmp_path, (data + bytes(8))[: len(data) + change])
    assert [finding["command"] for finding in found("woff-header", font)] == [None]
    assert "cannot be measured" not in otmeta("check", font, status=1).out


def test_a_missing_gasp_is_added_when_asked_for(tmp_path):
    font = saved(tmp_path, GOOD.table("gasp", None).sfnt())
    paste("gasp", font)
    assert TTFont(font)["gasp"].gaspRange == {0xFFFF: 15}


WEIGHTS = {"wght": (100, 400, 900)}
BOLD = GOOD.styled("Bold")
SEMIBOLD = {1: "Good SemiBold", 16: "Good", 17: "SemiBold"}
SUBTLE = {
    "same-names-weight": ("family-duplicate", "error", GOOD, GOOD.put(usWeightClass=500)),
    "same-names-width": ("family-duplicate", "error", GOOD, GOOD.put(usWidthClass=3)),
    "unique-id": ("family-duplicate", "warning", GOOD, BOLD.named({3: "Good 1"})),
    "abbreviated-link": (
        "family-unlinked",
        "warning",
        GOOD.named(SEMIBOLD),
        ITALIC.named(SEMIBOLD | {1: "Good SmBd", 17: "SemiBold Italic"}),
    ),
    "hidden-version": ("family-revision", "warning", GOOD, BOLD.named({5: "Version 2.000"})),
    "own-bold": ("style-name", "warning", BOLD.named({1: "Good Light", 17: "Light"})),
    "full-italic": ("style-name", "warning", GOOD.named({4: "Good Italic"}).put(italicAngle=-ONE)),
    "leans-left": ("italic-lean", "warning", leaning(ITALIC, -12)),
    "mac-style": ("name-platforms", "warning", GOOD.named({2: "Bold"}, MAC)),
    "mac-full-name": ("name-platforms", "note", GOOD.named({4: "Old Regular"}, MAC)),
    "beyond-axis": ("instance-position", "warning", varied(WEIGHTS, [("Black", 950)])),
}


@pytest.mark.parametrize("case", SUBTLE)
def test_a_less_obvious_form_of_a_fault_is_found(tmp_path, case):
    rule, severity, *fonts = SUBTLE[case]
    for number, font in enumerate(fonts):
        saved(tmp_path, font.sfnt(), f"{number}.ttf")
    assert severities(rule, tmp_path) == [severity]


def test_a_full_name_alone_does_not_make_a_face_bold(tmp_path):
    [finding] = found("style-name", saved(tmp_path, GOOD.named({4: "Good Bold"}).sfnt()))
    assert finding["command"] is None


@pytest.mark.parametrize(
    ("rule", "severity", "font"),
    [
        ("advance-max", "error", GOOD.put(advanceWidthMax=599)),
        ("monospace-false", "error", GOOD.put(isFixedPitch=1)),
        ("monospace-unmarked", "error", good("monospaced")),
        ("units-per-em", None, GOOD.put(unitsPerEm=4000)),
        ("units-per-em", "error", GOOD.put(unitsPerEm=4096)),
        ("units-per-em-unusual", "warning", GOOD.put(unitsPerEm=1001)),
        ("italic-lean", None, leaning(ITALIC, 20).put(italicAngle=-20 * ONE)),
        ("italic-lean", "warning", leaning(ITALIC, 30).put(italicAngle=-30 * ONE)),
        ("italic-lean", "error", leaning(ITALIC, 31).put(italicAngle=-31 * ONE)),
        ("axis-range", "error", varied({"ital": (0, 0, 0.5)}, [])),
        ("google-names", "error", varied({"wght": (100, 350, 900)}, [])),
    ],
)
def test_google_fonts_has_font_bakery_s_levels_and_limits(tmp_path, rule, severity, font):
    assert severities(rule, GOOGLE, saved(tmp_path, font.sfnt())) == [severity] * bool(severity)


@pytest.mark.parametrize(
    ("axes", "style"),
    [
        ({"wght": (300, 300, 700)}, "Light"),
        ({"wght": (300, 300, 700), "opsz": (5, 5, 72)}, "Light"),
        ({"wght": (400, 700, 700), "wdth": (75, 75, 100)}, "Condensed Bold"),
        ({"wght": (300, 300, 700), "wdth": (80, 80, 100)}, "Light"),
    ],
)
def test_a_variable_font_is_named_for_its_default_width_and_weight(tmp_path, axes, style):
    font = varied(axes, []).styled("Regular")
    assert found("google-names", GOOGLE, saved(tmp_path, font.sfnt()))
    names = dict.fromkeys([1, 4], f"Good {style}") | {16: "Good", 17: style}
    font = font.named(names | {6: "Good-" + style.replace(" ", "")})
    assert found("google-names", GOOGLE, saved(tmp_path, font.sfnt())) == []
