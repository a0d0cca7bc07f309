"""`metrics` moves no line and clips no glyph beyond what it was asked to."""

import json
import random
import re
import shlex
import shutil

import freetype
import pytest
import unasked
from box_fonts import CJK_GLYPHS, CJK_METRICS, EM_BOX, GLYPHS, USE_TYPO, box_font, save, stored
from font_files import overwritten
from fontTools.ttLib import TTFont
from fontTools.ttLib.tables.DefaultTable import DefaultTable
from harm import output
from support import ROOT, TRAPS, copy_font, otmeta

SAMPLE = ROOT / "examples/Sample.ttf"


def copy_family(name, folder):
    return shutil.copytree(TRAPS / name, folder / name, copy_function=shutil.copyfile)


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def linux_lines(folder):
    return {freetype.Face(str(path)).height for path in folder.iterdir()}


def offered_commands(refusal):
    return [shlex.split(found) for found in re.findall(r"'otmeta (.*?)'(?:, | \[)", refusal)]


@pytest.mark.parametrize(
    ("name", "options", "glyph", "covering"),
    [
        ("tall-glyph.ttf", ["--line-height", "110%"], "T (U+0054)", (2100, 0)),
        ("deep-glyph.ttf", ["--unify"], "Z (U+005A)", (999, 5000)),
    ],
)
def test_one_far_glyph_does_not_loosen_the_windows_line(name, options, glyph, covering, tmp_path):
    font = copy_font(TRAPS / name, tmp_path)
    before = stored(font)["win"]
    warning = otmeta("metrics", *options, "-q", "-i", font).err
    assert glyph in warning and "[still-clipped]" in warning
    assert stored(font)["win"] == before
    otmeta("metrics", *options, "--check", font)
    otmeta("metrics", *options, "--strict", "--allow", "line-moves,still-clipped", "--check", font)
    strict = otmeta("metrics", *options, "--strict", "--allow", "line-moves", "-i", font, status=2)
    assert "[still-clipped]" in strict.err and stored(font)["win"] == before
    otmeta("metrics", *options, "--allow", "line-moves", "-i", font)
    assert stored(font)["win"] == covering


@pytest.mark.parametrize(("top", "win"), [(940, (940, 220)), (941, (900, 210))])
def test_the_windows_line_may_grow_by_a_twentieth_of_the_em(top, win, tmp_path):
    font = save(box_font(GLYPHS | {"Aring": (0xC5, 680, (0, 0, 600, top))}), tmp_path)
    otmeta("metrics", "--unify", "-i", font)
    assert stored(font)["win"] == win


def test_the_offer_to_a_strict_user_covers_a_far_glyph(tmp_path):
    font = copy_font(TRAPS / "deep-glyph.ttf", tmp_path)
    strict = ["metrics", "--unify", "--strict", "--allow=line-moves", "-i", font]
    offer = re.search("'otmeta (.*?)'", otmeta(*strict, status=2).err)[1]
    otmeta(*offer.split(), "-i", font)
    otmeta(*strict)
    assert stored(font)["win"] == (999, 5000)


@pytest.mark.parametrize(("ascent", "win"), [(950, (950, 250)), (951, (930, 220))])
def test_win_metrics_that_cover_stay_unless_they_loosen_the_line(ascent, win, tmp_path):
    save(box_font(usWinAscent=ascent, usWinDescent=250), tmp_path, "Regular.ttf")
    save(box_font(style="Bold", usWeightClass=700, usWinAscent=1000), tmp_path, "Bold.ttf")
    otmeta("metrics", "--unify", "-i", tmp_path)
    assert {stored(path)["win"] for path in tmp_path.iterdir()} == {win}


def test_a_sound_family_is_already_unified():
    otmeta("metrics", "--unify", "--strict", "--check", SAMPLE)


def test_win_metrics_that_cannot_cover_are_the_largest_of_the_family(tmp_path):
    tall = GLYPHS | {"Aring": (0xC5, 680, (0, 0, 600, 3000))}
    save(box_font(tall, usWinDescent=300), tmp_path, "Regular.ttf")
    save(box_font(style="Bold", usWeightClass=700, usWinAscent=980), tmp_path, "Bold.ttf")
    otmeta("metrics", "--unify", "-i", tmp_path)
    assert {stored(path)["win"] for path in tmp_path.iterdir()} == {(980, 300)}


def test_text_in_a_font_of_capitals_stays_where_it_was_on_windows(tmp_path):
    capitals = {name: GLYPHS[name] for name in (".notdef", "H")}
    font = save(box_font(capitals, hhea=(900, -210, 0)), tmp_path)
    otmeta("metrics", "--unify", "-i", font)
    assert stored(font)["win"] == (900, 210)


@pytest.mark.parametrize("options", [["--unify"], ["--line-gap", "0"]])
def test_a_font_that_states_two_lines_is_refused_with_a_command_for_each(options, tmp_path):
    family = copy_family("loose-hhea", tmp_path / "a folder")
    before = contents(family)
    refusal = otmeta("metrics", *options, "-i", family, status=2).err
    assert all(part in refusal for part in ("175%", "109%", "[line-moves]"))
    assert contents(family) == before
    lines = []
    for command in offered_commands(refusal):
        otmeta(*command)
        lines.append(linux_lines(family))
        for name, data in before.items():
            (family / name).write_bytes(data)
    assert lines == [{1750}, {1090}]


def test_the_offered_command_leaves_the_other_families_of_the_run(tmp_path):
    family = copy_family("loose-hhea", tmp_path)
    other = save(box_font(CJK_GLYPHS, **CJK_METRICS, **EM_BOX), family)
    before = other.read_bytes()
    otmeta(*offered_commands(otmeta("metrics", "--unify", "-i", family, status=2).err)[1])
    assert other.read_bytes() == before
    assert linux_lines(family) == {1090, 1448}


@pytest.mark.parametrize(
    ("options", "line"),
    [
        ("--line-from typo", 1090),
        ("--line-from win", 1750),
        ("--unify --allow line-moves", 1750),
        ("--line-height 120%", 1200),
        ("--ascender 900 --descender -300", 1200),
    ],
)
def test_a_request_that_settles_the_line_needs_no_choice(options, line, tmp_path):
    family = copy_family("loose-hhea", tmp_path)
    otmeta("metrics", *options.split(), "-i", family)
    assert linux_lines(family) == {line}
    otmeta("metrics", *options.split(), "--check", family)


def test_the_style_name_finds_the_regular_among_equal_weights(tmp_path):
    family = copy_family("all-400", tmp_path)
    otmeta("metrics", "--unify", "-i", family)
    assert linux_lines(family) == {1220}


def test_the_commonest_line_wins_where_names_say_nothing(tmp_path):
    for style, ascent in [("Alpha", 600), ("Beta", 1000), ("Delta", 700), ("Gamma", 1000)]:
        save(box_font(style=style, hhea=(ascent, -200, 0)), tmp_path, f"{style}.ttf")
    otmeta("metrics", "--unify", "-i", tmp_path)
    assert linux_lines(tmp_path) == {1200}


def named_by_weight(folder, **values):
    """As Google serves static fonts: no Typographic Family, and the weight in the Family name."""
    tall = GLYPHS | {"Aring": (0xC5, 680, (0, 0, 600, 945)), "H": (0x48, 700, (0, 0, 600, 720))}
    black = box_font(tall, family="Box Extra Bold", usWeightClass=800, **values)
    return save(box_font(usWinDescent=200), folder), save(black, folder, "Black.ttf")


@pytest.mark.parametrize(
    "command",
    [
        "metrics --unify --allow line-moves",
        "metrics --center-caps --allow line-moves",
        "set usWinAscent=auto usWinDescent=auto",
        "fix --profile google-fonts --only win-clipping",
    ],
)
def test_families_that_differ_by_a_weight_in_their_name_keep_their_one_line(command, tmp_path):
    regular, black = named_by_weight(tmp_path, usWinDescent=200)
    otmeta(*command.split(), "-i", tmp_path)
    assert stored(regular) == stored(black) and stored(regular)["win"] == (945, 220)
    otmeta(*command.split(), "--check", tmp_path)


def test_check_offers_such_families_one_command_for_a_tight_line(tmp_path):
    regular, black = named_by_weight(tmp_path, usWinDescent=200)
    check = ["check", "--profile=google-fonts", "--only=line-height", "--format=json", tmp_path]
    [command] = {finding["command"] for finding in json.loads(otmeta(*check, status=1).out)}
    otmeta(*shlex.split(command)[1:])
    assert stored(regular) == stored(black) and linux_lines(tmp_path) == {1200}


def test_such_a_family_with_its_own_line_keeps_that(tmp_path):
    regular, black = named_by_weight(tmp_path, hhea=(1100, -300, 0))
    otmeta("metrics", "--unify", "-i", tmp_path)
    assert (stored(regular)["hhea"], stored(black)["hhea"]) == ((800, -200, 90), (1100, -300, 0))


def test_like_a_folder_gives_each_face_its_own_line_under_any_name(tmp_path):
    old, new = TRAPS / "taller-bold", copy_family("taller-bold", tmp_path)
    otmeta("metrics", "--like", old, "--check", new)
    otmeta("metrics", "--line-height", "160%", "-i", new)
    otmeta("rename", "Other", "-i", new)
    (new / "Sample-Bold.ttf").rename(new / "b.ttf")
    save(box_font(family="Other", style="Light", usWeightClass=300), new, "Light.ttf")
    otmeta("metrics", "--like", old, "-i", new)
    assert stored(new / "b.ttf") == stored(old / "Sample-Bold.ttf")
    for name in ("Sample-Regular.ttf", "Light.ttf"):
        assert stored(new / name) == stored(old / "Sample-Regular.ttf")


def test_like_keeps_the_win_metrics_where_hhea_sets_the_line(tmp_path):
    font = copy_font(TRAPS / "like-clips/new.ttf", tmp_path)
    old, before = TRAPS / "like-clips/old.ttf", stored(font)
    assert "[clipping-grows]" not in otmeta("metrics", "--like", old, "-i", font).err
    assert stored(font) == stored(old) | {"win": before["win"]}
    otmeta("metrics", "--like", old, "--check", font)


@pytest.mark.parametrize(
    ("options", "height"),
    [("--line-gap 0", 1448), ("--line-height 150%", 1500), ("--ascender 1000", 1288)],
)
@pytest.mark.parametrize("selection", [0, USE_TYPO])
def test_the_em_box_of_a_cjk_font_stays(options, height, selection, tmp_path):
    values = CJK_METRICS | EM_BOX | {"fsSelection": selection}
    font = save(box_font(CJK_GLYPHS, **values), tmp_path)
    otmeta("metrics", *options.split(), "--line-from", "hhea", "-i", font)
    after = stored(font)
    assert after["typo"][:2] == (880, -120) and after["use_typo"] == bool(selection)
    assert after["win"] == (1160, 288)
    assert freetype.Face(str(font)).height == height


def test_a_latin_regular_does_not_cost_a_cjk_face_its_em_box(tmp_path):
    save(box_font(), tmp_path, "Latin.ttf")
    cjk = box_font(CJK_GLYPHS, style="Bold", usWeightClass=700, **CJK_METRICS, **EM_BOX)
    save(cjk, tmp_path, "CJK.ttf")
    otmeta("metrics", "--unify", "-i", tmp_path)
    assert stored(tmp_path / "CJK.ttf")["typo"][:2] == (880, -120)
    assert linux_lines(tmp_path) == {1090}


def test_an_upgraded_os2_table_permits_what_it_did(tmp_path):
    font = save(box_font(version=1, fsType=0x300), tmp_path)
    otmeta("metrics", "--unify", "-i", font)
    assert (TTFont(font)["OS/2"].version, TTFont(font)["OS/2"].fsType) == (4, 0)


def with_vdmx(builder):
    builder.font["VDMX"] = DefaultTable("VDMX")
    builder.font["VDMX"].data = b"\0\1\0\0\0\0"
    return builder


@pytest.mark.parametrize(("ascent", "keeps_vdmx"), [(900, True), (910, False)])
def test_check_offers_one_line_to_a_family_with_vdmx(ascent, keeps_vdmx, tmp_path):
    regular = save(with_vdmx(box_font()), tmp_path, "Regular.ttf")
    bold = box_font(style="Bold", usWeightClass=700, hhea=(900, -300, 0), usWinAscent=ascent)
    save(bold, tmp_path, "Bold.ttf")
    found = otmeta("check", "--only=family-metrics", "--format=json", tmp_path).out
    assert output("bash", "-e", stdin=json.loads(found)[0]["command"].encode()).returncode == 0
    assert stored(tmp_path / "Bold.ttf") == stored(regular)
    assert ("VDMX" in TTFont(regular)) == (stored(regular)["win"] == (900, 210)) == keeps_vdmx


def test_win_metrics_do_not_change_beside_vdmx(tmp_path):
    font = save(with_vdmx(box_font()), tmp_path)
    refusal = otmeta("metrics", "--unify", "-i", font, status=2).err
    assert "[metrics-overridden]" in refusal and stored(font)["win"] == (900, 210)
    assert "VDMX" not in otmeta("metrics", "--unify", "--keep-win", "-n", font).err
    otmeta(*offered_commands(refusal)[0])
    otmeta("metrics", "--unify", "-i", font)
    assert stored(font)["win"] == (930, 220)


@pytest.mark.parametrize(
    ("options", "line"),
    [
        ("", (850, -150, 90)),
        ("--line-height 120%", (950, -250, 0)),
        ("--line-gap 0", (850, -150, 0)),
    ],
)
def test_capitals_are_centered_by_the_letter_h(options, line, tmp_path):
    font = save(box_font(sCapHeight=500), tmp_path)
    assert "145 above, 245 below" in otmeta("metrics", font).out
    otmeta("metrics", "--center-caps", *options.split(), "-i", font)
    assert stored(font)["hhea"] == stored(font)["typo"] == line
    otmeta("metrics", "--center-caps", *options.split(), "--check", font)


def test_capitals_without_an_h_are_centered_by_the_stated_height(tmp_path):
    glyphs = {name: glyph for name, glyph in GLYPHS.items() if name != "H"}
    font = save(box_font(glyphs, sCapHeight=0), tmp_path)
    otmeta("metrics", "--center-caps", "--strict", "--allow=line-moves", "-i", font, status=2)
    assert "sCapHeight" in otmeta("metrics", "--center-caps", "-i", font).err
    assert stored(font)["hhea"] == (800, -200, 90)
    otmeta("set", "sCapHeight=500", "-i", font)
    otmeta("metrics", "--center-caps", "-i", font)
    assert stored(font)["hhea"] == (750, -250, 90)


def test_capitals_are_found_in_any_subset(tmp_path):
    glyphs = {name: glyph for name, glyph in GLYPHS.items() if name != "H"}
    save(box_font(glyphs, sCapHeight=0), tmp_path, "arabic.ttf")
    save(box_font(sCapHeight=0), tmp_path, "latin.ttf")
    otmeta("metrics", "--center-caps", "-i", tmp_path)
    assert {stored(path)["hhea"] for path in tmp_path.iterdir()} == {(850, -150, 90)}


def test_capitals_are_centered_in_both_lines_of_a_font_that_states_two(tmp_path):
    values = {"hhea": (1300, -400, 0), "usWinAscent": 1300, "usWinDescent": 400}
    font = save(box_font(fsSelection=USE_TYPO, **values), tmp_path)
    otmeta("metrics", "--center-caps", "--strict", "-i", font)
    assert (stored(font)["hhea"], stored(font)["typo"]) == ((1200, -500, 0), (850, -150, 200))
    assert linux_lines(tmp_path) == {1200} and windows_line(stored(font)) == 1700
    otmeta("metrics", "--center-caps", "--check", font)


def test_centering_keeps_an_em_box_that_spaces_lines_and_says_so(tmp_path):
    font = save(box_font(CJK_GLYPHS, fsSelection=USE_TYPO, **CJK_METRICS, **EM_BOX), tmp_path)
    assert "180 units above and 120 below" in otmeta("metrics", "--center-caps", "-i", font).err
    assert (stored(font)["hhea"], stored(font)["typo"]) == ((1074, -374, 0), (880, -120, 0))


def test_centering_leaves_the_win_metrics_of_a_family_with_vdmx(tmp_path):
    save(with_vdmx(box_font()), tmp_path, "Regular.ttf")
    save(box_font(style="Bold", usWeightClass=700), tmp_path, "Bold.ttf")
    assert "[metrics-overridden]" in otmeta("metrics", "--center-caps", "-i", tmp_path).err
    for path in tmp_path.iterdir():
        assert (stored(path)["hhea"], stored(path)["win"]) == ((850, -150, 90), (900, 210))


def test_the_report_says_where_linux_programs_differ(tmp_path):
    font = copy_font(SAMPLE, tmp_path)
    options = ["--line-height", "160%", "--ascender", "1000", "--descender", "-220"]
    assert re.search("Pango.* 122%", otmeta("metrics", *options, "-i", font).err)
    assert re.search("Pango.* 1220 .*122%", otmeta("metrics", font).out)
    assert re.search("Firefox.* 1200 .*120%", otmeta("metrics", save(box_font(), tmp_path)).out)


def test_a_wrong_checksum_and_a_stale_bearing_do_not_stop_the_report(tmp_path):
    font = copy_font(SAMPLE, tmp_path)
    otmeta("set", "minLeftSideBearing=-500", "-i", font)
    data = font.read_bytes()
    font.write_bytes(overwritten(data, data.index(b"hmtx") + 4, b"\0\0\0\1"))
    result = otmeta("metrics", font)
    assert result.out.splitlines()[1:] == otmeta("metrics", SAMPLE).out.splitlines()[1:]
    assert "warning: 'hmtx'" in result.err


def test_the_sweep_sees_a_baseline_that_moves_in_a_line_that_does_not(tmp_path):
    fonts = [
        save(box_font(hhea=(top, top - 1000, 0)), tmp_path, f"{top}.ttf") for top in (800, 850)
    ]
    seen = [(kind, what[0]) for kind, what in unasked.face_effects(*unasked.sights(fonts))]
    assert seen == [("baseline", "apple"), ("baseline", "freetype")]


def windows_line(values):
    ascent, descent, gap = values["hhea"]
    return max(sum(values["win"]), ascent - descent + gap)


@pytest.mark.parametrize("options", [["--line-from", "hhea"], ["--line-height", "125%"]])
def test_any_family_gets_one_line_and_no_more_clipping(options, tmp_path):
    draw = random.Random(22)
    families = {}
    for index in range(40):
        for style, weight in ("Regular", 400), ("Bold", 700):
            top, depth = draw.randint(700, 1500), draw.randint(0, 500)
            builder = box_font(
                {".notdef": (None, 500, (0, -depth, 400, top)), "H": GLYPHS["H"]},
                family=f"Box{index}",
                style=style,
                usWeightClass=weight,
                hhea=(draw.randint(700, 1200), -draw.randint(100, 400), draw.choice([0, 90])),
                usWinAscent=draw.randint(700, 1500),
                usWinDescent=draw.randint(100, 500),
            )
            path = save(builder, tmp_path, f"{index}-{style}.ttf")
            families.setdefault(index, []).append((path, stored(path), (top, depth)))
    otmeta("metrics", *options, "-i", tmp_path)
    otmeta("metrics", *options, "--check", tmp_path)
    for faces in families.values():
        new = stored(faces[0][0])
        largest = sum(max(old["win"][side] for _, old, _ in faces) for side in (0, 1))
        asked = freetype.Face(str(faces[0][0])).height
        assert windows_line(new) <= max(largest, asked, *(windows_line(f[1]) for f in faces)) + 50
        for path, old, reach in faces:
            assert stored(path) == new
            assert all(new["win"][side] >= min(old["win"][side], reach[side]) for side in (0, 1))


def test_check_offers_a_choice_that_works_for_a_font_with_two_lines(tmp_path):
    family = copy_family("loose-hhea", tmp_path)
    found = otmeta("check", "--only=family-metrics", "--format=json", family).out
    otmeta(*shlex.split(json.loads(found)[0]["command"])[1:])
    assert linux_lines(family) == {1090}


def test_like_reads_the_folders_below_and_only_their_fonts(tmp_path):
    old = tmp_path / "old"
    old.mkdir()
    (old / "OFL.txt").write_text("No font")
    new = copy_family("taller-bold", tmp_path)
    assert "[no-fonts]" in otmeta("metrics", "--like", old, "-i", new, status=2).err
    copy_family("taller-bold", old / "ttf")
    otmeta("metrics", "--like", old, "--check", new)
    (old / "Broken.ttf").write_text("No font")
    assert "Broken.ttf" in otmeta("metrics", "--like", old, "-i", new, status=2).err
